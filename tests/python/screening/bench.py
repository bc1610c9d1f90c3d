"""Run the screens on results that are made by hand, so that no rule of the projection plays a part."""

import re

import duckdb
import numpy as np
import pandas as pd

from cohortcast.results.lineage.project import Project
from cohortcast.study import load_study, read_study
from cohortcast.study.project import project_dir
from support.studies import Study, age_labels

SEXES = ("female", "male")
# Of each sex, in five-year groups up to 85+. That makes 30,600 people.
SOUND = np.array([1000.0] * 13 + [800, 600, 400, 300, 200])


def people(scale=1.0, *, both=None, female=None, male=None):
    """The sound pyramid, with other counts in the groups that start at some ages."""
    pyramid = {sex: SOUND.copy() for sex in SEXES}
    for sex, own in zip(SEXES, (female, male), strict=True):
        for age, count in ((both or {}) | (own or {})).items():
            pyramid[sex][age // 5] = count
    return {sex: scale * counts for sex, counts in pyramid.items()}


class Bench:
    """A study, and the results that it is said to have. Times are in years after the launch."""

    def __init__(self, launch, step):
        self.launch, self.step = launch, step
        self.study = Study()
        self.study.set(launch_year=launch, step_years=step, horizon_year=launch + 30)
        self.made = {"census": [], "projected_population": [], "ledger": [], "life_expectancy": []}

    def parent(self, area, life=(80, 83)):
        self.study.add("areas", area=area)
        self._live(area, life)

    def area(self, area, path=None, *, parent=None, life=(80, 83), yearly=(300, 300)):
        """`path` gives the people at some times; they change on a straight line between them, and then stay."""
        path = {0: people()} | (path or {})
        times = sorted(path)

        def at(time, sex):
            return np.array([np.interp(time, times, [path[t][sex][i] for t in times]) for i in range(18)])

        self.study.add("areas", area=area, parent=parent)
        self._live(area, life)
        for sex in SEXES:
            for time in (time for time in times if time <= 0):
                self._count("census", area, time, sex, at(time, sex))
                for age, count in zip(age_labels(5, 85), at(time, sex), strict=True):
                    self.give("population", area, time, sex=sex, age=age, population=count)
            for time in range(0, 31, self.step):
                self._count("projected_population", area, time, sex, at(time, sex))
        for time in range(0, 30, self.step):
            start, end = (sum(at(each, sex).sum() for sex in SEXES) for each in (time, time + self.step))
            births, deaths = (count * self.step for count in yearly)
            step = {"start_population": start, "end_population": end, "births": births, "deaths": deaths}
            self._make("ledger", area, time, year_to=self.launch + time + self.step, **step)

    def give(self, table, area, time, **row):
        self.study.add(table, area=area, year=self.launch + time, **row)

    def record(self, area, births, deaths, net_migrants, **row):
        """Record these events in each of the four years after the launch."""
        for time in range(4):
            self.give("births", area, time, births=births)
            self.give("deaths", area, time, deaths=deaths)
            self.give("migration", area, time, net_migrants=net_migrants, **row)

    def screen(self, folder):
        """Return each warning's figures, by scenario, area and code."""
        project, connection = Project(project_dir()), duckdb.connect()
        load_study(read_study(self.study.write(folder)), connection)
        connection.execute("create schema dbt")
        for key in ("scenario", "area", "subgroup", "sex", "source"):
            connection.execute(f"create type {key}_key as varchar")
        ready = set()

        def make(name):
            if name in ready:
                return
            ready.add(name)
            table = project.tables.get(name)
            if name in self.made:
                connection.register("made", pd.DataFrame(self.made[name]))
                query = "select scenario, made.* from made, dbt.stg_scenarios"
            elif table.label.startswith("study."):
                query = f"from {table.label}"
            elif table.is_input:
                path = duckdb.ConstantExpression(str(table.path))
                query = f"from read_csv({path}, auto_type_candidates = ['double'])"
            else:
                query = project.render(table)[0]
            for source in re.findall(r"\bdbt\.(\w+)", query):
                make(source)
            connection.execute(f"create table dbt.{name} as {query}")

        make("screening_findings")
        return {row[:3]: row[3] for row in connection.execute("from dbt.screening_findings").fetchall()}

    def _live(self, area, life):
        for time in range(0, 31, self.step):
            for sex in SEXES:
                self._make("life_expectancy", area, time, sex=sex, life_expectancy=np.interp(time, [0, 30], life))

    def _count(self, table, area, time, sex, counts):
        for age in range(0, 86, self.step):
            count = counts[age // 5] * (1 if age == 85 else self.step / 5)
            ages = {"age_from": age, "age_until": 111 if age == 85 else age + self.step}
            flags = {"is_lowest": True, "is_additive": True}
            self._make(table, area, time, sex=sex, population=count, population_rounded=round(count), **ages, **flags)

    def _make(self, table, area, time, **row):
        self.made[table].append({"area": area, "year": self.launch + time, "subgroup": "all", **row})
