"""Turn cubes into rows of a study."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

import pandas as pd

from cohortcast.importers.cubes.breakdowns import TOTAL, Breakdown
from cohortcast.importers.cubes.cells import break_all, cells_of
from cohortcast.importers.cubes.counts import count_rows
from cohortcast.importers.cubes.cube import BIRTHS, POPULATION, Cube, Measure, Role, constant
from cohortcast.importers.cubes.days import count_dates, event_periods
from cohortcast.importers.cubes.measures import is_projection, split_measures
from cohortcast.importers.cubes.others import over_others, without_repeats
from cohortcast.importers.cubes.places import areas_of
from cohortcast.importers.cubes.roles import with_roles
from cohortcast.importers.extract import Area, Basis, Extract, Part, population_rank
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options
from cohortcast.study.words import fold

_REACHED = re.compile(r"end of (the )?year|31 dec|december 31|reached|årets slut")

Counts = Mapping[tuple[str, str], Breakdown]
"""By the code of the area and the key of the time."""


def read_cubes(extract: Extract, cubes: Iterable[Cube], options: Options) -> Extract:
    """Add the cubes' counts to the extract, and name in its notes whatever is left out or assumed."""
    notes = extract.notes
    for whole in cubes:
        for cube in split_measures(without_repeats(_with_time(with_roles(whole)), notes), notes):
            _add(extract, over_others(cube, notes), options)
    notes[:] = dict.fromkeys(notes)
    if all(part.rows.empty for part in extract.parts):
        raise ImportRefusedError("; ".join(["has no complete count that a study can take", *notes, *extract.remarks]))
    return extract


def _with_time(cube: Cube) -> Cube:
    if cube.having(Role.TIME):
        return cube
    if len(years := set(re.findall(r"\b(?:1[89]|2[0-4])\d\d\b", cube.title))) != 1:
        raise ImportRefusedError("has no dimension of time, nor one year in its title; download it with the year")
    return replace(cube, dimensions=[*cube.dimensions, constant("year", years.pop(), len(cube.values), Role.TIME)])


def _add(extract: Extract, cube: Cube, options: Options) -> None:
    measure, time, notes = cube.measure, cube.having(Role.TIME), extract.notes
    assert measure is not None
    assert time is not None
    is_projected = cube.is_projection or is_projection(cube.title)
    if is_projected and measure != POPULATION:
        notes.append(f"projected {measure.table} are left out, as they would pass for records; they fit assumptions")
        return
    cells = cells_of(cube, notes)
    if measure.column != "net_migrants" and (is_negative := cells["value"] < 0).any():
        raise ImportRefusedError(f"row {is_negative.idxmax()}: a count of {measure.table} is negative")
    by_key = break_all(cube, cells, notes)
    areas = _areas(extract, cube, by_key, options)
    counts = {(areas[area].code, time.label(key)): breakdown for (area, key), breakdown in by_key.items()}
    unknown = cells.loc[cells["value"].isna(), "area"]
    extract.remark("values that are withheld or missing are unknown, and not 0", (areas[key].code for key in unknown))

    has_ages = bool((cells["age"] != TOTAL).any())
    if measure == POPULATION:
        _add_population(extract, cube, counts, Basis.PROJECTION if is_projected else Basis.ESTIMATE, has_ages)
    else:
        _add_events(extract, cube, measure, counts, has_ages)


def _areas(extract: Extract, cube: Cube, counts: Counts, options: Options) -> dict[str, Area]:
    if not (dimension := cube.having(Role.AREA)):
        if not cube.place:
            raise ImportRefusedError("does not say which area it counts; download it with the area as a dimension")
        areas = {"": cube.place}
    else:
        last = max((time for _, time in counts), default="")
        sizes = {area: sum(each.totals.values()) for (area, time), each in counts.items() if time == last}
        areas = areas_of(dimension, cube.place, sizes, options.areas_by_name, extract.notes)
    above = [cube.place] if cube.place and any(area.parent == cube.place.code for area in areas.values()) else []
    extract.areas = {area.code: area for area in (*above, *areas.values())} | extract.areas
    return areas


def _add_population(extract: Extract, cube: Cube, counts: Counts, basis: Basis, has_ages: bool) -> None:
    texts = [cube.heading, cube.title, *cube.day.split("\n")]
    dates = count_dates(dict.fromkeys(time for _, time in counts), texts, extract.notes)
    by_month: dict[int, dict[tuple[str, int], Breakdown]] = {}
    for (area, time), breakdown in counts.items():
        year, month = dates[time]
        if breakdown.totals and not any(breakdown.totals.values()):
            extract.remark("counts of nobody are left out, as the area did not exist then", [area])
        elif by_month.setdefault(month, {}).setdefault((area, year), breakdown) != breakdown:
            raise ImportRefusedError(f"has two counts of {area} at {time!r}; download it with one of them")
    for month, dated in by_month.items():
        for rows in count_rows(extract, dated, "population", expects_ages=has_ages):
            if not rows.empty:
                extract.parts.append(Part("population", rows, population_rank(rows, basis, cube.vintage), month))
    if basis is Basis.PROJECTION and dates:
        years = sorted(year for year, _ in dates.values())
        extract.notes.append(
            f"its figures for {years[0]} to {years[-1]} are the agency's projection; a study launches from the last "
            "count before them, or else from the first of them, and is only scored against the others"
        )


def _add_events(extract: Extract, cube: Cube, measure: Measure, counts: Counts, has_ages: bool) -> None:
    periods = event_periods(dict.fromkeys(time for _, time in counts), [cube.title], extract.notes)
    places = {time: at for at, time in enumerate(periods)}
    numbered = {(area, places[time]): breakdown for (area, time), breakdown in counts.items()}
    rows = pd.concat(count_rows(extract, numbered, measure.column, expects_ages=has_ages), ignore_index=True)
    spans = pd.DataFrame(list(periods.values()), columns=["year", "period_start", "period_end"], dtype=object)
    rows = rows.rename(columns={"year": "at", "age": _age_column(cube)}).join(spans, on="at").drop(columns="at")
    rows = rows.astype({measure.column: float}).assign(**({"stream": measure.stream} if measure.stream else {}))
    extract.parts.append(Part(measure.table, rows, (1, cube.vintage)))


def _age_column(cube: Cube) -> str:
    age = cube.having(Role.AGE)
    if cube.measure == BIRTHS:
        return "mother_age"
    return "cohort_age" if age and _REACHED.search(fold(age.name)) else cube.age_column
