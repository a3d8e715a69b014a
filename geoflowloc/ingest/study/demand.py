"""Put the vehicles of a clearance study on the junctions where they start. Totals are conserved."""

import numpy as np
import shapely

from geoflowloc.ingest.files.layers import read_layer
from geoflowloc.ingest.roads.places import Junctions, missed, need_coordinates, single_parts
from geoflowloc.model.problem import Demand
from geoflowloc.model.roads import Roads, has_coordinates, plane_of, tails
from geoflowloc.scenario.road_classes import RESIDENTIAL_CLASSES
from geoflowloc.scenario.sections import Population
from geoflowloc.support.arrays import Floats, Ints, Mask
from geoflowloc.support.errors import InputError

MOST_VEHICLES = 5_000_000


def whole_vehicles(amounts: Floats) -> Ints:
    """Round the running total, so that neither the sum nor any neighbourhood drifts by a whole vehicle."""
    running = np.floor(np.cumsum(amounts) + 0.5 + 1e-9)
    if len(running) and running[-1] > MOST_VEHICLES:
        raise InputError(f"{running[-1]:,.0f} vehicles are over the limit of {MOST_VEHICLES:,} for a clearance.")
    return np.diff(running, prepend=0).astype(np.int64)


class _Streets:
    """How much street each junction stands for: half of each road that it ends."""

    def __init__(self, network: Roads) -> None:
        roads = network.roads
        length = roads["length_m"].fillna(0).to_numpy() / 2
        homely = roads["highway"].isin(RESIDENTIAL_CLASSES).to_numpy()
        self.choices = [np.bincount(tails(network), np.repeat(each, 2)) for each in (length * homely, length)]

    def shares(self, junctions: Ints) -> Floats:
        """By residential street; where there is none, by any road; failing that, equally."""
        weights = next((each[junctions] for each in self.choices if each[junctions].any()), np.ones(len(junctions)))
        return np.asarray(weights / weights.sum())


def spread_over(network: Roads, sources: Ints, vehicles: float, warnings: list[str]) -> Demand:
    """Spread a total over the source junctions by length of residential street."""
    streets = _Streets(network)
    if has_coordinates(network) and not streets.choices[0][sources].any():
        warnings.append("The source area has no residential street, so its vehicles are spread over all its roads.")
    amounts = np.zeros(len(network.junctions))
    amounts[sources] = vehicles * streets.shares(sources)
    return Demand(whole_vehicles(amounts), np.zeros((0, 2)), np.zeros(0, dtype=np.int64))


class Homes:
    """A population layer, as vehicles at places: a point's own place, or the junctions within a polygon."""

    def __init__(self, junctions: Junctions, population: Population, warnings: list[str]) -> None:
        network = junctions.network
        need_coordinates(network, "evacuation.population")
        table = read_layer(population, warnings)
        people = np.ones(len(table.cells))
        shapes, feature = single_parts(table.cells.geometry.to_numpy())
        if population.column:
            people = table.numbers(population.column)
            table.refuse(population.column, np.isnan(people), "is empty. Write 0 where nobody lives.")
        elif (shapely.get_dimensions(shapes) > 0).any():
            raise InputError('evacuation.population has areas, so it needs their numbers, like column = "people".')
        size = np.maximum(shapely.area(shapes), 1e-30)
        amounts = people[feature] * population.vehicles_per_person * size / np.bincount(feature, size)[feature]

        places = shapely.get_coordinates(shapely.point_on_surface(shapes))
        flat = plane_of(network).metres(shapes)
        nearest = _nearest_junction(network, junctions, flat, population.snap)
        streets = _Streets(network)
        parts = [(nearest, amounts, places)]
        polygons = np.flatnonzero(shapely.get_dimensions(shapes) == 2)
        owner, within = junctions.tree.query(flat[polygons], predicate="intersects")
        for polygon, start, count in zip(*np.unique(owner, return_index=True, return_counts=True), strict=True):
            held, part = np.sort(within[start : start + count]), polygons[polygon]
            parts.append((held, amounts[part] * streets.shares(held), network.junctions.to_numpy()[held]))
            amounts[part] = 0
        self.junction, self.amount, self.place = (np.concatenate(each) for each in zip(*parts, strict=True))
        self.size = len(network.junctions)
        if not len(self.junctions()):
            raise missed(
                network, shapes, f"evacuation.population has nobody within {population.snap.text()} of a road."
            )

    def junctions(self) -> Ints:
        return np.unique(self.junction[(self.junction >= 0) & (self.amount > 0)])

    def demand(self, area: object, sources: Mask | None, warnings: list[str]) -> Demand:
        """The vehicles of those who live in the source area or, without one, of everybody."""
        leaving = np.ones(len(self.amount), dtype=bool)
        if sources is not None:
            leaving = (
                np.append(sources, False)[self.junction] if area is None else shapely.intersects_xy(area, *self.place.T)
            )
            if staying := round(self.amount[~leaving].sum()):
                warnings.append(f"{staying:,} vehicle(s) of the population lie outside the source area and stay.")
        order = np.flatnonzero(leaving)
        order = order[np.argsort(self.junction[order], kind="stable")]
        vehicles, junction = whole_vehicles(self.amount[order]), self.junction[order]
        placed, lost = junction >= 0, (junction < 0) & (vehicles > 0)
        at_junctions = np.bincount(junction[placed], vehicles[placed], self.size).astype(np.int64)
        return Demand(at_junctions, self.place[order][lost], vehicles[lost])


def _nearest_junction(network: Roads, junctions: Junctions, shapes: np.ndarray, reach: float) -> Ints:
    """The nearer end of the nearest road, or -1 where no road is within reach."""
    lines = plane_of(network).metres(network.roads.geometry.to_numpy())
    shape, road = shapely.STRtree(lines).query_nearest(shapes, max_distance=max(reach, 0.01), all_matches=False)
    ends = tails(network).reshape(-1, 2)[road]
    distance = shapely.distance(shapes[shape, None], junctions.tree.geometries[ends])
    nearest = np.full(len(shapes), -1)
    nearest[shape] = ends[np.arange(len(ends)), distance.argmin(axis=1)]
    return nearest
