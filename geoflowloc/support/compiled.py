"""Compilation of the kernels: cached on disk, free of the GIL, and announced while it happens."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import event
from numba.extending import intrinsic

from geoflowloc.support.progress import COMPILING, Progress, report

Function = TypeVar("Function", bound=Callable[..., Any])
CACHE_LINE = 64
"""In bytes."""

# Numba renews a cached kernel when its own file changes, but not when a kernel or constant that it takes
# from another file does. So the state of those files goes into the name that it is cached under.
_SHARED_FILES: tuple[str, ...] = ("solver/flow/core.py", "solver/graph.py", "solver/flow/residual.py")
_SHARED_FILES += tuple(f"traffic/{name}.py" for name in ("state", "moves", "news", "signals"))
_SHARED = zlib.crc32(b"".join((Path(__file__).parent.parent / name).read_bytes() for name in _SHARED_FILES))


def kernel(function: Function, **options: Any) -> Function:
    """Compile on first use. Numba caches beside the source, or else in the user's cache folder."""
    options |= {"no_cfunc_wrapper": True}
    function.__qualname__ += f"_{_SHARED:x}"
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **options)(function))
    except RuntimeError:  # neither place is writable
        return cast(Function, numba.njit(nogil=True, **options)(function))


def tight_kernel(function: Function) -> Function:
    """One that makes no array, so that it needs no reference counts, and never divides by zero."""
    return kernel(function, _nrt=False, error_model="numpy")


def inner(function: Function) -> Function:
    """A tight kernel that only other kernels may call. It saves compiling a way in from Python."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False, "error_model": "numpy"}
    return cast(Function, numba.njit(**options)(function))  # type: ignore[call-overload]


def inlined(function: Function) -> Function:
    """A small part of a kernel. Inlining saves the reference counts that a call with arrays costs."""
    return cast(Function, numba.njit(inline="always")(function))


def _prefetch(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        word, address = ir.IntType(32), ir.IntType(8).as_pointer()
        kind = ir.FunctionType(ir.VoidType(), [address, word, word, word])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [address], kind)
        items = context.make_array(array)(context, builder, arguments[0]).data
        item = builder.bitcast(builder.gep(items, [arguments[1]]), address)
        for_reading, in_all_caches, as_data = word(0), word(3), word(1)
        for offset in range(0, context.get_abi_sizeof(context.get_data_type(array.dtype)), CACHE_LINE):
            builder.call(hint, [builder.gep(item, [word(offset)]), for_reading, in_all_caches, as_data])
        return context.get_dummy_value()

    return numba.void(array, numba.intp), generate


prefetch = cast(Callable[[Any, int], None], intrinsic(_prefetch))
"""In a kernel, ask the processor to load an item of an array ahead of its use. Any index is harmless."""


class _Announcer(event.Listener):
    def __init__(self, progress: Progress | None) -> None:
        self.progress = progress

    def on_start(self, _: event.Event) -> None:
        report(self.progress, COMPILING)

    def on_end(self, _: event.Event) -> None:
        """The next stage's report replaces the announcement."""


@contextmanager
def announce_compilation(progress: Progress | None) -> Iterator[None]:
    """Report to `progress` whenever a kernel is compiled rather than loaded from the cache."""
    with event.install_listener("numba:compile", _Announcer(progress)):
        yield
