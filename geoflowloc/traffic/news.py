"""How drivers find their way: by the travel times of the last minutes, which each of them looks at now and then.

For each goal, Dijkstra's algorithm grows the tree of quickest ways back from the exits. Only links cost time, so a
link is final when it is first reached. The queue is a row of buckets, so the cost is linear in the size of the
network. Ways count as equal if they differ by less than a bucket's width, which is at most 2 s plus 0.8% of the time.

Drivers who make for any exit consider every link. Those who were told an exit consider only the links on a
reasonable detour to it. Where these no longer lead there, they too make for any exit.
"""

from typing import Any, NamedTuple

import numpy as np

from geoflowloc.support.arrays import Floats, Ints, Mask, offsets_of
from geoflowloc.support.compiled import inlined, inner, tight_kernel

from .network import Drivers, Network
from .state import LOOKS, NONE, State

NEWS_WEIGHT = 0.25
"""The weight of the last minute in the delay that drivers expect on a link. This is an assumption."""
LEAST_DELAY_S = 0.1
"""A delay that has faded below this is forgotten."""
DETOUR_S, DETOUR_SHARE = 180.0, 0.15
"""At free flow, a reasonable detour adds at most these seconds and this share of the trip. Both are assumptions."""
STEPS_TO_SLOW_DOWN = 40
"""Queues that have stood long change slowly, so after each so many steps the trees are grown a step less often."""
EVEN_S, KEY_SHIFT = 256.0, 16
"""A time's bucket is the upper half of the bits of that time plus `EVEN_S`, as a 32-bit float."""
FIRST_KEY = int(np.float32(EVEN_S).view(np.uint32)) >> KEY_SHIFT
UNREACHED = -2
"""In a tree, a link that its drivers consider, but from which they know no way."""


class News(NamedTuple):
    first_into: Any
    """The open turns into link `a` are the places `first_into[a]` up to `first_into[a + 1]` of the next two."""
    from_link: Any
    from_turn: Any
    """Counted from the first turn of its link."""
    ends: Ints
    """Rows of a turn to safety, its link and its exit."""
    exits: Mask
    first_considered: Ints
    """The drivers of goal `g` consider the places `first_considered[g]` up to `first_considered[g + 1]` of the next."""
    considered: Any
    closing: Ints
    """The links that have a deadline, the earliest first."""
    delay: Any
    """What drivers expect on each link, besides its free-flow time."""
    cost: Any
    trees: Any
    """[goal, link]: the latest quickest ways, as `State.ways` holds them."""
    to_go: Any
    """Room to work in, as are the next two."""
    bucket: Any
    later: Any
    tally: Any
    """One record: the links that are `closed`, all the `closures` that the trees know of, and the `links` visited."""


def news_of(state: State, network: Network, drivers: Drivers, heard: News | None) -> News:
    """`heard` is the news under the network that was in force before."""
    turns, size, goals = network.turns, len(network.links.time), len(drivers.exits)
    inner_turns = np.flatnonzero((turns.to >= 0) & (turns.rate > 0))
    inner_turns = inner_turns[np.argsort(turns.to[inner_turns], kind="stable")]
    from_link, ends = turns.link[inner_turns], np.flatnonzero(turns.to < 0)
    deadline = state.links["deadline"]
    closing = np.flatnonzero(np.isfinite(deadline))
    news = News(
        first_into=offsets_of(np.bincount(turns.to[inner_turns], minlength=size)).astype(np.uint32),
        from_link=from_link.astype(np.uint32),
        from_turn=(inner_turns - offsets_of(np.bincount(turns.link, minlength=size))[from_link]).astype(np.int8),
        ends=np.column_stack((ends, turns.link[ends], turns.exit[ends])),
        exits=drivers.exits,
        first_considered=np.array([0, size]),
        considered=np.arange(size, dtype=np.uint32),
        closing=closing[np.argsort(deadline[closing], kind="stable")],
        delay=heard.delay if heard else np.zeros(size, dtype=np.float32),
        cost=network.links.time.astype(np.float32),
        trees=np.full((goals, size), NONE, dtype=np.int8),
        to_go=np.zeros(size, dtype=np.float32),
        bucket=np.full(1 << (31 - KEY_SHIFT), NONE, dtype=np.int32),
        later=np.zeros(size, dtype=np.int32),
        tally=np.array([(0, NONE, 0)], dtype=[("closed", "i8"), ("closures", "i8"), ("links", "i8")]),
    )
    is_considered = np.zeros((goals, size), dtype=bool)
    is_considered[drivers.goal, drivers.origin] = is_considered[0] = True
    if goals > 1:
        _add_detours(state, news, is_considered, np.zeros(size))
    news.trees[:] = state.ways[:] = NONE
    return news._replace(
        first_considered=offsets_of(is_considered.sum(axis=1)),
        considered=np.nonzero(is_considered)[1].astype(np.uint32),
    )


