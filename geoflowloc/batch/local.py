"""Run jobs on this machine's cores."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import Connection
from multiprocessing.connection import wait as wait_for

from geoflowloc.model.roads import Roads

from .job import Job, Outcome, run_job

DIED = "Its worker process died, perhaps for lack of memory. Use fewer workers."


def run_locally(
    jobs: list[Job], network: Roads, workers: int, tick: Callable[[], None]
) -> Generator[tuple[Job, Outcome], None, None]:
    """Yield outcomes as they come. `tick` is called often, and raises to stop."""
    if min(workers, len(jobs)) <= 1:
        yield from ((job, run_job(job, network, None, lambda *_: tick())) for job in jobs)
        return
    context = multiprocessing.get_context("spawn")
    lifeline, held = context.Pipe(duplex=False)

    def new_pool() -> ProcessPoolExecutor:
        return ProcessPoolExecutor(1, context, initializer=_end_with, initargs=(lifeline,))

    # A pool for each worker, so that one that dies takes no other case with it.
    waiting, idle = deque(jobs), [new_pool() for _ in range(min(workers, len(jobs)))]
    running: dict[Future[Outcome], tuple[Job, ProcessPoolExecutor]] = {}
    try:
        while waiting or running:
            while waiting and idle:
                job, pool = waiting.popleft(), idle.pop()
                running[pool.submit(run_job, job, network, 1)] = job, pool
            tick()
            for future in wait(running, 0.1, FIRST_COMPLETED).done:
                job, pool = running.pop(future)
                died = isinstance(future.exception(), BrokenProcessPool)
                idle.append(new_pool() if died else pool)
                yield job, DIED if died else future.result()
    finally:
        for pool in idle:
            pool.shutdown()
        held.close()
        for _, pool in running.values():
            pool.shutdown()


def _end_with(lifeline: Connection) -> None:
    """A worker ends as soon as its parent lets go of the pipe, by choice or by being killed."""

    def watch() -> None:
        wait_for([lifeline])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
