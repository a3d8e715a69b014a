"""Join links that vehicles only drive through. Most moves are of that kind.

A link joins the next if neither has a branch or a deadline there, it takes no turns with others, nobody gives way to
it, and it is no narrower than the end of the chain. A queue then fills the chain from its end, as it would fill the
links one by one.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of, offsets_of, ranges
from geoflowloc.support.compiled import tight_kernel

from .network import Links, Network, Turns


@dataclass(frozen=True)
class Chains:
    chain: Ints
    """Of each link."""
    last: Ints
    """The link at the end of each chain."""
    turns: Ints
    """Those that are left."""
    ahead: Floats
    """The storage between each link's end and that of its chain."""
    storage: Floats

    def joined(self, network: Network) -> Network:
        """The network with a link for each chain."""
        links, chain = network.links, self.chain
        summed = {name: np.bincount(chain, getattr(links, name)).astype(float) for name in ("time", "storage", "wave")}
        turns = Turns._make(each[self.turns] for each in network.turns)
        return Network(
            Links._make(each[self.last] for each in links)._replace(**summed),
            turns._replace(link=chain[turns.link], to=np.where(turns.to < 0, turns.to, chain[turns.to])),
            np.searchsorted(self.turns, network.yielding),
            network.room,
        )

    @cached_property
    def _members(self) -> tuple[Ints, Ints]:
        """The links, chain by chain in driving order, and where each chain starts among them."""
        return np.lexsort((-self.ahead, self.chain)), offsets_of(np.bincount(self.chain))

    def links_of(self, chains: Ints) -> Ints:
        members, first = self._members
        return members[ranges(first[chains], first[chains + 1] - first[chains])]

    def queues(self, chains: Ints, share: Floats) -> tuple[Ints, Floats]:
        """The links that queues cover, and the share of each, from the shares of some chains."""
        links, first = self.links_of(chains), self._members[1]
        place = np.repeat(np.arange(len(chains)), first[chains + 1] - first[chains])
        reach = (share * np.bincount(place, self.storage[links], len(chains)))[place] - self.ahead[links]
        links, reach = links[reach > 0], reach[reach > 0]
        return links, np.minimum(reach / self.storage[links], 1)


def chains_of(networks: list[Network]) -> Chains:
    """The chains that hold in each of some networks, which have the same links and turns."""
    links, turns, size = networks[0].links, networks[0].turns, len(networks[0].links.time)
    plain: Mask = (links.storage > 0) & np.isinf(links.deadline)
    leaving, entering = np.bincount(turns.link, minlength=size), np.bincount(turns.to + 1, minlength=size + 1)[1:]
    through = (turns.to >= 0) & (plain & (leaving == 1))[turns.link] & (plain & (entering == 1))[turns.to]
    through &= links.in_zone[turns.link] == links.in_zone[turns.to]
    for each in networks:
        through &= ~mask_of(each.yielding.ravel(), len(through)) & (each.links.junction < 0)[turns.link]
    before = np.full(size, -1)
    before[turns.to[through]] = turns.link[through]
    rate = np.array([each.links.rate for each in networks])
    passes = rate.copy()
    turning = np.array([each.turns.rate[through] for each in networks])
    passes[:, turns.link[through]] = np.minimum(rate[:, turns.link[through]], turning)
    end, ahead = np.arange(size), np.zeros(size)
    _join(before, np.flatnonzero(~mask_of(turns.link[through], size)), passes, rate, links.storage, end, ahead)
    is_last = end == np.arange(size)
    chain = (np.cumsum(is_last) - 1)[end]
    return Chains(chain, np.flatnonzero(is_last), np.flatnonzero(is_last[turns.link]), ahead, links.storage)


@tight_kernel
def _join(before: Ints, lasts: Ints, passes: Floats, rate: Floats, storage: Floats, end: Ints, ahead: Floats) -> None:
    """Walk upstream, and fill in the `end` of each link's chain and the storage `ahead` of it."""
    for link in lasts:
        while before[link] >= 0:
            earlier, wide_enough = before[link], True
            for network in range(len(rate)):
                wide_enough &= passes[network, earlier] >= rate[network, end[link]]
            if wide_enough:
                end[earlier], ahead[earlier] = end[link], ahead[link] + storage[link]
            link = earlier
