"""Invented boundaries: counties that meet along rivers and survey lines, on a coast in the open Atlantic."""

import json
import math
from itertools import pairwise

import numpy as np

from tools.example import places

_Point = tuple[float, float]

_WEST, _SOUTH = -40.0, 38.0
_KM_PER_DEGREE = 111.2
# Where borders meet or turn, in kilometres east and north.
_CORNERS = {
    "a": (4, 122), "b": (68, 122), "c": (112, 122), "d": (0, 70), "e": (36, 72), "f": (68, 74), "g": (68, 90),
    "h": (120, 102), "i": (91, 66), "j": (113, 66), "k": (72, 42), "l": (94, 44), "m": (108, 45), "n": (36, 42),
    "o": (-6, 30), "p": (36, 30), "q": (2, -2), "r": (66, 0), "s": (104, 2), "t": (36, 0), "u": (91, 76),
}  # fmt: skip
_COUNTIES = {
    "03001": "lmji",
    "03003": "kliuf",
    "03005": "nkfe",
    "03007": "fuijhcbg",
    "03009": "rsmlk",
    "03011": "defgba",
    "03013": "opned",
    "03015": "qtrknpo",
}
# How far a border strays from the straight line, for its length. The others were surveyed.
_COAST, _RIVER = 0.2, 0.15
_ROUGHNESS = dict.fromkeys(("ch", "hj", "jm", "ms", "rs"), _COAST) | dict.fromkeys(
    ("de", "ef", "fk", "kl", "lm", "ad", "do", "oq", "kr", "fu", "il"), _RIVER
)
_HALVINGS = 5


def geojson() -> str:
    """One feature a line."""
    features = [
        {
            "type": "Feature",
            "properties": {"area": county.area, "name": county.name},
            "geometry": {"type": "Polygon", "coordinates": [list(map(_degrees, _ring(_COUNTIES[county.area])))]},
        }
        for county in places.COUNTIES
    ]
    lines = ",\n".join(json.dumps(feature, separators=(",", ":")) for feature in features)
    return f'{{"type":"FeatureCollection","features":[\n{lines}\n]}}\n'


def _ring(corners: str) -> list[_Point]:
    points = [point for start, end in pairwise(corners + corners[0]) for point in _border(start, end)[:-1]]
    return [*points, points[0]]


def _border(start: str, end: str) -> list[_Point]:
    """The same line for the counties on both sides of it."""
    if start > end:
        return _border(end, start)[::-1]
    line = np.array([complex(*_CORNERS[start]), complex(*_CORNERS[end])])
    random = np.random.default_rng(list(f"{start}{end}".encode()))
    for _ in range(_HALVINGS if start + end in _ROUGHNESS else 0):
        aside = random.uniform(-1, 1, len(line) - 1) * _ROUGHNESS[start + end]
        line = np.insert(line, range(1, len(line)), line[:-1] + np.diff(line) * (0.5 + 1j * aside))
    return [(float(point.real), float(point.imag)) for point in line]


def _degrees(point: _Point) -> _Point:
    east, north = point[0] / math.cos(math.radians(_SOUTH + 0.5)), point[1]
    return round(_WEST + east / _KM_PER_DEGREE, 4), round(_SOUTH + north / _KM_PER_DEGREE, 4)
