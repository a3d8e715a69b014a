"""How long work reports on itself, and how it is stopped."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from .errors import Cancelled

Progress = Callable[[str, float | None], bool | None]
"""Called with a stage and its share done (None if unknown). Return False to cancel."""

Answer = TypeVar("Answer")
POLL_S = 0.1
COMPILING = "Compiling the solver (once per installation)"


def report(progress: Progress | None, stage: str, done: float | None = None) -> None:
    """Tell the callback where the work is, and raise `Cancelled` if it answers False."""
    if progress is not None and progress(stage, done) is False:
        raise Cancelled(f"Cancelled while: {stage}")


def in_background(work: Callable[[], Answer], stage: str, progress: Progress | None) -> Answer:
    """For work that cannot report. A daemon thread does it, so that a cancel need not wait for it."""
    future: Future[Answer] = Future()

    def settle() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    report(progress, stage)
    threading.Thread(target=settle, daemon=True).start()
    while not wait([future], POLL_S).done:
        report(progress, stage)
    return future.result()
