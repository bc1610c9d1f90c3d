"""Invented areas with known answers. Each `@case` adds its own root areas to the one study that these tests share."""

import numpy as np
import pytest

from support.studies import age_labels

CASES = []

SEXES = ("female", "male")
SHARE_OF_BIRTHS = {"female": 1 / 2.05, "male": 1.05 / 2.05}
AGES = age_labels(5, 100)
MOTHER_AGES = AGES[3:9]

# Positions in an array by age: the closed ages of a lowest-level area, and ages 15-44.
CLOSED = slice(0, 18)
FERTILE = slice(3, 9)


def case(function):
    CASES.append(function)
    return function


def survivors(sex, level=1.0):
    """l(x) of a Gompertz-Makeham law at each twentieth of a year, with all mortality multiplied by `level`."""
    age = np.linspace(0, 125, 2501)
    hazard = 0.0006 * age + 0.00003 / 0.095 * np.expm1(0.095 * age) + 0.005 * -np.expm1(-4 * age)
    return np.exp(-hazard * level * (1.4 if sex == "male" else 1))


def person_years(sex, level=1.0):
    alive = survivors(sex, level)
    return np.add.reduceat((alive[1:] + alive[:-1]) / 40, np.arange(21) * 100)


def survival(sex, level=1.0):
    """Five-year survival ratios by the age reached, up to 100+."""
    years = person_years(sex, level)
    return years / np.r_[5, years[:-2], years[-2:].sum()]


def stationary(births=1000, level=1.0):
    """The population that so many births a year sustain. Its deaths equal its births."""
    return {sex: births * SHARE_OF_BIRTHS[sex] * person_years(sex, level) for sex in SEXES}


def flat(size=1000):
    return {sex: np.full(21, float(size)) for sex in SEXES}


def changed(people, sex, ages):
    """A copy of `people` with persons added at some ages of one sex."""
    people = {each: counts.copy() for each, counts in people.items()}
    for age, change in ages.items():
        people[sex][age // 5] += change
    return people


def closed_at(counts, open_age):
    return np.r_[counts[: open_age // 5], counts[open_age // 5 :].sum()]


def plus_minus(counts, total):
    counts = np.asarray(counts, dtype=float)
    return counts + abs(counts) * (total - counts.sum()) / abs(counts).sum()


def between(year, year_to):
    return {"period_start": f"{year}-04-01", "period_end": f"{year_to}-04-01"}


class Area:
    """Adds an area, and then its rows, to a study."""

    def __init__(self, study, code, parent=None, is_reference="no"):
        self.study, self.code = study, code
        self.add("areas", parent=parent, is_reference=is_reference)

    def child(self, name):
        return Area(self.study, f"{self.code}/{name}", parent=self.code)

    def add(self, table, **row):
        self.study.add(table, area=self.code, **row)
        return self

    def count(self, people, *years, open_age=100, **row):
        for year in years or [2010]:
            for sex, counts in people.items():
                for age, count in zip(age_labels(5, open_age), closed_at(counts, open_age), strict=True):
                    self.add("population", year=year, sex=sex, age=age, population=count, **row)
        return self

    def life_table(self, level=1.0, year=2005, **row):
        for sex in SEXES:
            for age, years in zip(AGES, person_years(sex, level), strict=True):
                self.add("life_tables", year=year, sex=sex, age=age, person_years=100_000 * years, **row)
        return self

    def births_by_age(self, births, **period):
        for age, count in zip(MOTHER_AGES, births, strict=True):
            self.add("births", mother_age=age, births=count, **period)
        return self

    def assume(self, measure, value, year, year_to=None, **row):
        return self.add("assumptions", measure=measure, value=value, year=year, year_to=year_to, **row)


def reference(study, code):
    return Area(study, code, is_reference="yes")


class Projection:
    """The result tables of one scenario. A parent is read from its own run."""

    def __init__(self, results, scenario):
        self.results, self.scenario = results, scenario

    def _by_age(self, table, value, area, year, sex):
        values = self.results.column(
            f"""select sum({value}) from (from {table} union all by name from preliminary_{table})
            where scenario = ? and area = ? and year = ? and sex = coalesce(?, sex)
            group by age_from order by age_from""",
            *(self.scenario, area, year, sex),
        )
        assert values, f"no {table} for {area} in {year}"
        return np.array(values)

    def population(self, area, year=2010, sex=None):
        return self._by_age("population", "population", area, year, sex)

    def component(self, value, area, year=2010, sex=None):
        return self._by_age("components", value, area, year, sex)

    def total(self, value, area, year=2010, sex=None):
        return self.component(value, area, year, sex).sum()

    def survivors(self, area, year=2010, sex="female"):
        return self.component("start_population + births - deaths", area, year, sex)

    def survival(self, area, year=2010, sex="female"):
        return self.survivors(area, year, sex) / self.component("start_population + births", area, year, sex)

    def migration_rates(self, area, year=2010, sex="female"):
        return self.component("net_migrants", area, year, sex) / self.survivors(area, year, sex)

    def midpoint_women(self, area, year=2010):
        return (self.population(area, year, "female") + self.population(area, year + 5, "female"))[FERTILE] / 2

    def indicator(self, name, area, year=2010):
        return self.results.value(
            "select value from indicators where scenario = ? and indicator = ? and area = ? and year = ?",
            *(self.scenario, name, area, year),
        )

    def total_fertility(self, area, year=2010):
        return self.indicator("total_fertility", area, year)

    def life_expectancy(self, area, year=2010, sex="female"):
        return self.indicator(f"life_expectancy_{sex}", area, year)

    def findings(self, area):
        query = "select code, message from findings where scenario = ? and area = ?"
        return self.results.mapping(query, self.scenario, area)


def births_at(rates, projection, area, year=2010):
    return pytest.approx(5 * rates @ projection.midpoint_women(area, year))
