"""Invented places for the default method. Each `@case` adds its own root areas to the one study of this folder."""

from rules.cases import Area, stationary

CASES = []
DECADE = range(2010, 2020)

# Two hundred births and as many deaths a year sustain about 15,000 people.
BIRTHS = 200
STEADY = stationary(BIRTHS)


def case(function):
    CASES.append(function)
    return function


def total(people):
    return sum(counts.sum() for counts in people.values())


def scaled(people, factor):
    return {sex: counts * factor for sex, counts in people.items()}


def yearly(area, table, values, column=None, **row):
    for year, value in values.items():
        area.add(table, year=year, **{column or table: value}, **row)
    return area


def town(study, code, launch=STEADY, earlier=STEADY, parent=None):
    """A place with a life table, a decade of steady births and deaths, and no record of migration."""
    area = Area(study, code, parent).count(earlier, 2010).count(launch, 2020).life_table(year=2015)
    for table in ("births", "deaths"):
        yearly(area, table, dict.fromkeys(DECADE, BIRTHS))
    return area


def migrants(area, values, **row):
    return yearly(area, "migration", values, "net_migrants", **row)
