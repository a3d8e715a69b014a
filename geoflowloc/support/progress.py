"""How long work reports on itself, and how it is stopped."""

from collections.abc import Callable

from .errors import Cancelled

Progress = Callable[[str, float | None], bool | None]
"""Called with a stage and its share done (None if unknown). Return False to cancel."""

COMPILING = "Compiling the solver (once per installation)"


def report(progress: Progress | None, stage: str, done: float | None = None) -> None:
    """Tell the callback where the work is, and raise `Cancelled` if it answers False."""
    if progress is not None and progress(stage, done) is False:
        raise Cancelled(f"Cancelled while: {stage}")