@tight_kernel
def _add_detours(state: State, news: News, is_considered: Mask, used: Floats) -> None:
    """`is_considered` is [goal, link], and has each goal's origins. Add the links on reasonable detours from them.

    The search runs forward from all origins at once. Each starts so late that it has just its own longest reasonable
    trip until a common `limit`. `used` is room for the time at which each link is left.
    """
    to_go = news.to_go
    for goal in range(1, len(is_considered)):
        _grow(state, news, goal, news.considered, to_go)
        found, limit, queued, key = is_considered[goal], 0.0, 0, FIRST_KEY
        for link in range(len(found)):
            if found[link] and to_go[link] < np.inf:
                used[link] = -to_go[link] * (1 + DETOUR_SHARE) - DETOUR_S
                limit = max(limit, -used[link])
        for link in range(len(found)):
            if found[link] and to_go[link] < np.inf:
                used[link] += limit
                _push(news, link, used[link])
                queued += 1
        while queued:
            link, key = _pop_bucket(news, key)
            while link != NONE:
                for turn in state.turns[state.links[link].first_turn : state.links[link].end_turn]:
                    on = turn.to
                    if on >= 0 and turn.headway < np.inf and not found[on] and used[link] + to_go[on] <= limit:
                        found[on], used[on] = True, used[link] + news.cost[on]
                        _push(news, on, used[on])
                        queued += 1
                link, queued = news.later[link], queued - 1


@tight_kernel
def spread_news(state: State, news: News, step: int, second: int) -> None:
    """Update the ways of those drivers whose turn it is to look. Everybody hears of a closure at once."""
    closures = _listen(state, news, second)
    tally = news.tally[0]
    urgent, tally.closures = closures != tally.closures, closures
    for goal in range(len(news.trees)):
        if goal and not state.left[goal]:
            continue
        tree, links = news.trees[goal], news.considered[news.first_considered[goal] : news.first_considered[goal + 1]]
        if urgent or step % min(1 + step // STEPS_TO_SLOW_DOWN, LOOKS) == 0:
            _grow(state, news, goal, links, news.to_go if goal else state.to_go)
        for look in range(LOOKS):
            if urgent or look == step % LOOKS:
                ways = state.ways[goal * LOOKS + look]
                for link in range(len(tree)):
                    ways[link] = tree[link]


@inner
def _listen(state: State, news: News, second: int) -> int:
    """Work out each link's cost from the wait of its first vehicle, and count the closed links and full shelters."""
    tally = news.tally[0]
    while tally.closed < len(news.closing) and second >= state.links[news.closing[tally.closed]].deadline:
        news.cost[news.closing[tally.closed]] = np.inf
        tally.closed += 1
    for index in range(len(state.links)):
        if state.awake[index]:
            link = state.links[index]
            wait = max(second - state.slots[link.base + link.front].time, 0) if link.count else 0.0
            delay = news.delay[index] + NEWS_WEIGHT * (wait - news.delay[index])
            news.delay[index] = delay = delay if delay > LEAST_DELAY_S else 0.0
            news.cost[index] = np.inf if second >= link.deadline else link.time + delay
            state.awake[index] = link.count > 0 or delay > 0
            tally.links += 1
    closures = tally.closed
    for room in state.room:
        closures += room <= 0
    return int(closures)


@inner
def _grow(state: State, news: News, goal: int, links: Any, to_go: Any) -> None:
    """Grow a goal's tree over some links, and fill in the time `to_go` from the start of each."""
    tree, cost = news.trees[goal], news.cost
    for link in links:
        tree[link], to_go[link] = UNREACHED if cost[link] < np.inf else NONE, np.inf
    news.tally[0].links += len(links)
    queued, key = 0, FIRST_KEY
    for row in range(len(news.ends)):
        turn, link, exit = news.ends[row, 0], news.ends[row, 1], news.ends[row, 2]
        if tree[link] == UNREACHED and news.exits[goal, exit]:
            shelter = state.turns[turn].shelter
            if shelter < 0 or state.room[shelter] > 0:
                tree[link], to_go[link] = turn - state.links[link].first_turn, cost[link]
                _push(news, link, cost[link])
                queued += 1
    while queued:
        link, key = _pop_bucket(news, key)
        while link != NONE:
            for place in range(news.first_into[link], news.first_into[link + 1]):
                before = news.from_link[place]
                if tree[before] == UNREACHED:
                    tree[before], to_go[before] = news.from_turn[place], to_go[link] + cost[before]
                    _push(news, before, to_go[before])
                    queued += 1
            link, queued = news.later[link], queued - 1


@inlined
def _push(news: News, link: int, time: float) -> None:
    key = np.float32(time + EVEN_S).view(np.uint32) >> KEY_SHIFT
    news.later[link], news.bucket[key] = news.bucket[key], link


@inlined
def _pop_bucket(news: News, key: int) -> tuple[int, int]:
    """Empty the first bucket from `key` on that has a link. Give the first of its links, and its key."""
    while news.bucket[key] == NONE:
        key += 1
    link, news.bucket[key] = news.bucket[key], NONE
    return link, key
