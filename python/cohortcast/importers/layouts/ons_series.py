"""The Office for National Statistics' mid-year time series for local authorities: MYEB1, MYEB2 and MYEB3."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from cohortcast.importers.cubes.crosstab import figures, stacked, unfolded
from cohortcast.importers.cubes.cube import BIRTHS, DEATHS, POPULATION, Cube, Dimension, Measure, Role
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.extract import Area, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF, Options, Source, decode, require, require_unique

_CODE = re.compile(r"lad(?:code(\d\d)|20(\d\d)_code)")
_SERIES = re.compile(r"([a-z_]+)_(\d{4})")
_STREAMS = {"internal": "domestic", "international": "international"}
_SEXES = {"1": "male", "2": "female", "M": "male", "F": "female", "m": "male", "f": "female"}
_UNKNOWN = ("", ":", "..", "NA", "[x]", "[z]")
_OPEN_AGE = "90"
_UK = Area("UK", "United Kingdom", "country")
_NATIONS = {
    "E": ("E92000001", "England"),
    "W": ("W92000004", "Wales"),
    "S": ("S92000003", "Scotland"),
    "N": ("N92000002", "Northern Ireland"),
}
# How many local authorities each has. England's depend on the year of the boundaries.
_AUTHORITIES = {"W": 22, "S": 32, "N": 11}
_IN_ENGLAND = dict.fromkeys(range(9, 19), 326) | {19: 317, 20: 314, 21: 309, 22: 309, 23: 296, 24: 296, 25: 296}

Series = dict[str, pd.DataFrame]
"""The figures of each measure, with a column a year."""


def recognises(source: Source) -> bool:
    return _header_row(source) is not None


def read(source: Source, options: Options) -> Extract:
    table = source.table(_header_row(source) or 0)
    code, name, *others = map(str, table.columns)
    columns: dict[str, dict[int, pd.Series[float]]] = {}
    for column in others:
        if match := _SERIES.fullmatch(column):
            columns.setdefault(match[1], {})[int(match[2])] = figures(table[column], ".", _UNKNOWN)
        elif column.lower() not in ("country", "sex", "age"):
            raise ImportRefusedError(f"has the column {column[:80]!r}, which ONS's series do not; {CUT_OFF}")
    series = {measure: pd.DataFrame(years) for measure, years in columns.items()}
    table = table.rename(columns=str.lower)
    require(table[code].str.fullmatch(r"[EWSN]\d{8}"), table[code], "is not the code of an area")
    keys = pd.DataFrame({"area": table[code]})
    if "sex" in table:
        keys["sex"] = decode(table["sex"], _SEXES)
    if "age" in table:
        keys["age"] = (
            table["age"].replace(_OPEN_AGE, f"{_OPEN_AGE}+") if "91" not in set(table["age"]) else table["age"]
        )
    require_unique(keys)

    extract = Extract(source.name, "ONS mid-year estimates", areas={_UK.code: _UK})
    for area, label in dict(zip(table[code], table[name.lower()], strict=True)).items():
        nation = Area(*_NATIONS[area[0]], "nation", _UK.code)
        extract.areas |= {area: Area(area, label, "local authority", nation.code), nation.code: nation}
    boundaries = int(re.sub(r"\D", "", code)[-2:])
    read_cubes(extract, _cubes(extract, keys, series, boundaries), options)
    _join_moves(extract)
    if unused := [
        measure for measure in series if not measure.startswith(("population", "births", "deaths", *_STREAMS))
    ]:
        extract.notes.append(f"{', '.join(unused)} are left out, as they follow from the other columns or correct them")
    return extract


def _header_row(source: Source) -> int | None:
    for row in range(6):
        cells = source.line(row)
        if cells and _CODE.fullmatch(cells[0]) and any(map(_SERIES.fullmatch, cells[2:])):
            return row
    return None


def _cubes(extract: Extract, keys: pd.DataFrame, series: Series, boundaries: int) -> Iterator[Cube]:
    if "population" in series:
        yield _cube(extract, *_with_nations(extract, keys, series["population"], boundaries), POPULATION)
    if "births" in series:
        # The detailed table has babies at age 0.
        groups = [keys[column] for column in keys.columns if column != "age"]
        is_first = ~keys.drop(columns="age", errors="ignore").duplicated()
        is_known = series["births"].notna().groupby(groups).transform("any")
        births = series["births"].groupby(groups).transform("sum").where(is_known)
        yield _cube(extract, keys.drop(columns="age", errors="ignore")[is_first], births[is_first], BIRTHS)
    if "deaths" in series:
        yield _cube(extract, keys, series["deaths"], DEATHS)
    for prefix, stream in _STREAMS.items():
        arrivals, departures, net = (series.get(f"{prefix}_{part}") for part in ("in", "out", "net"))
        if arrivals is not None and departures is not None:
            balance = arrivals - departures
            if ((balance - (balance if net is None else net)).abs() <= 1).all(axis=None):
                yield _cube(extract, keys, arrivals, Measure("migration", "in_migrants", stream))
                yield _cube(extract, keys, departures, Measure("migration", "out_migrants", stream))
                continue
            net = balance if net is None else net
        if net is not None:
            yield _cube(extract, keys, net, Measure("migration", "net_migrants", stream))
        if arrivals is not None or departures is not None:
            extract.notes.append(f"{prefix} arrivals and departures are left out, as they do not make up every balance")


def _cube(extract: Extract, keys: pd.DataFrame, values: pd.DataFrame, measure: Measure) -> Cube:
    """Events are those of the year up to the middle of their column's, by the age reached then."""
    times = [str(year) if measure == POPULATION else f"{int(year) - 1}-{year}" for year in values.columns]
    names = {code: area.name for code, area in extract.areas.items()}
    down = [Dimension("area", keys["area"].tolist(), Role.AREA, names, parents={})]
    down += [Dimension(name, keys[name].tolist(), Role[name.upper()]) for name in keys.columns[1:]]
    dimensions = unfolded(down, [Dimension("year", times, Role.TIME)], *values.shape)
    cells = stacked(values).astype(float)
    return Cube(cells, dimensions, "years from July to June", measure, "mid-year", age_column="cohort_age")


