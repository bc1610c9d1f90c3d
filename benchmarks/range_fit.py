"""Fit the sizes of the simulated errors to backtests, with the product's own models and replay."""

import re
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from cohortcast.methods.simulation.futures import Futures
from cohortcast.results.lineage.project import Project
from cohortcast.study.project import project_dir

BANDS = {"0-19": (0, 19), "20-24": (20, 24), "20-64": (20, 64), "65+": (65, 999), "85+": (85, 999)}
# Each figure, and the sizes that are scaled until its 80% range covers 80%.
_KNOBS = {
    "total": ["migration_own"],
    "20-24": ["ages"],
    "65+": ["retirees"],
    "births": ["fertility_all", "fertility_parent", "fertility_own"],
    "85+": ["mortality_all", "mortality_parent", "mortality_own"],
}
_PROJECT = Project(project_dir())
_ROUNDS = 8
_FITTING_DRAWS = 100

_OBSERVED = """
    with
    errors as (
        select substr(forecast, 10) as scenario, * from backtest_errors
        where forecast like 'scenario %' and horizon = 10
    ),
    figures as (
        select scenario, area, year, 'total' as measure, projected, observed from errors where age_from is null
        union all
        select scenario, area, year, band, sum(projected), sum(observed)
        from errors join bands on age_from between first and last
        group by all
        union all
        select
            scenario, area, year_to, event,
            any_value(if(event = 'births', births, deaths)), sum(events * within / days)
        from (
            select
                *,
                period_end - period_start as days,
                least(period_end, make_date(year_to, reference_month, 1))
                - greatest(period_start, make_date(year, reference_month, 1)) as within
            from component_totals join scenarios using (scenario) join staging.stg_events using (area)
            where year_to = horizon_year and event in ('births', 'deaths') and layer = 0
        )
        where within > 0
        group by scenario, area, year, year_to, event
        having sum(within) > 360 * (year_to - year)
    )
    select figures.*, areas.parent, areas.is_lowest, widths.width_80, size, change, has_recent_migration
    from figures
    join areas using (area)
    left join evaluation.interval_widths as widths using (scenario, area, year)
    left join (select * exclude (parent) from evaluation.simulated_areas) using (scenario, area)
    where least(projected, observed) > 0 and (measure != 'total' or projected >= 100)
"""


class Backtests:
    """A build with simulations, launched ten years before a count, whose steps were kept."""

    def __init__(self, path: Path) -> None:
        self._connection = duckdb.connect(str(path), read_only=True)
        spans = [(band, *ages) for band, ages in BANDS.items()]
        self._connection.register("bands", pd.DataFrame(spans, columns=["band", "first", "last"]))
        self.observed = self.frame(_OBSERVED).assign(error=lambda rows: np.log(rows["observed"] / rows["projected"]))
        self.parents = sorted(set(self.observed.query("is_lowest")["parent"].dropna()))
        self.shipped = self.frame("from reference.simulation_errors").set_index("parameter")["value"]

    def frame(self, query: str) -> pd.DataFrame:
        return self._connection.execute(query).df()

    def score(self, sizes: pd.Series, parents: list[str] | None = None, draws: int | None = None) -> pd.DataFrame:
        """Draw the areas within `parents` as if they were the whole study, and set their ranges beside the counts."""
        within = "true" if parents is None else f"area in (select area from areas where parent in {tuple(parents)})"
        self._connection.register("sizes", sizes.reset_index())
        tables = {
            "simulation_errors": "sizes",
            "trend_errors": f"(from evaluation.trend_errors where {within})",
            "simulation_series": f"(from evaluation.simulation_series where {within})",
        }

        def model(name: str) -> str:
            text = _PROJECT.render(_PROJECT.tables[name])[0].replace("area_key", "varchar")
            return re.sub(r"dbt\.(\w+)", lambda read: tables.get(read[1], _PROJECT.tables[read[1]].label), text)

        tables["learned_scales"] = f"({model('learned_scales')})"
        tables["error_sizes"] = f"({model('error_sizes')})"
        series = self.frame(f"from {tables['simulation_series']}")
        chosen = f"semi join {tables['simulation_series']} as chosen using (series)"
        sums = self.frame(model("simulation_sums"))
        drawn = Futures(self.frame("from staging.stg_age_bands"))(
            series.assign(simulations=draws or series["simulations"]),
            self.frame(f"from evaluation.simulation_cohorts {chosen}"),
            self.frame(f"from evaluation.simulation_bands {chosen}"),
            self.frame(model("simulation_shocks")),
            sums[["series", "place", "last_series", "is_shared"]],
        )
        drawn["measure"] = drawn["measure_id"].map(
            {0: "total", 1: "births", 2: "deaths", **dict(enumerate(sorted(BANDS), 4))}
        )
        ends = drawn.dropna().pivot(index=["place", "year", "measure"], columns="statistic", values="value")
        places = sums[["place", "scenario", "area"]].drop_duplicates().astype({"scenario": str, "area": str})
        rows = self.observed.merge(places).merge(ends.reset_index())
        return _scored(rows)


