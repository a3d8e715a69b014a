"""Join links that vehicles only drive through. Most moves are of that kind.

A link joins the next if neither has a branch or a deadline there, nobody gives way to it, and it is no narrower than
the end of the chain. A queue then fills the chain from its end, as it would fill the links one by one.
"""

from dataclasses import dataclass

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask, mask_of
from geoflowloc.support.compiled import tight_kernel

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
    end, ahead = np.arange(size), np.zeros(size)
    _join(before, np.flatnonzero(~mask_of(turns.link[through], size)), rate, links.rate, links.storage, end, ahead)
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


@tight_kernel
def _join(before: Ints, lasts: Ints, passes: Floats, rate: Floats, storage: Floats, end: Ints, ahead: Floats) -> None:
    """Walk upstream, and fill in the `end` of each link's chain and the storage `ahead` of it."""
    for link in lasts:
        while before[link] >= 0:
            earlier = before[link]
            if passes[earlier] >= rate[end[link]]:
                end[earlier], ahead[earlier] = end[link], ahead[link] + storage[link]
            link = earlier
