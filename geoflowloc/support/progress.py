"""How long work reports on itself, and how it is stopped."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import TypeVar

from .errors import Cancelled

Progress = Callable[[str, float | None], bool | None]
"""Called with a stage and its share done (None if unknown). Return False to cancel."""

Answer = TypeVar("Answer")
REPEAT_S = 1.0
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


def never_silent(work: Callable[[Progress | None], Answer], stage: str, progress: Progress | None) -> Answer:
    """Do work in another thread, and pass its reports on from this one. While it makes none, the latest is repeated.

    So a long kernel holds up neither the progress nor a cancel. Cancelled work stops at its next report.
    """
    if progress is None:
        return work(None)
    reports: SimpleQueue[tuple[str, float | None] | None] = SimpleQueue()
    answer: Future[Answer] = Future()
    stopped = threading.Event()

    def relay(stage: str, done: float | None) -> bool:
        reports.put((stage, done))
        return not stopped.is_set()

    def do() -> None:
        try:
            answer.set_result(work(relay))
        except BaseException as error:
            answer.set_exception(error)
        reports.put(None)

    threading.Thread(target=do, daemon=True).start()
    latest: tuple[str, float | None] | None = stage, None
    try:
        while True:
            with suppress(Empty):
                latest = reports.get(timeout=REPEAT_S)
            if latest is None:
                return answer.result()
            report(progress, *latest)
    finally:
        stopped.set()
