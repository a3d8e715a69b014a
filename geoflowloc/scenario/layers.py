"""The parts of a scenario that name a file or a shape."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from .schema import Amount, Encoding, InputPath, Number, Section, Word, Words, one_of, only_with
from .units import Distance, Duration


class File(Section):
    path: InputPath | None = None
    layer: str | None = None
    where: str | None = None
    crs: str | None = None
    encoding: Encoding | None = None


class Layer(File):
    """Features from a file, or written out as WKT."""

    wkt: str | None = None

    def _forms(self) -> tuple[str, ...]:
        return "path", "wkt"

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        one_of(self, *self._forms())
        only_with(self, self.path, "a path", "layer", "where", "encoding")
        only_with(self, self.path or self.wkt, "a path or wkt", "crs")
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
    name: str | None = None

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
        only_with(self, self.nodes is None and self.beyond is None, "points", "radius")
        only_with(self, self.path, "a path, whose column it names", "name")
        only_with(self, self.beyond is None, "shelters, not beyond", "capacity")
        return self


class Population(SnappedLayer):
    column: str | None = None
    vehicles_per_person: Amount = 1.0


class Hazard(Layer):
    """When the hazard reaches each place."""

    column: str | None = None
    unit: Annotated[Literal["s", "min", "h"], Word]
    margin: Duration = Duration(0)
