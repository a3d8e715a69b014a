"""How long work reports on itself, and how it is stopped."""

import threading
from collections.abc import Callable

from .errors import Cancelled

Progress = Callable[[str, float | None], bool | None]
"""Called with a stage and its share done (None if unknown). Return False to cancel."""

COMPILING = "Compiling the solver (once per installation)"


class Helper(threading.Thread):
    def __init__(self, work: Callable[[], None], stopped: threading.Event) -> None:
        super().__init__(target=work, daemon=True)
        self.stopped = stopped


def report(progress: Progress | None, stage: str, done: float | None = None) -> None:
    """Tell the callback where the work is, and raise `Cancelled` if it answers False.

    A `Helper` thread tells nobody, and raises once its work is no longer wanted.
    """
    if isinstance(thread := threading.current_thread(), Helper):
        if thread.stopped.is_set():
            raise Cancelled(f"Cancelled while: {stage}")
    elif progress is not None and progress(stage, done) is False:
        raise Cancelled(f"Cancelled while: {stage}")
