"""When the packets of a clearance set off."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask

GOLDEN = 0.618033988749895


@dataclass(frozen=True)
class Departures:
    vehicles: Ints
    """[group, node]"""
    curves: list[Floats]
    """For each group, rows of a tick and the share that has gone by then."""
    counted: Mask

    @property
    def are_even(self) -> bool:
        """From the first moment on, and in one group."""
        return len(self.curves) == 1 and len(self.curves[0]) == 2 and not self.curves[0][0, 0]

    def release(self, origins: Ints, split: int) -> tuple[Floats, Ints]:
        """The tick and the group of each packet, by origin and then by time.

        Origins are staggered, or all their last would leave at once.
        """
        phase, parts = 1 - np.arange(len(origins)) * GOLDEN % 1, []
        for group, (counts, curve) in enumerate(zip(self.vehicles[:, origins] * split, self.curves, strict=True)):
            place = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts - phase, counts)
            origin = np.repeat(np.arange(len(origins)), counts)
            parts.append((_time_of(curve, place / np.repeat(counts, counts)), np.full(len(place), group), origin))
        time, groups, origin = (np.concatenate(each) for each in zip(*parts, strict=True))
        order = np.lexsort((time, origin)) if len(parts) > 1 else slice(None)
        return time[order], groups[order]

    @cached_property
    def first(self) -> Floats:
        """For each node, a tick before which nobody sets off there."""
        starts = np.array([_time_of(curve, np.array([1e-12]))[0] for curve in self.curves])
        return np.asarray(np.where(self.vehicles > 0, starts[:, None], np.inf).min(axis=0))

    @cached_property
    def window(self) -> float:
        """Roads that could carry everybody in this time delay neither the last vehicle nor the 90% time."""
        if self.are_even:
            return float(self.curves[0][1, 0])
        shares, sizes = (np.arange(200) + 1) / 200, self.vehicles.sum(axis=1)
        times = np.concatenate([_time_of(curve, shares) for curve in self.curves])
        order = np.argsort(times)
        times, gone = times[order], np.repeat(sizes / sizes.sum() / len(shares), len(shares))[order].cumsum()
        windows = []
        for share in (0.9, 1 - 1e-9):
            end, before = times[np.searchsorted(gone, share)], gone < share - 0.1
            windows.append(((end - times[before]) / (share - gone[before])).min())
        return float(min(windows))


def _time_of(curve: Floats, shares: Floats) -> Floats:
    """The first tick at which each share has gone."""
    times, gone = curve.T
    after = np.clip(np.searchsorted(gone, shares), 1, len(gone) - 1)
    return np.asarray(
        times[after - 1] + (shares - gone[after - 1]) / np.diff(gone)[after - 1] * np.diff(times)[after - 1]
    )
