"""How many processor cores this process may use, and work on several of them."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, wait
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from .errors import Cancelled
from .progress import Helper, Progress, report

Item = TypeVar("Item")
Answer = TypeVar("Answer")
POLL_S = 0.1


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def started(
    jobs: Sequence[Callable[[], Answer]], threads: int | None
) -> Iterator[Callable[[str, Progress | None], list[Answer]]]:
    """Do the jobs in threads, and give the function that waits for their answers.

    The caller counts among the `threads` until it waits. Then a helper takes its place, so that it is free to report.
    Leaving stops the helpers at their next report, and waits for none.
    """
    answers: list[Future[Answer]] = [Future() for _ in jobs]
    waiting, stopped = iter(list(zip(jobs, answers, strict=True))), threading.Event()

    def take() -> None:
        while not stopped.is_set() and (job := next(waiting, None)):
            try:
                job[1].set_result(job[0]())
            except Exception as error:
                job[1].set_exception(error)
                stopped.set()

    def finished(stage: str, progress: Progress | None) -> list[Answer]:
        report(progress, stage)
        Helper(take, stopped).start()
        while (left := wait(answers, POLL_S, FIRST_EXCEPTION).not_done) and not stopped.is_set():
            report(progress, stage, 1 - len(left) / len(jobs) if len(jobs) > 1 else None)
        failures = [error for each in answers if each.done() and (error := each.exception())]
        if failures:
            raise min(failures, key=lambda error: isinstance(error, Cancelled))
        return [each.result() for each in answers]

    for _ in range(min((threads or usable_cores()) - 1, len(jobs))):
        Helper(take, stopped).start()
    try:
        yield finished
    finally:
        stopped.set()


def in_parallel(
    work: Callable[[Item], Answer], items: Sequence[Item], stage: str, progress: Progress | None, threads: int | None
) -> list[Answer]:
    """For work that lets go of the GIL."""
    with started([partial(work, each) for each in items], threads) as finished:
        return finished(stage, progress)


def in_background(work: Callable[[], Answer], stage: str, progress: Progress | None) -> Answer:
    """For work that cannot report."""
    with started([work], 1) as finished:
        return finished(stage, progress)[0]
