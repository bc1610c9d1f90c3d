"""The Human Mortality Database's text files: population, births, deaths, death rates and period life tables."""

import re

import pandas as pd

from cohortcast.importers.cubes.countries import country_named
from cohortcast.importers.cubes.crosstab import figures, stacked, unfolded
from cohortcast.importers.cubes.cube import BIRTHS, DEATHS, POPULATION, Cube, Dimension, Role
from cohortcast.importers.cubes.life_tables import add_life_tables
from cohortcast.importers.cubes.reader import read_cubes
from cohortcast.importers.extract import Area, Extract
from cohortcast.importers.refusal import ImportRefusedError, UnknownLayoutError
from cohortcast.importers.source import CUT_OFF, Options, Source

_HEADER = re.compile(r"^[ \t]*Year[ \t]+(Age[ \t]|Female[ \t]).*(Total|ex|Female|Male)[ \t\r]*$", re.MULTILINE)
_TITLE = re.compile(r"(?P<area>.+?),\s+(?P<kind>Population size|Births|Deaths|Death rates|Life tables|Exposure)\b")
_COUNTS = {"Population size": POPULATION, "Births": BIRTHS, "Deaths": DEATHS}
_SEXES = ["Female", "Male", "Total"]
_UNKNOWN = (".",)


def recognises(source: Source) -> bool:
    return bool(_HEADER.search(source.text[:1000]) and _TITLE.match(source.text[:300].lstrip()))


def read(source: Source, options: Options) -> Extract:
    heading = source.text.lstrip().partition("\n")[0].partition("Last modified")[0]
    title = _TITLE.match(heading)
    table = _table(source.text)
    if not title or title["kind"] == "Exposure" or re.search("(?i)cohort|lexis", heading) or "Cohort" in table:
        raise UnknownLayoutError(
            f"holds the Human Mortality Database's {heading.strip()[:80]!r}, which has no place in a study; "
            "its files of population, births, and period deaths, death rates and life tables are read"
        )
    kind, name = title["kind"], re.sub(r"(?i),? \(?total( national)? population\)?", "", title["area"])
    area = country_named(name) or Area(options.areas_by_name.get(name.casefold(), name), name, "region")
    extract = Extract(source.name, f"Human Mortality Database, {kind.lower()}", areas={area.code: area})
    needed = ["Age", "mx", "ax"] if kind == "Life tables" else [*["Age"] * (kind != "Births"), *_SEXES]
    if missing := [column for column in needed if column not in table]:
        raise ImportRefusedError(f"lacks the column {missing[0]}; {CUT_OFF}")
    if "Age" in table and not table["Age"].iloc[-1].endswith("+"):
        raise ImportRefusedError(f"row {table.index[-1]} ends it before the open age; {CUT_OFF}")
    if (is_before := table["Year"].str.endswith("-")).any():
        years = ", ".join(table.loc[is_before, "Year"].str[:-1].unique())
        extract.notes.append(f"its territory changed in {years}; the count after the change is taken")
    table = table[~is_before].assign(Year=table["Year"].str.removesuffix("+"))

    down = [Dimension("Year", table["Year"].tolist(), Role.TIME)]
    down += [Dimension("Age", table["Age"].tolist(), Role.AGE)] if "Age" in table else []
    if kind == "Life tables":
        if not (sex := re.search(r"\b(Female|Male|Total)s?\b", heading[title.end() :])):
            raise ImportRefusedError(f"its title does not give the sex; {CUT_OFF}")
        dimensions = [*down, Dimension("Sex", [sex[1]] * len(table), Role.SEX)]
        rates, lived = (figures(table[column], ".", _UNKNOWN) for column in ("mx", "ax"))
        extract.notes.append("mx and ax are taken, and the other columns follow from them")
        return add_life_tables(extract, Cube(rates, dimensions, place=area), lived)
    dimensions = unfolded(down, [Dimension("Sex", _SEXES, Role.SEX)], len(table), len(_SEXES))
    values = figures(stacked(table[_SEXES]), ".", _UNKNOWN)
    cube = Cube(values, dimensions, measure=_COUNTS.get(kind), day="1 January", place=area)
    return read_cubes(extract, [cube], options) if cube.measure else add_life_tables(extract, cube)


def _table(text: str) -> pd.DataFrame:
    lines = {row: cells for row, line in enumerate(text.splitlines(), start=1) if (cells := line.split())}
    first = next((row for row, cells in lines.items() if cells[0] == "Year"), 0)
    header, rows = lines.get(first, []), {row: cells for row, cells in lines.items() if row > first}
    for row, cells in rows.items():
        if len(cells) != len(header):
            raise ImportRefusedError(f"row {row} does not have the header's {len(header)} cells; {CUT_OFF}")
    if not rows or len(set(header)) < len(header):
        raise ImportRefusedError(f"has no rows, or one column twice; {CUT_OFF}")
    return pd.DataFrame(list(rows.values()), index=list(rows), columns=header, dtype=object)
