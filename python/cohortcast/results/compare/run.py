"""One side of a comparison: the totals of one scenario of some results, and what it was made from."""

from calendar import month_name
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cohortcast.results.database import Database

_SINGLE_YEARS = """
    select area, year, sum(population) as population
    from (from population_single_year union all by name from parent_population_single_year)
    where scenario = $1
    group by all
"""
_TOTALS = f"""
    with steps as (select area, year, population from population_totals where scenario = $1)
    from steps union all (from ({_SINGLE_YEARS}) anti join steps using (area, year))
"""
_COMPONENTS = """
    select area, year, births, -deaths as deaths, net_migrants as migration, transfers + adjustment as adjustment
    from component_totals where scenario = $1
"""
_AREAS = """
    select area, name, parent, is_lowest, list(ancestor order by distance) filter (distance > 0) as above
    from areas inner join area_ancestors using (area)
    where area in (select area from population_totals where scenario = $1)
    group by area, name, parent, is_lowest, sort_order
    order by sort_order
"""

Weights = Mapping[str, int]
"""Areas to add, with 1, and to take away, with -1."""


def in_words(date: int) -> str:
    """A date is a number of months since January of the year 0."""
    return f"1 {month_name[date % 12 + 1]} {date // 12}"


@dataclass(frozen=True)
class Place:
    code: str
    name: str
    is_lowest: bool
    above: tuple[str, ...]
    """The codes of its parent, its parent's parent, and so on."""

    def __str__(self) -> str:
        return self.code if self.name == self.code else f"{self.name} ({self.code})"


class Run:
    def __init__(self, database: Database, scenario: str, title: str) -> None:
        """`title` names it in sentences."""

        def frame(query: str) -> pd.DataFrame:
            return database.connection.execute(query, [scenario]).df()

        self.path, self.scenario, self.title = database.path, scenario, title
        [(method, launch, horizon, step, month)] = database.rows(
            "select method, launch_year, horizon_year, step_years, reference_month from scenarios where scenario = ?",
            scenario,
        )
        self.method: str = method
        self.launch_year: int = launch
        self.horizon_year: int = horizon
        self.step_years: int = step
        self.month: int = month
        self.places = {
            code: Place(code, name or code, is_lowest, tuple(above or ()))
            for code, name, _, is_lowest, above in database.rows(_AREAS, scenario)
        }
        self.records = frame("select kind, name, value, source from run where coalesce(scenario = $1, true)")
        self._totals, self._components = frame(_TOTALS), frame(_COMPONENTS)
        self._history = database.connection.execute("select area, year, population from population_history").df()

        tables = database.tables()
        self.assumptions = None
        if "scenario_assumptions" in tables:
            self.assumptions = database.rows(
                """
                    select area, measure, year, year_to, subgroup, to_subgroup, sex, age_from, age_to, value
                    from scenario_assumptions where scenario = ? order by all
                """,
                scenario,
            )
        self.with_borrowed_ages: set[str] = set()
        if "borrowed_ages" in tables:
            self.with_borrowed_ages = {*database.column("select area from borrowed_ages where scenario = ?", scenario)}

    def __str__(self) -> str:
        steps = "yearly steps" if self.step_years == 1 else f"steps of {self.step_years} years"
        launch = in_words(self.date(self.launch_year))
        return f"scenario {self.scenario}, method {self.method}, from {launch} to {self.horizon_year} in {steps}"

    @property
    def years(self) -> set[int]:
        """The years that have a published total."""
        return set(self._totals["year"].tolist())

    def date(self, year: int) -> int:
        return year * 12 + self.month - 1

    def is_step(self, date: int) -> bool:
        return (date - self.date(self.launch_year)) % (12 * self.step_years) == 0

    def population(self, areas: Weights, date: int) -> float:
        """Return the published total, or else the point on the line through the two nearest."""
        totals = _summed(self._totals, areas)["population"]
        if totals.empty:
            return 0.0
        dates = [self.date(year) for year in totals.index]
        after = int(np.clip(np.searchsorted(dates, date), 1, len(dates) - 1))
        share = (date - dates[after - 1]) / (dates[after] - dates[after - 1])
        return float(totals.iloc[after - 1] * (1 - share) + totals.iloc[after] * share)

    def components(self, areas: Weights, start: int, end: int) -> dict[str, float] | None:
        """Return the persons that each component adds between two dates, at an even pace within a step."""
        steps = _summed(self._components, areas)
        if steps.empty:
            return None
        months = 12 * self.step_years
        first = np.array([self.date(year) for year in steps.index])
        shares = (np.clip(end - first, 0, months) - np.clip(start - first, 0, months)) / months
        return {name: float(steps[name].to_numpy() @ shares) for name in steps.columns}

    def counts(self, areas: Weights) -> dict[int, float]:
        """Return the study's own totals, in the years up to the launch."""
        counts = _summed(self._history, areas)["population"]
        return {year: count for year, count in zip(counts.index, counts, strict=True) if year <= self.launch_year}


def _summed(rows: pd.DataFrame, areas: Weights) -> pd.DataFrame:
    """Add up the areas' figures, in the years that all of them have."""
    rows = rows[rows["area"].isin(list(areas))]
    by_year = rows.drop(columns=["area", "year"]).mul(rows["area"].map(areas), axis=0).groupby(rows["year"])
    return by_year.sum()[by_year.size() == len(areas)]
