"""Invented places for the what-ifs. Each `@case` adds its own root areas to the one study of this folder."""

import numpy as np

from rules.cases import Area
from tails.places import STEADY, scaled, total, town

CASES = []

# Each scenario with what-ifs, and the one without them.
PAIRS = {"asked": "base", "asked_paper": "paper", "asked_annual": "annual"}
PEOPLE = total(STEADY)


def case(function):
    CASES.append(function)
    return function


def ask(area, measure, value, year, year_to=None, **row):
    for scenario in PAIRS:
        area.assume(measure, value, year, year_to, scenario=scenario, **row)
    return area


def region(study, code):
    """A parent with a steady area `a`, and a growing one `b` of twice its size."""
    parent = Area(study, code)
    a = town(study, f"{code}/a", parent=code)
    b = town(study, f"{code}/b", scaled(STEADY, 2), scaled(STEADY, 1.8), parent=code)
    return parent, a, b


class Effect:
    """What a scenario has beyond the one without what-ifs."""

    def __init__(self, results, scenario):
        self.results, self.scenario = results, scenario

    def of(self, table, value, area, year, where="true", by="1"):
        rows = self.results.column(
            f"""select sum(if(scenario = $1, {value}, -{value})) from {table}
            where scenario in ($1, $2) and area = $3 and year = $4 and {where} group by {by} + 0 order by {by} + 0""",
            *(self.scenario, PAIRS[self.scenario], area, year),
        )
        assert rows, f"no {table} for {area} in {year}"
        return rows[0] if by == "1" else np.array(rows)

    def population(self, area, year):
        return self.of("population_totals", "population", area, year)

    def by_age(self, area, year, where="true"):
        return self.of("population", "population", area, year, where, by="age_from")

    def component(self, value, area, year):
        return self.of("component_totals", value, area, year)

    def needs(self, column, area, year):
        query = f"select {column} from homes_and_jobs where scenario = ? and area = ? and year = ?"
        return self.results.value(query, self.scenario, area, year)

    def findings(self, area):
        query = "select code, message from findings where scenario = ? and area = ?"
        return self.results.mapping(query, self.scenario, area)
