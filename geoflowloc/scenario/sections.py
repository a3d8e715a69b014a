"""The validated description of a study. TOML files, the CLI and QGIS all build this.

docs/scenario.md gives the meaning of each key.
"""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidatorFunctionWrapHandler, field_validator, model_validator

from geoflowloc.support.errors import suggestion

from .road_classes import DEFAULTS, STREET_CLASSES, RoadClass
from .schema import AboveZero, Amount, Count, Encoding, InputPath, LaneCount, Number, Section, Word, Words
from .units import Distance, Duration, Speed

Objective = Literal["static", "dynamic", "quickest", "clearance"]
Mode = Literal["none", "all", "practical"]
Direction = Literal["both", "forward", "backward", "closed", "north", "east", "south", "west"]


def _one_of(section: Section, *keys: str) -> None:
    given = section.given(*keys)
    if len(given) != 1:
        found = f" It has {' and '.join(given)}." if given else ""
        raise ValueError(f"Give exactly one of: {', '.join(keys)}.{found}")


def _only_with(section: Section, holds: object, condition: str, *keys: str) -> None:
    if not holds and (given := section.given(*keys)):
        raise ValueError(f"{given[0]} has no effect here: it needs {condition}. Remove it, or change that.")


class _File(Section):
    path: InputPath | None = None
    layer: str | None = None
    where: str | None = None
    crs: str | None = None
    encoding: Encoding | None = None


class Layer(_File):
    """Features from a file, or written out as WKT."""

    wkt: str | None = None

    def _forms(self) -> tuple[str, ...]:
        return "path", "wkt"

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        _one_of(self, *self._forms())
        _only_with(self, self.path, "a path", "layer", "where", "encoding")
        _only_with(self, self.path or self.wkt, "a path or wkt", "crs")
        return self


class SnappedLayer(Layer):
    """Features whose points move to the nearest road or junction."""

    snap: Distance = Distance(500)


class Zone(SnappedLayer):
    """Sources or sinks."""

    lon: Number | None = None
    lat: Number | None = None
    radius: Distance | None = None
    nodes: Words | None = None
    beyond: Distance | None = None
    capacity: Amount | str | None = None

    def _forms(self) -> tuple[str, ...]:
        return "path", "wkt", "lon", "nodes", "beyond"

    @model_validator(mode="after")
    def _is_on_earth(self) -> Self:
        if (self.lon is None) != (self.lat is None):
            raise ValueError("A point needs both lon and lat.")
        if self.lon is not None and self.lat is not None and (abs(self.lon) > 180 or abs(self.lat) > 90):
            raise ValueError(
                f"lon = {self.lon}, lat = {self.lat} is not on Earth: lon lies within 180 degrees and lat "
                "within 90. Are longitude and latitude swapped?"
            )
        _only_with(self, self.nodes is None and self.beyond is None, "points", "radius")
        _only_with(self, self.beyond is None, "shelters, not beyond", "capacity")
        return self


class Population(SnappedLayer):
    column: str | None = None
    vehicles_per_person: Amount = 1.0


class ClassValues(Section):
    lanes: Annotated[LaneCount, Field(gt=0)] | None = None
    speed: Annotated[Speed, AboveZero] | None = None
    lane_capacity: Annotated[Amount, Field(ge=1, le=1e5)] | None = None


class Columns(Section):
    """Which column of a line layer holds what."""

    highway: str | None = None
    name: str | None = None
    direction: str | None = None
    lanes: str | None = None
    lanes_fwd: str | None = None
    lanes_bwd: str | None = None
    speed: str | None = None
    speed_unit: Annotated[Literal["km/h", "mph"], Word] = "km/h"
    capacity: str | None = None
    lane_capacity: str | None = None


class Values(Section):
    """What the values of a line layer mean."""

    highway: dict[str, Annotated[str, Word]] = Field(default_factory=dict)
    direction: dict[str, Annotated[Direction, Word]] = Field(default_factory=dict)


