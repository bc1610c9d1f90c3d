"""Long tables in, long tables out: what the Python models call to reach the array methods.

Series of one shape and one choice of settings go through a method together, so the loops here run over a few kinds of
series and never over areas.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from cohortcast.methods.adjacent_cohort import step_ratios
from cohortcast.methods.annual_totals import fit_totals
from cohortcast.methods.karup_king import split_groups
from cohortcast.methods.raking import rake
from cohortcast.methods.residual_years import project_single_years

_PANELS = ["first", "middle", "last"]


def convert_periods(ratios: pd.DataFrame) -> pd.DataFrame:
    """Turn each series' `period_ratio` by `age_group` into its `step_ratio`."""
    ratios = ratios.sort_values(["series", "age_group"], ignore_index=True)
    converted = np.empty(len(ratios))
    for alike, ages in _kinds(ratios, ["series"], ["steps", "refit_weight"]):
        steps, weight = alike["steps"].iloc[0], alike["refit_weight"].iloc[0]
        matrix = _matrix(alike, "period_ratio", ages)
        converted[alike.index] = step_ratios(matrix, int(steps), None if pd.isna(weight) else float(weight)).ravel()
    return ratios[["series", "age_group"]].assign(step_ratio=converted)


def split_into_ages(groups: pd.DataFrame, shares: pd.DataFrame, coefficients: pd.DataFrame) -> pd.DataFrame:
    """Split the five-year groups of each series and year, keeping the given `shares` of single ages."""
    by_panel = coefficients.set_index(["panel", "fifth", "neighbour"]).sort_index().loc[_PANELS]
    panels = by_panel["coefficient"].to_numpy().reshape(3, 5, 3)
    groups = groups.sort_values(["series", "year", "age_from"], ignore_index=True)
    groups["is_closed"] = groups["first_open_share"].notna()
    given = shares.pivot(index="series", columns="age", values="share")
    parts = []
    for alike, size in _kinds(groups, ["series", "year"], ["karup_king_limit", "is_closed"]):
        first = alike.iloc[::size]
        fixed = given.reindex(index=first["series"], columns=range(5 * (size - 1))).to_numpy(float)
        ages = split_groups(
            _matrix(alike, "population", size),
            panels,
            first["first_open_share"].to_numpy(float) if first["is_closed"].iloc[0] else None,
            float(first["karup_king_limit"].iloc[0]),
            fixed.reshape(len(first), size - 1, 5),
        )
        parts.append(_by_age(first["series"].to_numpy(), first["year"].to_numpy(), ages))
    return _stack(parts)


def follow_cohorts(launch: pd.DataFrame, groups: pd.DataFrame) -> pd.DataFrame:
    """Carry each series' single ages from the launch through the cycles of its five-year `groups`."""
    groups = groups.sort_values(["series", "year", "age_from"])
    launch = launch.sort_values(["series", "age"], ignore_index=True)
    launch["dates"] = launch["series"].map(groups.groupby("series")["year"].nunique())
    parts = []
    for alike, ages in _kinds(launch, ["series"], ["dates", "college_adjustment", "college_pattern"]):
        series = alike["series"].to_numpy()[::ages]
        own = groups[groups["series"].isin(series)]
        shape = (len(series), int(alike["dates"].iloc[0]), -1)
        years = project_single_years(
            _matrix(alike, "population", ages),
            own["population"].to_numpy(float).reshape(shape)[:, 1:],
            _matrix(alike, "person_years", ages),
            own["births"].to_numpy(float).reshape(shape)[:, 1:, 0],
            bool(alike["college_adjustment"].iloc[0]),
            alike["college_pattern"].iloc[0] == "own",
        )
        calendar = own["year"].to_numpy().reshape(shape)[:, :1, 0] + np.arange(years.shape[1])
        parts.append(_by_age(np.repeat(series, years.shape[1]), calendar.ravel(), years.reshape(-1, ages)))
    return _stack(parts)


def rake_to_leaders(tables: pd.DataFrame) -> pd.DataFrame:
    """Rake each series' `population` to its leader's `age_total`, keeping the series' five-year groups."""
    tables = tables.sort_values(["series", "year", "age"], ignore_index=True).assign(group=lambda t: t["age"] // 5)
    raked = rake(
        tables["population"].to_numpy(float),
        tables.groupby(["series", "year", "group"]).ngroup().to_numpy().astype(np.int64),
        tables.groupby(["leader_series", "year", "age"]).ngroup().to_numpy().astype(np.int64),
        tables["age_total"].to_numpy(float),
    )
    return tables[["series", "year", "age"]].assign(population=raked)


def rake_cells(cells: pd.DataFrame) -> pd.DataFrame:
    """Rake each cell's `population` to its `column_total`, keeping the sum of its row."""
    cells = cells.sort_values("cell", ignore_index=True)
    rows, columns = (cells[name].to_numpy(np.int64) for name in ("row_id", "column_id"))
    raked = rake(cells["population"].to_numpy(float), rows, columns, cells["column_total"].to_numpy(float))
    return cells[["cell"]].assign(population=raked)


def fit_annual_totals(totals: pd.DataFrame) -> pd.DataFrame:
    """Give each anchor a yearly `total` that passes through its `fixed` years."""
    totals = totals.sort_values(["anchor", "year"], ignore_index=True)
    fitted = np.empty(len(totals))
    for alike, years in _kinds(totals, ["anchor"], ["is_smoothed"]):
        preliminary, fixed = _matrix(alike, "preliminary", years), _matrix(alike, "fixed", years)
        fitted[alike.index] = fit_totals(preliminary, fixed, bool(alike["is_smoothed"].iloc[0])).ravel()
    return totals[["anchor", "year"]].assign(total=fitted)


def _kinds(table: pd.DataFrame, series: list[str], settings: list[str]) -> Iterator[tuple[pd.DataFrame, int]]:
    """Yield the rows of the series that share a length and their settings, with that length."""
    lengths = table.groupby(series)[series[0]].transform("size")
    for _, alike in table.groupby([lengths, *(table[name] for name in settings)], dropna=False):
        yield alike, int(lengths[alike.index[0]])


def _matrix(table: pd.DataFrame, column: str, width: int) -> NDArray[np.float64]:
    return table[column].to_numpy(np.float64).reshape(-1, width)


def _by_age(series: NDArray[np.int64], years: NDArray[np.int64], population: NDArray[np.float64]) -> pd.DataFrame:
    rows, ages = population.shape
    return pd.DataFrame(
        {
            "series": np.repeat(series, ages).astype(np.int32),
            "year": np.repeat(years, ages).astype(np.int32),
            "age": np.tile(np.arange(ages, dtype=np.int32), rows),
            "population": population.ravel(),
        }
    )


def _stack(parts: list[pd.DataFrame]) -> pd.DataFrame:
    nothing = np.empty(0, np.int64)
    return pd.concat(parts or [_by_age(nothing, nothing, np.empty((0, 1)))], ignore_index=True)
