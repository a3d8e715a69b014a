"""How many processor cores this process may use, and work on several of them."""

import os
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, wait
from functools import partial
from typing import Any, TypeVar

from .errors import Cancelled
from .progress import Helper, Progress, report

Item = TypeVar("Item")
Answer = TypeVar("Answer")
_Job = tuple[Callable[[], Any], Future[Any]]
POLL_S = 0.1


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Threads that do jobs in the order in which they are started. Jobs should let go of the GIL.

    The caller counts among the `threads`. While it waits, a helper takes its place, so that it is free to report.
    After a failure, or at the end of a `with` block, the helpers stop at their next report. Nobody waits for that.
    """

    def __init__(self, threads: int | None, progress: Progress | None) -> None:
        self._progress, self._free = progress, (threads or usable_cores()) - 1
        self._waiting: deque[_Job] = deque()
        self._lock, self._stopped = threading.Lock(), threading.Event()
        self._failure: BaseException | None = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self._stopped.set()

    def start(self, job: Callable[[], Answer]) -> Future[Answer]:
        answer: Future[Answer] = Future()
        self._waiting.append((job, answer))
        self._add_places(0)
        return answer

    def wait(self, answers: Sequence[Future[Answer]], stage: str) -> list[Answer]:
        """Raise the first failure of any job. A job may wait only for earlier jobs, since it keeps its place."""
        if not all(each.done() for each in answers):
            thread = threading.current_thread()
            places = 0 if isinstance(thread, Helper) and thread.stopped is self._stopped else 1
            report(self._progress, stage)
            self._add_places(places)
            try:
                while (left := wait(answers, POLL_S, FIRST_EXCEPTION).not_done) and not self._stopped.is_set():
                    report(self._progress, stage, 1 - len(left) / len(answers) if len(answers) > 1 else None)
            except BaseException:
                self._stopped.set()
                raise
            finally:
                self._add_places(-places)
        if self._stopped.is_set():
            raise self._failure or Cancelled(f"Cancelled while: {stage}")
        return [each.result() for each in answers]

    def _add_places(self, count: int) -> None:
        """Change the number of free places, and start a helper in each that has a job to do."""
        while job := self._claimed(count):
            Helper(partial(self._do, job), self._stopped).start()
            count = 0

    def _claimed(self, freed: int) -> _Job | None:
        """The next job, if a place is free for it."""
        with self._lock:
            self._free += freed
            if self._free <= 0 or not self._waiting or self._stopped.is_set():
                return None
            self._free -= 1
            return self._waiting.popleft()

    def _do(self, job: _Job | None) -> None:
        while job:
            work, answer = job
            try:
                answer.set_result(work())
            except Exception as error:
                self._failure = self._failure or error
                self._stopped.set()
                answer.set_exception(error)
            job = self._claimed(1)


def in_parallel(
    work: Callable[[Item], Answer], items: Sequence[Item], stage: str, progress: Progress | None, threads: int | None
) -> list[Answer]:
    with Workers(threads, progress) as workers:
        return workers.wait([workers.start(partial(work, each)) for each in items], stage)


def in_background(work: Callable[[], Answer], stage: str, progress: Progress | None) -> Answer:
    """For work that cannot report."""
    with Workers(1, progress) as workers:
        return workers.wait([workers.start(work)], stage)[0]
