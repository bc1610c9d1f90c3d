"""Invented areas with known answers. Each `@case` adds its own root areas to the one study that these tests share."""

import numpy as np

from support.studies import age_labels

CASES = []

SEXES = ("female", "male")
AGES = age_labels(5, 85)
LAUNCH, HORIZON = 2010, 2020


def case(function):
    CASES.append(function)
    return function


class Area:
    """Adds an area, and then its rows, to a study. Each sex and age has 1,000 people, a fifth of them foreign."""

    def __init__(self, study, code, parent=None, is_reference="no"):
        self.study, self.code = study, code
        study.add("areas", area=code, parent=parent, is_reference=is_reference)

    def child(self, name):
        return Area(self.study, f"{self.code}/{name}", parent=self.code)

    def add(self, table, year=LAUNCH, **row):
        self.study.add(table, area=self.code, year=year, **row)
        return self

    def count(self, year=LAUNCH, size=1000):
        for subgroup, part in {"national": 0.8, "foreign": 0.2}.items():
            for sex in SEXES:
                for age in AGES:
                    self.add("population", year, subgroup=subgroup, sex=sex, age=age, population=size * part)
        return self

    def educate(self, year, by_age, **row):
        for age, counts in by_age.items():
            for level, count in enumerate(counts, start=1):
                self.add("education", year, age=age, level=level, population=count, **row)
        return self


class Derived:
    """The result tables of one scenario."""

    def __init__(self, results, scenario):
        self.results, self.scenario = results, scenario

    def total(self, table, value, area, year=LAUNCH, where="true"):
        query = f"select sum({value}) from {table} where scenario = ? and area = ? and year = ? and {where}"
        total = self.results.value(query, self.scenario, area, year)
        assert total is not None, f"no {table} for {area} in {year}"
        return total

    def people(self, area, year=LAUNCH, where="true"):
        return self.total("population", "population", area, year, where)

    def households(self, area, year=LAUNCH, where="true"):
        return self.total("households", "households", area, year, where)

    def trait(self, trait, area, year=LAUNCH, where="true"):
        return self.total("traits", "count", area, year, f"trait = '{trait}' and {where}")

    def share(self, trait, area, year=LAUNCH, where="true"):
        return self.trait(trait, area, year, where) / self.people(area, year, where)

    def levels(self, area, year, where):
        counts = self.results.column(
            f"""select sum(population) from education
            where scenario = ? and area = ? and year = ? and {where} group by level order by level""",
            *(self.scenario, area, year),
        )
        return np.array(counts) / self.people(area, year, where)

    def findings(self, area):
        query = "select code, message from findings where scenario = ? and area = ?"
        return self.results.mapping(query, self.scenario, area)