class Network(_File):
    place: str | None = None
    bbox: tuple[Number, Number, Number, Number] | None = None
    area: Layer | None = None
    buffer: Distance | None = None
    time_unit: Annotated[Literal["s", "min", "h"], Word] = "s"
    defaults: Annotated[Literal["street", "matsim"], Word] = "street"
    driving_side: Annotated[Literal["left", "right"], Word] | None = None
    service_roads: bool = False
    bus_lanes: bool = False
    classes: dict[Annotated[str, Word], ClassValues] = Field(default_factory=dict)
    columns: Columns = Columns()
    values: Values = Values()
    tolerance: Distance = Distance(1)
    overpass_url: str = "https://overpass-api.de/api"
    nominatim_url: str = "https://nominatim.openstreetmap.org"

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.given("place", "bbox", "area"):
            _one_of(self, "place", "bbox", "area")
        _only_with(self, self.given("place", "bbox", "area"), "a place, bbox or area", "buffer")
        if self.bbox:
            west, south, east, north = self.bbox
            if not (-180 <= west < east <= 180 and -90 <= south < north <= 90):
                raise ValueError(f"bbox {list(self.bbox)} must be [west, south, east, north], in degrees.")
        for name, values in self.classes.items():
            if name not in STREET_CLASSES and None in (values.lanes, values.speed, values.lane_capacity):
                raise ValueError(
                    f"{name!r} is no road class. {suggestion(name, STREET_CLASSES)} "
                    "A new class needs lanes, speed and lane_capacity."
                )
        return self

    def road_classes(self) -> dict[str, RoadClass]:
        """The default table, with this scenario's changes."""
        table = dict(DEFAULTS[self.defaults])
        for name, values in self.classes.items():
            old = table.get(name, RoadClass(0, 0, 0))
            table[name] = RoadClass(
                values.lanes or old.lanes,
                float(values.speed or old.speed_kmh),
                values.lane_capacity or old.lane_capacity,
            )
        return table


class Override(Section):
    """A change to the roads that meet all the selectors given."""

    area: SnappedLayer | None = None
    names: Words | None = None
    classes: Words | None = None
    osm_ways: Words | None = None
    closed: bool = False
    lanes: LaneCount | None = None
    speed: Annotated[Speed, AboveZero] | None = None
    capacity: Amount | None = None

    @model_validator(mode="after")
    def _selects_and_changes(self) -> Self:
        if not self.given("area", "names", "classes", "osm_ways"):
            raise ValueError("Say which roads to change, with area, names, classes or osm_ways.")
        if not self.given("closed", "lanes", "speed", "capacity"):
            raise ValueError("Say what to change, with closed = true, lanes, speed or capacity.")
        _only_with(self, not self.closed, "an open road", "lanes", "speed", "capacity")
        return self


class Evacuation(Section):
    sources: Zone | None = None
    sinks: Zone
    objective: Annotated[Objective, Word] = "dynamic"
    horizon: Duration | None = None
    time_step: Annotated[Duration, AboveZero] | None = None
    vehicles: Amount | None = None
    population: Population | None = None
    mobilisation: Duration = Duration(0)

    @model_validator(mode="after")
    def _suits_objective(self) -> Self:
        clearance = self.objective == "clearance"
        _only_with(self, clearance, 'objective = "clearance"', "population", "mobilisation")
        _only_with(self.sinks, clearance, 'objective = "clearance"', "capacity")
        if self.sources is None and self.population is None:
            raise ValueError('sources is missing. Add, for example, sources = { path = "zone.geojson" }.')
        if self.sources and (given := self.sources.given("beyond", "capacity")):
            raise ValueError(f"Only sinks can have {given[0]}, not sources.")
        if self.objective == "dynamic" and self.horizon is None:
            raise ValueError('The dynamic objective needs a horizon, like horizon = "2 h".')
        if self.objective == "quickest" and self.vehicles is None:
            raise ValueError("The quickest objective needs a number of vehicles, like vehicles = 40000.")
        if clearance:
            _one_of(self, "vehicles", "population")
        return self


