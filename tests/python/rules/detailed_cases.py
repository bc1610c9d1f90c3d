"""The cases of a second shared study, which has subgroups and single years of age, and closes at 85."""

import numpy as np

from rules.cases import SEXES, Area, Projection, flat, survivors
from support.studies import age_labels

CASES = []


def case(function):
    CASES.append(function)
    return function


@case
def subgroups(study):
    study.add("subgroups", subgroup="major")
    study.add("subgroups", subgroup="minor")
    study.add("subgroups", subgroup="overlap", overlaps="yes")


def single_person_years(sex, level=1.0):
    """L(x) for single ages up to 100+."""
    alive = survivors(sex, level)
    return np.add.reduceat((alive[1:] + alive[:-1]) / 40, np.arange(101) * 20)


def in_groups(ages):
    return np.add.reduceat(ages, np.arange(0, len(ages), 5))


def jagged(size, seed):
    """Single ages up to 100+ that no formula would guess."""
    generator = np.random.default_rng(seed)
    return {sex: size * single_person_years(sex) * generator.uniform(0.8, 1.2, 101) for sex in SEXES}


def grouped(people):
    return {sex: in_groups(counts) for sex, counts in people.items()}


def together(*parts):
    return {sex: sum(people[sex] for people in parts) for sex in SEXES}


class Place(Area):
    """An area whose people are in the subgroup `major`, unless others are given."""

    def child(self, name):
        return Place(self.study, f"{self.code}/{name}", parent=self.code)

    def people(self, major, year=2010, minor=None, overlap=None, labels=None):
        """Counts up to 100+, in five-year groups or single ages as their length says."""
        nobody = {sex: 0 * counts for sex, counts in major.items()}
        labels = labels or age_labels(5 if len(major["male"]) == len(flat()["male"]) else 1, 100)
        for subgroup, people in {"major": major, "minor": minor or nobody, "overlap": overlap or nobody}.items():
            for sex, counts in people.items():
                for age, count in zip(labels, counts, strict=True):
                    self.add("population", year=year, subgroup=subgroup, sex=sex, age=age, population=count)
        return self

    def single_life_table(self, level=1.0):
        for sex in SEXES:
            for age, years in zip(age_labels(1, 100), single_person_years(sex, level), strict=True):
                self.add("life_tables", year=2010, sex=sex, age=age, person_years=100_000 * years)
        return self


class DetailedProjection(Projection):
    def of_subgroup(self, value, area, subgroup, year=2010, sex="female"):
        return self.component(f"case when subgroup = '{subgroup}' then {value} end", area, year, sex)

    def ages(self, area, year, sex=None, subgroup=None):
        """Single ages up to 85+. A parent is the sum of its lowest-level areas."""
        values = self.results.column(
            """select sum(population) from (
                from population_single_year union all by name from parent_population_single_year
            )
            where scenario = ? and area = ? and year = ? and sex = coalesce(?, sex) and subgroup = coalesce(?, subgroup)
            group by age order by age""",
            *(self.scenario, area, int(year), sex, subgroup),
        )
        assert len(values) == 86, f"no single ages for {area} in {year}"
        return np.array(values)

    def totals(self, area, years):
        return np.array([self.ages(area, year).sum() for year in years])