def _with_nations(
    extract: Extract, keys: pd.DataFrame, people: pd.DataFrame, boundaries: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Add the sum of each nation that has all its authorities, and of the kingdom if all four do."""
    expected = _AUTHORITIES | {"E": _IN_ENGLAND.get(boundaries, 0)}
    letters = keys["area"].str[0]
    held = keys["area"].groupby(letters).nunique()
    whole = [letter for letter in _NATIONS if letter in held and held[letter] == expected[letter]]
    if partial := [_NATIONS[letter][1] for letter in held.index if letter not in whole]:
        extract.notes.append(f"not summed, as the file may lack some of their authorities: {', '.join(partial)}")
    members = {_NATIONS[letter][0]: letters == letter for letter in whole}
    members |= {_UK.code: letters.isin(whole)} if len(whole) == len(_NATIONS) else {}
    tables = [pd.concat([keys, people], axis=1)]
    for code, is_in in members.items():
        cells = tables[0][is_in].assign(area=code).groupby(list(keys.columns), sort=False)
        sums = cells.sum().where(cells.count() == keys.loc[is_in, "area"].nunique()).reset_index()
        tables.append(sums.set_axis([keys.index[0]] * len(sums)))
    table = pd.concat(tables)
    return table[keys.columns], table[people.columns]


def _join_moves(extract: Extract) -> None:
    """A study takes arrivals and departures in one row, and the streams of a period stand or fall together."""
    if not (moves := [part for part in extract.parts if part.table == "migration"]):
        return
    arrivals, departures, nets = (
        [part.rows for part in moves if name in part.rows] for name in ("in_migrants", "out_migrants", "net_migrants")
    )
    rows = pd.concat([*nets, *(inward.merge(outward) for inward, outward in zip(arrivals, departures, strict=True))])
    extract.parts = [*(part for part in extract.parts if part.table != "migration"), replace(moves[0], rows=rows)]
