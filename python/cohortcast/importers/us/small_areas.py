"""Areas of any kind on data.census.gov, by GEO_ID or by name, under codes that no two kinds share."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import pandas as pd

from cohortcast.importers.extract import Area, Extract
from cohortcast.importers.source import require
from cohortcast.importers.us.geography import NATION, PUERTO_RICO, STATES, list_areas, present_code

PLACE, SUBDIVISION, _ZIP_AREA = "place", "county subdivision", "ZIP area"
_NAMED_COUNTY, _NAMED_AREA = "county by name", "area by name"


class _Kind(NamedTuple):
    level: str
    digits: int
    parent: str = ""
    """The summary level of the areas in which it nests, whose code starts its own."""


# By summary level. These keep the Bureau's GEOID, since no two of them have the same number of digits.
_NESTED = {
    "010": _Kind("nation", 0),
    "040": _Kind("state", 2),
    "050": _Kind("county", 5, "040"),
    "060": _Kind(SUBDIVISION, 10, "050"),
    "100": _Kind("block", 15, "150"),
    "140": _Kind("tract", 11, "050"),
    "150": _Kind("block group", 12, "140"),
    "160": _Kind(PLACE, 7, "040"),
}
_IN_A_STATE = {
    "070": "place part of a subdivision",
    "155": "county part of a place",
    "170": "consolidated city",
    "500": "congressional district",
    "610": "upper legislative district",
    "620": "lower legislative district",
    "795": "microdata area",
    "871": "state part of a ZIP area",
    "950": "elementary school district",
    "960": "secondary school district",
    "970": "unified school district",
}
_ELSEWHERE = {
    "020": "census region",
    "030": "census division",
    "250": "tribal area",
    "310": "metro area",
    "330": "combined statistical area",
    "400": "urban area",
}
_LINES = (
    ("county", "municipio", "tract", "block group", "block"),
    ("county", "municipio", SUBDIVISION),
    (PLACE,),
    (_NAMED_COUNTY,),
)
_GEO_ID = re.compile(r"(?P<level>\d{3})\w\w(?P<component>\w\w)US(?P<digits>[0-9A-Z]*)", re.ASCII)
_STATE_CODES = {"Puerto Rico": PUERTO_RICO, **{state.name: code for code, state in STATES.items()}}
_COUNTY_NAME = re.compile(r".+ (County|Parish|Borough|Census Area|Planning Region|Municipio)")


def areas_of_identifiers(extract: Extract, identifiers: "pd.Series[str]", names: "pd.Series[str]") -> "pd.Series[str]":
    """List the areas with those above them, and return their codes. An urban or rural part of an area has none."""
    require(identifiers.map(_is_identifier), identifiers, "is not that of an area of the states, DC or Puerto Rico")
    extract.areas[NATION.code] = NATION
    codes = []
    for identifier, name in zip(identifiers, names, strict=True):
        level, component, digits = identifier[:3], identifier[5:7], identifier[9:]
        if component != "00":
            codes.append("")
        elif level in _NESTED:
            codes.append(_list_nested(extract, level, digits, name))
        elif level == "860":
            codes.append(_list_zip_area(extract, digits))
        else:
            parent = _list_nested(extract, "040", digits[:2], "") if level in _IN_A_STATE else NATION.code
            kind = (_IN_A_STATE | _ELSEWHERE).get(level, f"summary level {level}")
            codes.append(code := f"SL{level}-{digits}")
            extract.areas[code] = Area(code, name, kind, parent)
    if parts := codes.count(""):
        extract.notes.append(f"rows of the urban, rural or other part of an area are left out ({parts:,})")
    return pd.Series(codes, index=identifiers.index, dtype=object)


def areas_of_names(extract: Extract, names: "pd.Series[str]", known: Mapping[str, str]) -> "pd.Series[str]":
    """List the areas of names such as `Dane County, Wisconsin`, and return their codes."""
    extract.areas[NATION.code] = NATION
    return names.map(lambda name: _list_named(extract, name, known))


def note_overlaps(extract: Extract, codes: "pd.Series[str]") -> None:
    """Say so if the areas are of kinds that do not nest, since a sum of them would count people twice."""
    levels = {extract.areas[present_code(code)].level for code in codes} - {"nation"}
    if len(levels) > 1 and not any(levels <= {"state", "territory", *line} for line in _LINES):
        kinds = ", ".join(sorted(levels))
        extract.notes.append(f"its kinds of area may overlap ({kinds}), so do not add one kind to another")


def _is_identifier(text: str) -> bool:
    if not (match := _GEO_ID.fullmatch(text)):
        return False
    level, digits = match["level"], match["digits"]
    if level in _NESTED and not re.fullmatch(rf"\d{{{_NESTED[level].digits}}}", digits):
        return False
    return digits[:2] in _STATE_CODES.values() or level == "010" or not (level in _NESTED or level in _IN_A_STATE)


def _list_nested(extract: Extract, level: str, digits: str, name: str) -> str:
    kind = _NESTED[level]
    own, above = _split(name, level)
    if kind.digits <= _NESTED["050"].digits:
        code = digits or NATION.code
        if code not in extract.areas:
            list_areas(extract, [code], [own])
        return code
    parent = _list_nested(extract, kind.parent, digits[: _NESTED[kind.parent].digits], above)
    extract.areas[digits] = Area(digits, own, kind.level, present_code(parent))
    return digits


def _split(name: str, level: str) -> tuple[str, str]:
    """Return an area's own name and its parent's full name. Older files part them by commas, which a name may have."""
    depth = 0
    while level := _NESTED[level].parent:
        depth += 1
    own, *above = name.rsplit(";" if ";" in name else ",", depth)
    return own.strip(), ";".join(above)


def _list_zip_area(extract: Extract, digits: str) -> str:
    """ZIP areas cross the lines of counties and states."""
    code = f"ZCTA{digits}"
    extract.areas[code] = Area(code, f"ZCTA5 {digits}", _ZIP_AREA, NATION.code)
    return code


def _list_named(extract: Extract, name: str, known: Mapping[str, str]) -> str:
    if name == NATION.name:
        return NATION.code
    if name in _STATE_CODES:
        return _list_nested(extract, "040", _STATE_CODES[name], name)
    if match := re.match(r"ZCTA5 (\d{5})$", name):
        return _list_zip_area(extract, match[1])
    own, *above = (part.strip() for part in name.split(";" if ";" in name else ","))
    state = _STATE_CODES.get(above[-1], "") if above else ""
    parent = _list_nested(extract, "040", state, "") if state else NATION.code

    # Many states have a Washington County, and many counties a Lincoln town, so every part of the name must agree.
    code = known.get(own.casefold(), "")
    holders = [*(known.get(part.casefold(), "?") for part in above[:-1]), state or "?"]
    is_as_deep = (len(code) > _NESTED["160"].digits) == (len(above) > 1)
    if code.isdigit() and is_as_deep and all(code.startswith(holder) for holder in holders):
        kind = next((kind for kind in _NESTED.values() if kind.digits == len(code)), None)
        if kind and kind.parent:
            extract.areas[code] = Area(code, own, kind.level, code[: _NESTED[kind.parent].digits])
            return code

    code = ", ".join([own, *above])
    is_county = len(above) == 1 and _COUNTY_NAME.fullmatch(own)
    extract.areas[code] = Area(code, code, _NAMED_COUNTY if is_county else _NAMED_AREA, parent)
    extract.remark(
        "the export has no codes, so areas that the study lacks have their names for codes, and files with codes will "
        "not match them; the table's ZIP download has the codes",
        [code],
    )
    return code