def _scored(rows: pd.DataFrame) -> pd.DataFrame:
    miss = rows["observed"] - rows["projected"]
    low, high = (np.log(np.maximum(1 + rows[end] / rows["projected"], 1e-3)) for end in (-80, -180))
    return rows.assign(
        within_80=miss.between(rows[-80], rows[-180]),
        within_95=miss.between(rows[-95], rows[-195]),
        stretch=np.where(miss > 0, rows["error"] / high, rows["error"] / low),
        score=_interval_score(rows["error"], low, high),
        widths_score=_interval_score(rows["error"], -rows["width_80"], rows["width_80"]),
    )


def _interval_score(error: pd.Series, low: pd.Series, high: pd.Series) -> pd.Series:
    """Winkler's score of an 80% range, in percent: its width, and ten times any miss beyond it."""
    return 100 * (high - low + 10 * (low - error).clip(lower=0) + 10 * (error - high).clip(lower=0))


def _parts(rows: pd.DataFrame) -> tuple[float, float, pd.Series]:
    """Return the spread of the error that a launch shares and of that of a parent, and the errors that are left."""
    by_parent = rows.groupby(["scenario", "parent"])["error"].median()
    by_launch = by_parent.groupby("scenario").mean()
    own = rows["error"] - rows.groupby(["scenario", "parent"])["error"].transform("median")
    return float(np.sqrt((by_launch**2).mean())), float((by_parent - by_launch).std()), own


def fit(
    counties: Backtests, parents: list[str], towns: Backtests | None = None, homes: pd.DataFrame | None = None
) -> pd.Series:
    """Return the sizes that the counties within `parents` give. Those of towns and headship need data of their own."""
    sizes = counties.shipped.copy()
    rows = counties.observed.query("is_lowest and parent in @parents").set_index(["scenario", "area"])
    totals = rows.query("measure == 'total'")
    sizes["migration_all"], sizes["migration_parent"], own = _parts(totals)
    # The births are those of the second five years, in which a rate has strayed 1.3 times as far as over all ten.
    for component, figure, reach in (("fertility", "births", 1.3), ("mortality", "85+", 1)):
        beyond = rows[rows["measure"] == figure].copy()
        beyond["error"] = (beyond["error"] - totals["error"].reindex(beyond.index)) / reach
        sizes[f"{component}_all"], sizes[f"{component}_parent"], left = _parts(beyond)
        sizes[f"{component}_own"] = left.abs().median()

    traits = [np.log(totals["size"].clip(100, 1e6) / 25000), totals["change"].clip(upper=0.4)]
    design = np.column_stack([np.ones(len(totals)), *traits, totals["has_recent_migration"].eq(False)]).astype(float)
    _, sizes["size_power"], sizes["change_slope"], unknown = np.linalg.lstsq(design, np.log(own.abs() + 0.003))[0]
    sizes["without_recent_migration"] = np.exp(unknown)

    trials = counties.frame("from evaluation.trend_errors join areas using (area)").query("parent in @parents")

    def yardstick() -> float:
        """How far a mere trend misses, against an own error, so that all these areas together have a scale of 1."""
        spread = (trials["size"].clip(100, 1e6) / 25000) ** sizes["size_power"]
        spread *= np.exp(sizes["change_slope"] * trials["change"].clip(upper=0.4))
        return float((trials["error"].abs() / spread).quantile(0.8) / sizes["migration_own"])

    # The same start, whatever was shipped before.
    sizes[["migration_own", "ages", "retirees"]] = 0.03
    for _ in range(_ROUNDS):
        sizes["yardstick"] = yardstick()
        scored = counties.score(sizes, parents, _FITTING_DRAWS).query("is_lowest")
        for measure, knobs in _KNOBS.items():
            sizes[knobs] *= np.clip(scored["stretch"][scored["measure"] == measure].quantile(0.8) ** 1.5, 0.5, 2)
        scored = scored.query("measure == 'total'")
        small, _, large = scored.groupby(pd.qcut(scored["size"], 3, labels=False))["stretch"].quantile(0.8)
        sizes["size_power"] -= 0.3 * np.log(small / large)
    sizes["yardstick"] = yardstick()

    if towns is not None:
        sizes["town"] = 1
        for _ in range(_ROUNDS):
            scored = towns.score(sizes, draws=_FITTING_DRAWS).query("is_lowest and measure == 'total'")
            sizes["town"] *= scored["stretch"].quantile(0.8) ** 1.5
    if homes is not None:
        heads = totals.reset_index().merge(homes, on=["area", "year"])
        before = homes.assign(year=homes["year"] + 10)[["area", "year", "households"]]
        heads = heads.merge(before, on=["area", "year"], suffixes=("", "_before"))
        heads["error"] = np.log(heads["households"] / heads["observed"] * heads["size"] / heads["households_before"])
        sizes["headship_all"], sizes["headship_parent"], own = _parts(heads)
        sizes["headship_own"] = own.abs().quantile(0.8) / 1.48
    return sizes
