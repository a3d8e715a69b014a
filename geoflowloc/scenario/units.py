"""Quantities that a scenario writes with their unit, and that the code holds in seconds, metres and km/h."""

import math
import re
from typing import Any, ClassVar, Self

from pydantic_core import core_schema

KMH_PER_MPH = 1.609344

_QUANTITY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*([a-z/]*)")


class Quantity(float):
    """A finite number that is not negative. The first of `UNITS` is the one it is held in."""

    UNITS: ClassVar[dict[str, float]]
    EXAMPLE: ClassVar[str]
    MOST: ClassVar[float]

    @classmethod
    def parse(cls, value: object) -> Self:
        if isinstance(value, cls):
            return value
        match = _QUANTITY.fullmatch(str(value).strip().lower())
        if not match:
            raise ValueError(f'{value!r} is not a finite number with a unit. Write it like "{cls.EXAMPLE}".')
        number, unit = match.groups()
        if not unit:
            raise ValueError(f'{value!r} needs a unit. Write it in quotes, like "{cls.EXAMPLE}".')
        if unit not in cls.UNITS:
            raise ValueError(f"{unit!r} is not a unit here. Use one of: {', '.join(cls.UNITS)}.")
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", number):
            raise ValueError(f"The comma in {value!r} could mark thousands or decimals. Use a point, or no mark.")
        amount = round(float(number.replace(",", ".")) * cls.UNITS[unit], 9)
        if amount < 0:
            raise ValueError(f"{value!r} is negative. It must be zero or more.")
        if not math.isfinite(amount) or amount > cls.MOST:
            raise ValueError(f"{value!r} is too large and would overflow. The most is {cls(cls.MOST).text()}.")
        return cls(amount)

    def text(self) -> str:
        return f"{self:.15g} {next(iter(self.UNITS))}"

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        as_text = core_schema.plain_serializer_function_ser_schema(cls.text)
        return core_schema.no_info_plain_validator_function(cls.parse, serialization=as_text)


class Duration(Quantity):
    UNITS: ClassVar = {
        **dict.fromkeys(("s", "sec", "second", "seconds"), 1.0),
        **dict.fromkeys(("min", "minute", "minutes"), 60.0),
        **dict.fromkeys(("h", "hr", "hour", "hours"), 3600.0),
        **dict.fromkeys(("d", "day", "days"), 86400.0),
    }
    EXAMPLE = "2 h"
    MOST = 1e12


class Distance(Quantity):
    UNITS: ClassVar = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "mi": 1000 * KMH_PER_MPH}
    EXAMPLE = "300 m"
    MOST = 2e7


class Speed(Quantity):
    UNITS: ClassVar = {"km/h": 1.0, "kph": 1.0, "mph": KMH_PER_MPH, "m/s": 3.6}
    EXAMPLE = "50 km/h"
    MOST = 300.0


def spoken(seconds: float) -> str:
    """A duration for people: "45 s", "12 min 5 s" or "2 h 14 min"."""
    if seconds < 59.5:
        return f"{seconds:.3g} s"
    if round(seconds) < 3600:
        minutes, rest = divmod(round(seconds), 60)
        return f"{minutes} min {rest} s" if rest else f"{minutes} min"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:,} h {minutes} min" if minutes else f"{hours:,} h"


def coarse_step(seconds: float) -> int:
    """The seconds to which a simulated time is rounded: a few hundredths of it."""
    return next(
        step
        for longest, step in ((1500, 60), (3 * 3600, 300), (10 * 3600, 900), (math.inf, 3600))
        if seconds <= longest
    )


def roughly(seconds: float) -> str:
    step = coarse_step(seconds)
    return spoken(max(round(seconds / step), 1) * step)


def length(metres: float, units: str) -> str:
    """A distance for people, in "metric" or "imperial" units."""
    if units == "imperial":
        miles = metres / Distance.UNITS["mi"]
        return f"{miles:.1f} mi" if miles >= 0.2 else f"{round(metres / Distance.UNITS['ft'], -1):,.0f} ft"
    return f"{metres / 1000:.1f} km" if metres >= 995 else f"{round(metres, -1):.0f} m"
