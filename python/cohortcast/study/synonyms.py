"""What a header can say: the name of a column, or a year, sex or age whose figures stand under it."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from cohortcast.study import values
from cohortcast.study.ages import parse_age
from cohortcast.study.spec import Table
from cohortcast.study.words import fold, is_total, squeeze

# Where a file has several for one column, the first wins.
_SYNONYMS = {
    "area": "areacode areaid geoid fips fipscode countyfips countycode geocode geographycode regioncode code geo id "
    "county municipality district region geography location place areaname countyname",
    "name": "areaname countyname geographyname regionname label",
    "parent": "parentarea parentcode parentid",
    "is_reference": "reference",
    "old_area": "old oldcode fromarea from",
    "weight": "share fraction afact",
    "year": "yearcode calendaryear censusyear timeperiod time yr period yearfrom fromyear startyear jahr année año",
    "year_to": "toyear endyear",
    "period_start": "start startdate from datefrom fromdate",
    "period_end": "end enddate to dateto todate",
    "subgroup": "group race ethnicity ethnicgroup raceethnicity citizenship",
    "sex": "gender sexcode geschlecht sexe sexo",
    "age": "agegroup agegroups agegrp ages ageband ageclass agerange ageinterval agecategory alter altersgruppe edad x",
    "mother_age": "ageofmother mothersage maternalage motheragegroup agegroup age",
    "population": "pop totalpopulation persons people residents inhabitants",
    "births": "livebirths numberofbirths totalbirths",
    "deaths": "numberofdeaths totaldeaths",
    "net_migrants": "netmigration netmig net",
    "in_migrants": "inmigration immigrants immigration inflow arrivals",
    "out_migrants": "outmigration emigrants emigration outflow departures",
    "change": "adjustment correction",
    "death_probability": "probabilityofdying",
    "death_rate": "mortalityrate",
    "setting": "parameter option key name",
    "measure": "indicator variable",
}
_ANY_FIGURE = ("count", "number", "value", "obsvalue", "estimate", "n", "total")
# Only their case tells Lx from lx. A printed life table has all four, and the first is used.
LIFE_TABLE_SYMBOLS = {"person_years": "Lx", "survivors": "lx", "death_probability": "qx", "death_rate": "mx"}
_SYMBOLS = LIFE_TABLE_SYMBOLS | {"years_lived_by_dying": "ax"}

_PLAIN_UNIT = re.compile(r"[(\[](in )?(years|persons|people|number|no\.?|count|\d|[a-z])[)\]]$")
_YEAR = re.compile(r"(?<!\d)(1[89]|2[0-4])\d\d(?!\d)(\.0\b)?")
_LONGEST_HEADER = 80


@dataclass(frozen=True)
class Spread:
    """A header such as `2010`, `Females` or `births 2019`, with the cells of the key that it stands for."""

    keys: tuple[tuple[str, str], ...]
    measure: str | None = None


def column_named(table: Table, header: str) -> tuple[str, int] | None:
    """Return the column that the header names, and a rank that is 0 for its own name."""
    for name, symbol in _SYMBOLS.items():
        if name in table.column_names and re.sub(r"^n|[()_]", "", header) == symbol:
            return name, 1
    return None if "%" in header else _spellings(table).get(squeeze(_PLAIN_UNIT.sub("", fold(header))))


def spread_of(table: Table, header: str) -> Spread | None:
    """Return what the header stands for, if it is made only of a year, a sex, an age and a measure."""
    if not header or len(header) > _LONGEST_HEADER:
        return None
    keys = {}
    text = fold(header)
    if "year" in table.column_names and (year := _YEAR.search(text)):
        keys["year"] = year[0][:4]
        text = f"{text[: year.start()]} {text[year.end() :]}"
    words = []
    for word in re.findall(r"[^\s_,:/()]+", text):
        if "sex" in table.column_names and "sex" not in keys and (sex := values.sex_named(word)):
            keys["sex"] = sex
        else:
            words.append(word)

    rest = " ".join(words).strip(" -.*")
    if rest == "lx":
        rest = next((symbol for symbol in ("Lx", "lx") if symbol in header), "LX")
    if is_total(rest):
        return Spread((*keys.items(), ("total", "total")))
    if (named := column_named(table, rest)) and named[0] in table.measures:
        return Spread(tuple(keys.items()), named[0])
    if rest in ("", "y", "x", "year"):
        return Spread(tuple(keys.items())) if keys else None
    if table.age_columns:
        with suppress(ValueError):
            return Spread((*keys.items(), (table.age_columns[0], parse_age(rest))))
    return None


@cache
def _spellings(table: Table) -> dict[str, tuple[str, int]]:
    spellings = {squeeze(name): (name, 0) for name in table.column_names}
    for name in table.column_names:
        others = [*_SYNONYMS.get(name, "").split(), *(_ANY_FIGURE if name == table.sole_measure else ())]
        for rank, other in enumerate(others, start=1):
            spellings.setdefault(other, (name, rank))
    return spellings
