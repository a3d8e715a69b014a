"""Array types, and the index arithmetic that every layer needs."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


def offsets_of(counts: Ints) -> Ints:
    """Where each run starts in a flat array, and at the end its total length."""
    return np.concatenate(([0], np.cumsum(counts))).astype(np.int64)


def ranges(starts: Ints, counts: Ints) -> Ints:
    """The concatenation of `arange(start, start + count)` for each pair."""
    offsets = offsets_of(counts)
    indices: Ints = np.arange(offsets[-1]) + np.repeat(starts - offsets[:-1], counts)
    return indices


def mask_of(indices: Ints, size: int) -> Mask:
    """True at each of the indices."""
    mask = np.zeros(size, dtype=bool)
    mask[indices] = True
    return mask


def successions(tail: Ints) -> tuple[Ints, Ints]:
    """Every arc with every arc that leaves its head, but for its opposite `arc ^ 1`. Sorted by the first."""
    leaving, degree = np.argsort(tail, kind="stable"), np.bincount(tail)
    head = tail[np.arange(len(tail)) ^ 1]
    arc, on = np.repeat(np.arange(len(tail)), degree[head]), leaving[ranges(offsets_of(degree)[head], degree[head])]
    onward = on != arc ^ 1
    return arc[onward], on[onward]


def parts_of(one: Ints, other: Ints, size: int) -> Ints:
    """The connected part of each of `size` nodes, numbered from zero, where links join `one` to `other`."""
    links = coo_array((np.ones(len(one)), (one, other)), shape=(size, size))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)


def time_of_share(times: Floats, share: float) -> float:
    """The first of the times by which that share of them has passed; zero if there are none."""
    return float(np.quantile(times, share, method="inverted_cdf")) if len(times) else 0.0
