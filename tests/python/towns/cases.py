"""Invented counties and towns. Each `@case` adds its own root areas to the one study with ages of this folder."""

import numpy as np

from rules.cases import Area
from tails.places import DECADE, STEADY, scaled, total, yearly

CASES = []

COUNTY = scaled(STEADY, 20_000 / total(STEADY))
SUBGROUPS = {"white": 0.7, "black": 0.3, "hispanic": 0.2}
# Each town's totals of 2010 and 2020. They make up a county.
TOWNS = {"rising": (4000, 6000), "level": (9000, 9000), "falling": (5500, 5000)}
PAST, LAUNCH = np.array(list(TOWNS.values()), dtype=float).T
RULES = ("constant_share", "share_of_growth", "shift_share", "linear", "exponential")


def case(function):
    CASES.append(function)
    return function


def county(study, code, parent=None):
    """It grew from 18,500 people to 20,000, by recorded moves."""
    area = Area(study, code, parent).life_table(year=2015)
    for subgroup, share in SUBGROUPS.items():
        area.count(scaled(COUNTY, 0.925 * share), 2010, subgroup=subgroup, open_age=85)
        area.count(scaled(COUNTY, share), 2020, subgroup=subgroup, open_age=85)
    for table in ("births", "deaths"):
        yearly(area, table, dict.fromkeys(DECADE, 250))
    return yearly(area, "migration", dict.fromkeys(DECADE, 650), "in_migrants", out_migrants=500)


def totals(area, counts):
    return yearly(area, "population", {year: count for year, count in counts.items() if count is not None})


def divide(parent, towns=TOWNS):
    return {
        name: totals(parent.child(name), dict(zip((2010, 2020), pair, strict=True))) for name, pair in towns.items()
    }


def own_change(past, launch, years):
    """A gain as a count, and a loss as a rate."""
    rate = 2 * (launch - past) / (launch + past) / 10
    return np.where(launch > past, (launch - past) / 10 * years, launch * np.expm1(rate * years))


def damped(start, change, years, parent, weight=0.2):
    """One step of towns whose parent grows by more than the trends that they keep."""
    kept = start + weight * change
    swing = (abs(change) + 0.01 * years * start) * start**0.25
    assert parent > kept.sum()
    return kept + (parent - kept.sum()) * swing / swing.sum()


class Scenario:
    def __init__(self, results, name):
        self.results, self.name = results, name
        self.horizon = results.value("select horizon_year from main.scenarios where scenario = ?", name)

    def total(self, area, year):
        query = "select population from population_totals where scenario = ? and area = ? and year = ?"
        return self.results.value(query, self.name, area, year)

    def towns(self, parent, year, names=TOWNS):
        return np.array([self.total(f"{parent}/{name}", year) for name in names])

    def by_age(self, area, year, where="true", value="population", table="population"):
        query = f"""select sum({value}) from {table} where scenario = ? and area = ? and year = ? and {where}
            group by age_from order by age_from"""
        return np.array(self.results.column(query, self.name, area, year))

    def trend(self, area, column):
        return self.results.value(
            f"select {column} from main.town_trends where scenario = ? and area = ?", self.name, area
        )

    def findings(self, area):
        query = "select code, message from findings where scenario = ? and area is not distinct from ?"
        return self.results.mapping(query, self.name, area)