class Contraflow(Section):
    mode: Annotated[Mode, Word] | None = None
    classes: Words | None = None
    names: Words | None = None
    roads: SnappedLayer | None = None
    reversed_share: Annotated[Number, Field(ge=0.001, le=1)] = 0.8
    give_up: Annotated[Number, Field(ge=0, lt=1)] = 0.01
    max_corridors: Count | None = None
    max_lane_km: Annotated[Number, Field(ge=0)] | None = None
    responders: bool = True
    min_gain: Annotated[Number, Field(ge=0, lt=1)] = 0.005
    max_officers: Count | None = None
    crossovers: SnappedLayer | None = None

    def practical_settings(self) -> list[str]:
        """The keys given that only the practical mode heeds."""
        return self.given(*(key for key in type(self).model_fields if key not in ("mode", "max_officers")))


class Facility(Section):
    name: str = "Facility"
    size: Amount | None = None
    lanes: Annotated[LaneCount, Field(gt=0)] | None = None
    candidates: Literal["extended"] | tuple[tuple[str, str], ...] | SnappedLayer = "extended"
    classes: Words | None = None
    min_distance: Distance | None = None
    max_distance: Distance | None = None
    min_length: Distance | None = None
    on_route: bool = False
    min_passing: Amount | None = None
    min_share: Annotated[Number, Field(gt=0, le=1)] | None = None
    last_lane: bool = False

    @field_validator("candidates", mode="wrap")
    @classmethod
    def _one_form(cls, value: Any, handler: ValidatorFunctionWrapHandler, info: Any) -> Any:
        """Pick the form first, so that a fault is reported once and not for each form."""
        if isinstance(value, list | tuple):
            if value and all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in value):
                return handler(value)
        elif isinstance(value, str):
            if value.strip().lower() == "extended":
                return "extended"
        else:
            return SnappedLayer.model_validate(value, context=info.context)
        raise ValueError(f'{value!r} should be "extended", pairs like [["s", "a"]], or {{ path = "sites.gpkg" }}.')

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        _one_of(self, "size", "lanes")
        return self


class Placement(Section):
    max_per_road: Annotated[Count, Field(ge=1)] = 1
    min_spacing: Distance = Distance(0)
    time_limit: Duration = Duration(30)
    loss_map: bool = True


class Simulation(Section):
    enabled: bool = True
    compliance: Annotated[Number, Field(ge=0, le=1)] = 1.0
    seed: Count = 0


class Scenario(Section):
    """A whole study. Build one with `load_scenario`, from a TOML file or a dict of the same shape."""

    model: Annotated[Literal["street", "ideal"], Word] | None = None
    network: Network = Network()
    overrides: tuple[Override, ...] = ()
    evacuation: Evacuation
    contraflow: Contraflow = Contraflow()
    facilities: tuple[Facility, ...] = ()
    placement: Placement = Placement()
    simulation: Simulation = Simulation()

    @field_validator("model", mode="before")
    @classmethod
    def _as_a_table(cls, model: Any) -> Any:
        """The plugin of version 0.1.0 saves it as `[model]` with a `name`."""
        return model["name"] if isinstance(model, dict) and set(model) == {"name"} else model

    @field_validator("facilities")
    @classmethod
    def _distinct_names(cls, facilities: tuple[Facility, ...]) -> tuple[Facility, ...]:
        """Results refer to a facility by name, so number those that share one."""
        named: dict[str, Facility] = {}
        for facility in facilities:
            name, number = facility.name, 1
            while name in named:
                number += 1
                name = f"{facility.name} {number}"
            named[name] = facility.model_copy(update={"name": name})
        return tuple(named.values())
