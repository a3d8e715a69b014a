"""Join links that vehicles only drive through. Most moves are of that kind.

A link joins the next if neither has a branch or a deadline there, nobody gives way to it, and it is no narrower than
the end of the chain. A queue then fills the chain from its end, as it would fill the links one by one.
"""

from dataclasses import dataclass

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of
from geoflowloc.support.compiled import kernel

from .network import Links, Network, Turns


@dataclass(frozen=True)
class Chains:
    network: Network
    chain: Ints
    """Of each link."""
    last: Ints
    """The link at the end of each chain."""
    turns: Ints
    """Those that are left."""
    ahead: Floats
    """The storage between each link's end and that of its chain."""
    storage: Floats

    def queues(self, chains: Ints, share: Floats) -> tuple[Ints, Floats]:
        """The links that queues cover, and the share of each, from the shares of some chains."""
        covered = np.full(len(self.last), -1.0)
        covered[chains] = share * self.network.links.storage[chains]
        reach = covered[self.chain] - self.ahead
        links = np.flatnonzero(reach > 0)
        return links, np.minimum(reach[links] / self.storage[links], 1)


def chains_of(network: Network) -> Chains:
    links, turns, size = network.links, network.turns, len(network.links.time)
    plain: Mask = (links.storage > 0) & np.isinf(links.deadline)
    leaving, entering = np.bincount(turns.link, minlength=size), np.bincount(turns.to + 1, minlength=size + 1)[1:]
    through = (turns.to >= 0) & (plain & (leaving == 1))[turns.link] & (plain & (entering == 1))[turns.to]
    through &= ~mask_of(network.yielding.ravel(), len(through))
    before, rate = np.full(size, -1), links.rate.copy()
    before[turns.to[through]] = turns.link[through]
    rate[turns.link[through]] = np.minimum(rate[turns.link[through]], turns.rate[through])
    end, ahead = _ends(before, ~mask_of(turns.link[through], size), rate, links.rate, links.storage)
    last, chain = np.unique(end, return_inverse=True)
    kept = np.flatnonzero(end[turns.link] == turns.link)
    time, storage, wave = (np.bincount(chain, each).astype(float) for each in (links.time, links.storage, links.wave))
    left = Turns._make(each[..., kept] for each in turns)
    joined = Network(
        Links(time, links.rate[last], storage, wave, links.claim[last], links.deadline[last]),
        left._replace(link=chain[left.link], to=np.where(left.to < 0, left.to, chain[left.to])),
        np.searchsorted(kept, network.yielding),
        network.room,
    )
    return Chains(joined, chain, last, kept, ahead, links.storage)


@kernel
def _ends(before: Ints, is_last: Mask, passes: Floats, rate: Floats, storage: Floats) -> tuple[Ints, Floats]:
    end, ahead = np.arange(len(before)), np.zeros(len(before))
    for link in np.flatnonzero(is_last):
        while before[link] >= 0:
            earlier = before[link]
            if passes[earlier] >= rate[end[link]]:
                end[earlier], ahead[earlier] = end[link], ahead[link] + storage[link]
            link = earlier
    return end, ahead
