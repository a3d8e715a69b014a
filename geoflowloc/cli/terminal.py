"""How a command shows its progress, and how it ends."""

import json
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from geoflowloc.support.errors import CertificateError, InputError
from geoflowloc.support.progress import COMPILING, Progress

BAD_INPUT, FAULT, INTERRUPTED = 2, 1, 130


@contextmanager
def command(json_progress: bool = False) -> Iterator[Progress]:
    """Give a progress callback, and turn our errors into a message and an exit status."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that drafts are cleared away
    try:
        with _bar() if sys.stderr.isatty() and not json_progress else _lines(json_progress) as progress:
            yield progress
    except InputError as error:
        _end(f"Error: {error}", BAD_INPUT)
    except CertificateError as error:
        _end(f"Error: {error} This is a fault in geoflowloc. Please report it, with the scenario.", FAULT)
    except KeyboardInterrupt:
        _end("Interrupted. Earlier results are as they were.", INTERRUPTED)
    finally:
        signal.signal(signal.SIGTERM, before)


def _end(message: str, status: int) -> None:
    print(message, file=sys.stderr)
    raise SystemExit(status)


@contextmanager
def _bar() -> Iterator[Progress]:
    from rich import progress as rich
    from rich.console import Console

    columns = (rich.SpinnerColumn(), rich.TextColumn("{task.description}"), rich.BarColumn(), rich.TimeElapsedColumn())
    with rich.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=None)

        def show(stage: str, done: float | None) -> None:
            bar.tasks[0].total = None if done is None else 1.0001  # a full bar would stop the clock
            bar.update(task, description=stage, completed=done or 0)

        yield show


@contextmanager
def _lines(as_json: bool) -> Iterator[Progress]:
    """For the QGIS plugin, a JSON object on each line. For a log, only the notice of compilation."""
    last, when, announced = "", 0.0, False

    def show(stage: str, done: float | None) -> None:
        nonlocal last, when, announced
        if as_json and (stage != last or time.monotonic() > when + 0.2):
            last, when = stage, time.monotonic()
            print(json.dumps({"stage": stage, "done": done}), file=sys.stderr, flush=True)
        elif stage == COMPILING and not (announced or as_json):
            announced = True
            print(f"{stage} ...", file=sys.stderr, flush=True)

    yield show
