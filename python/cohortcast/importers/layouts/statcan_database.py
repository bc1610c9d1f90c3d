"""Statistics Canada's CSV for database loading, and its full tables, in English or French: a row a value."""

import re
from dataclasses import replace

from cohortcast.importers.cubes.canada import CANADA, geography
from cohortcast.importers.cubes.crosstab import figures
from cohortcast.importers.cubes.cube import BIRTHS, DEATHS, POPULATION, Cube, Dimension, Measure, Role
from cohortcast.importers.cubes.measures import names_measure
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.cubes.roles import with_roles
from cohortcast.importers.extract import Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, Source, integers, require

_STARTS = (["REF_DATE", "GEO", "DGUID"], ["PÉRIODE DE RÉFÉRENCE", "GÉO", "DGUID"])
_UNITS = ("UOM", "UNITÉ DE MESURE")
_LAST_COLUMNS = ("unit", "unit_id", "scale", "power", "vector", "coordinate", "value", "status", "symbol")
_POPULATIONS = ("17100005", "17100009", *map(str, (*range(17100134, 17100143), *range(17100148, 17100158))))
_TABLES = {
    **dict.fromkeys(_POPULATIONS, POPULATION),
    **dict.fromkeys(("17100006", "13100709"), DEATHS),
    "17100016": BIRTHS,
}


def recognises(source: Source) -> bool:
    return source.header[:3] in _STARTS and any(map(source.has, _UNITS))


def read(source: Source, options: Options) -> Extract:
    table, header = source.table(), source.header
    end = header.index(next(filter(source.has, _UNITS)))
    if len(header) < end + len(_LAST_COLUMNS):
        raise ImportRefusedError("lacks some of Statistics Canada's columns from UOM to SYMBOL; download it again")
    last = {name: table[column] for name, column in zip(_LAST_COLUMNS, header[end:], strict=False)}
    powers = integers(last["power"])
    require(powers <= 9, last["power"], "is not a power of ten")
    values = figures(last["value"], "," if last["value"].str.contains(",").any() else ".", ("", "..", "...", "x", "F"))
    dimensions = [
        Dimension("time", table[header[0]].tolist(), Role.TIME),
        geography(table[header[1]].tolist(), table["DGUID"].tolist()),
        *(Dimension(name, table[name].tolist()) for name in header[3:end]),
        Dimension("unit", last["unit"].tolist(), Role.UNIT),
    ]
    cube = Cube(values * 10.0**powers, dimensions, day="July 1, or the first day of a quarter", place=CANADA)
    extract = Extract(source.name, "Statistics Canada, for database loading")
    if (scale := 10 ** int(powers.max())) > 1:
        cube = replace(cube, rounding=scale)
        extract.notes.append("its figures are multiplied as their SCALAR_FACTOR says")
    if flags := sorted({*last["status"][values.notna()], *last["symbol"][values.notna()]} - {""}):
        extract.notes.append(f"values flagged {', '.join(flags)} are taken as they are")
    return read_cubes(extract, [replace(cube, measure=_measure(source.name, cube, extract))], options)


def _measure(file: str, cube: Cube, extract: Extract) -> Measure | None:
    """The file has no title, so unless a dimension says what is counted, only the table's number does."""
    roles = with_roles(cube).dimensions
    if any(names_measure(label) for each in roles if not each.role for label in each.categories.values()):
        return None
    if number := re.search(r"(?<!\d)([1-9]\d)-?(10)-?(\d{4})", file):
        if measure := _TABLES.get("".join(number.groups())):
            return measure
    elif {each.role for each in roles} == set(Role) - {Role.MEASURE} and all(map(str.isdigit, roles[0].categories)):
        extract.notes.append(
            "its name has lost the table's number; it has the dimensions of 17-10-0005, and is taken as the population"
        )
        return POPULATION
    raise ImportRefusedError(
        "is Statistics Canada's, but neither its columns nor the number in its name say that it counts all people, "
        "births or deaths; download it as displayed, which has a title, or take table 17-10-0005, 0006 or 0016"
    )
