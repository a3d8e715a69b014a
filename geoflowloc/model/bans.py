"""The `bans_fwd` and `bans_bwd` columns: where a driver may not go on at the end of a road.

`12;15>18` forbids turning into road 12, and driving along road 15 into road 18.
"""

import re
from collections.abc import Iterable

PATTERN = re.compile(r"(\s*\d{1,18}(\s*>\s*\d{1,18})*\s*(;\s*|$))*")


def parse_bans(text: str) -> list[tuple[int, ...]]:
    return [tuple(map(int, part.split(">"))) for part in text.split(";") if part.strip()]


def bans_text(bans: Iterable[tuple[int, ...]]) -> str:
    return ";".join(">".join(map(str, ban)) for ban in sorted(set(bans)))
