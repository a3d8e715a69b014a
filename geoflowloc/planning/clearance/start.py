"""The first orders to try, from the flow model. It only proposes: no simulated driver follows its routes."""

import numpy as np

from geoflowloc.planning.flows.street.plan import any_lanes, budget_of, for_search
from geoflowloc.solver.corridors.measures import Measures, Search

from .evaluate import Study
from .moves.advice import Advisor
from .orders import Advice, Change, Orders, Reversal, reversal_of
from .safety import Rules


def first_corridors(study: Study, rules: Rules) -> list[Change]:
    """All that the flow model would reverse, then its better half, and then each corridor alone."""
    engine, streets = study.engine, study.streets
    if streets.model.mode == "all":
        gained = any_lanes(engine)
        return [Change((reversal_of(np.flatnonzero(gained), gained),))] if gained.any() else []
    search = Search(
        for_search(engine), streets.corridors, streets.allowed, budget_of(streets)._replace(officers=0), engine.progress
    )
    found = search.run(Measures())
    runs = sorted(found.corridors, key=lambda run: search.score_without(found, run))
    corridors = _safe_together(rules, (), tuple(reversal_of(np.array(run), streets.allowed) for run in runs))
    counts = sorted({len(corridors), len(corridors) * 2 // 3, len(corridors) // 3} - {0, 1}, reverse=True)
    return [*(Change(corridors[:count]) for count in counts), *(Change((each,)) for each in corridors)]


def _safe_together(rules: Rules, kept: tuple[Reversal, ...], more: tuple[Reversal, ...]) -> tuple[Reversal, ...]:
    """Add those of some `more` corridors that trap nobody. The flow model only knows of those who must leave."""
    if not len(rules.trapped(rules.with_way_in(Orders((*kept, *more))))):
        return (*kept, *more)
    if len(more) == 1:
        return kept
    half = len(more) // 2
    return _safe_together(rules, _safe_together(rules, kept, more[:half]), more[half:])


def with_advice(study: Study, advisor: Advisor, orders: Orders, change: Change) -> Change:
    """A change, together with every district's exit in the flow model's schedule on the lanes that it gives."""
    engine, capacity = study.engine, study.engine.ports.capacity(study.staffing.setup(orders.changed(change)))
    if not study.headline.compliance or len(advisor.exits) < 2 or len(engine.cut_off(capacity)):
        return change
    others = (each for each in change.add if not isinstance(each, Advice))
    return Change((*others, *advisor.on_lanes(capacity)), (*change.drop, *orders.of(Advice)))
