"""What a header can say: the name of a column, or an area, time, sex or age whose figures stand under it."""

import re
from dataclasses import dataclass
from functools import cache

from cohortcast.study import values
from cohortcast.study.ages import is_age
from cohortcast.study.scales import without_scale
from cohortcast.study.spec import Table
from cohortcast.study.times import Time, split_time, without_marks
from cohortcast.study.words import fold, is_total, squeeze

# Where a file has several for one column, the first wins.
_SYNONYMS = {
    "area": "areacode areaid geoid fips fipscode countyfips countycode geocode geographycode regioncode code geo id "
    "county municipality district region geography location place areaname countyname commune municipio comune "
    "gemeinde kreis",
    "name": "areaname countyname geographyname regionname label",
    "parent": "parentarea parentcode parentid",
    "is_reference": "reference",
    "old_area": "old oldcode fromarea from",
    "weight": "share fraction afact",
    "year": "yearcode calendaryear censusyear timeperiod time yr period yearfrom fromyear startyear jahr "
    "annee ano anno",
    "year_to": "toyear endyear",
    "period_start": "start startdate from datefrom fromdate",
    "period_end": "end enddate to dateto todate",
    "subgroup": "group race ethnicity ethnicgroup raceethnicity citizenship",
    "sex": "gender sexcode geschlecht sexe sexo sesso",
    "age": "agegroup agegroups agegrp ages ageband ageclass agerange ageinterval agecategory alter altersgruppe edad "
    "x idade eta groupedage grupodeedad grupoetario classedieta",
    "mother_age": "ageofmother mothersage maternalage motheragegroup agegroup age",
    "population": "pop totalpopulation persons people residents inhabitants totpop popest popestimate poblacion "
    "populacao popolazione bevolkerung einwohner",
    "births": "livebirths numberofbirths totalbirths naissances nacimientos nascimentos nascite nati geburten",
    "deaths": "numberofdeaths totaldeaths deces defunciones obitos decessi morti sterbefalle",
    "net_migrants": "netmigration netmig net",
    "in_migrants": "inmigration immigrants immigration inflow arrivals",
    "out_migrants": "outmigration emigrants emigration outflow departures",
    "housing_units": "homes dwellings units totalhousingunits housingstock",
    "jobs": "employment employed totaljobs",
    "labour_force": "laborforce",
    "band": "name label",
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
_LONGEST_HEADER = 80


@dataclass(frozen=True)
class Spread:
    """A header such as `2010`, `Females` or `births 2019`, with the cells of the key that it stands for."""

    keys: tuple[tuple[str, str], ...]
    measure: str | None = None
    time: Time | None = None


def names_of(column: str) -> list[str]:
    """Return the words for a column, squeezed."""
    return [squeeze(column), *_SYNONYMS.get(column, "").split()]


def column_named(table: Table, header: str) -> tuple[str, int] | None:
    """Return the column that the header names, and a rank that is 0 for its own name."""
    for name, symbol in _SYMBOLS.items():
        if name in table.column_names and re.sub(r"^n|[()_]", "", header) == symbol:
            return name, 1
    return None if "%" in header else _spellings(table).get(squeeze(_PLAIN_UNIT.sub("", without_scale(fold(header)))))


def spread_of(table: Table, header: str) -> Spread | None:
    """Return what the header stands for, if it is made only of a time, a sex, an age and a measure."""
    if not header or len(header) > _LONGEST_HEADER:
        return None
    text = without_marks(without_scale(fold(header)))
    time, text = split_time(text) if "year" in table.column_names else (None, text)
    if time and time.kind != "year" and not _takes(table, time):
        return None
    keys = {"year": time.label} if time else {}
    words = []
    for word in re.findall(r"[^\s_,:/()]+", text):
        is_sex = values.sex_named(word) or word in values.OTHER_INITIALS
        if is_sex and "sex" in table.column_names and "sex" not in keys:
            keys["sex"] = word.upper() if len(word) == 1 else str(is_sex)
        else:
            words.append(word)

    measure = None
    for count in range(len(words), 0, -1):
        name = " ".join(words[:count]).strip(" -.")
        if name == "lx":
            name = next((symbol for symbol in ("Lx", "lx") if symbol in header), "LX")
        if not is_total(name) and (named := column_named(table, name)) and named[0] in table.measures:
            measure, words = named[0], words[count:]
            break
    rest = " ".join(words).strip(" -.")
    if is_total(rest):
        keys["total"] = "total"
    elif table.age_columns and is_age(rest):
        keys[table.age_columns[0]] = rest
    elif rest not in ("", "y", "x", "year") or not (keys or measure):
        return None
    return Spread(tuple(keys.items()), measure, time)


def _takes(table: Table, time: Time) -> bool:
    """Tell whether the table's rows can have such a time: events have periods, and counts dates."""
    return "period_start" in table.column_names or time.kind == "date" or time.months == 1


@cache
def _spellings(table: Table) -> dict[str, tuple[str, int]]:
    spellings = {squeeze(name): (name, 0) for name in table.column_names}
    for name in table.column_names:
        others = [*_SYNONYMS.get(name, "").split(), *(_ANY_FIGURE if name == table.sole_measure else ())]
        for rank, other in enumerate(others, start=1):
            spellings.setdefault(other, (name, rank))
    return spellings
