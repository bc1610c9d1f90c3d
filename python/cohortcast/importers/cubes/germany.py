"""What the two forms of GENESIS share: its signs, and the codes of Germany's states."""

import re
from collections.abc import Sequence

import pandas as pd

from cohortcast.importers.cubes.crosstab import figures
from cohortcast.importers.cubes.cube import Dimension, Role
from cohortcast.importers.extract import Area

GERMANY = Area("DE", "Germany", "country")
_STATES = (
    "Schleswig-Holstein,Hamburg,Niedersachsen,Bremen,Nordrhein-Westfalen,Hessen,Rheinland-Pfalz,Baden-Württemberg,"
    "Bayern,Saarland,Berlin,Brandenburg,Mecklenburg-Vorpommern,Sachsen,Sachsen-Anhalt,Thüringen"
)
_CODES = {name: f"{code:02}" for code, name in enumerate(_STATES.split(","), start=1)}
_CODES |= dict.fromkeys(("Deutschland", "Germany"), "DG")
AREA_CODE = re.compile(r"DG|\d{2,3}|\d{5}|\d{8,12}")


def genesis_figures(cells: "pd.Series[str]", *, is_german: bool) -> "pd.Series[float]":
    return figures(cells, "," if is_german else ".", ("", ".", "...", "x", "/"), nothing=("-",))


def are_states(names: Sequence[str]) -> bool:
    return any(name in _CODES for name in names)


def german_areas(names: Sequence[str], codes: Sequence[str] | None = None) -> Dimension:
    keys = [code or _CODES.get(name, name) for name, code in zip(names, codes or [""] * len(names), strict=True)]
    return Dimension("area", keys, Role.AREA, dict(zip(keys, names, strict=True)))
