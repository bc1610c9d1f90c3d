"""Long tables in, ranges out: replay each area, add its draws to its parents', and keep only what is published."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from cohortcast.methods.simulation.errors import COMPONENTS, Array, Shape, paths, stream
from cohortcast.methods.simulation.replay import Errors, Ledger, replay

# Each statistic of drawn_ranges, with the share of the draws that lie below it.
_QUANTILES = {-80: 0.1, -180: 0.9, -95: 0.025, -195: 0.975}
# Arrays of this many numbers stay in the processor's cache.
_CHUNK = 150_000
_LEDGER = ("start_population", "births", "deaths", "end_population", "motherhood", "mobility", "headship")


class Futures:
    """Call it with one run of series after another. It holds the sums of the parents that are unfinished."""

    def __init__(self, bands: pd.DataFrame) -> None:
        self._bands = bands
        self._open: dict[int, tuple[Array, Array]] = {}
        self._paths = lru_cache(maxsize=64)(paths)

    def __call__(
        self, series: pd.DataFrame, cohorts: pd.DataFrame, bands: pd.DataFrame, shocks: pd.DataFrame, sums: pd.DataFrame
    ) -> pd.DataFrame:
        series = series.sort_values("series")
        cohorts = cohorts.sort_values(["series", "year_to", "age_from"])
        bands = bands.sort_values(["series", "year_to", "band"])
        shocks = shocks.sort_values(["series", "source"])
        kinds = series[["scenario", "has_ages"]]
        found = [_rows([], np.empty(0, np.float32), np.empty((0, 0, 0, 0), dtype=np.float32), [])]
        for _, alike in series.groupby((kinds != kinds.shift()).any(axis=1).cumsum()):
            found += self._draw(
                alike, *(rows[rows["series"].isin(alike["series"])] for rows in (cohorts, bands, shocks, sums))
            )
        return pd.concat(found, ignore_index=True)

    def _draw(
        self, series: pd.DataFrame, cohorts: pd.DataFrame, bands: pd.DataFrame, shocks: pd.DataFrame, sums: pd.DataFrame
    ) -> Iterator[pd.DataFrame]:
        """The series are neighbours of one scenario, and have the same ages."""
        [settings] = series.head(1).to_dict("records")
        numbers = series["series"].tolist()
        years, ages = np.unique(cohorts["year_to"]), np.unique(cohorts["age_from"])
        shape = Shape(len(years), settings["step_years"], settings["simulations"], settings["simulation_seed"])
        cells = np.array([cohorts[name].to_numpy(np.float32).reshape(len(series), len(years), -1) for name in _LEDGER])
        weights = self._band_weights(cohorts.head(len(ages)), bands, cells[3])
        growth = cells[3].sum(2, dtype=np.float64) - cells[0, :, :1].sum(2, dtype=np.float64)
        sources = _by_series(shocks)
        places = _by_series(sums)

        finished: dict[int, Array] = {}
        kept: dict[int, Array] = {}
        chances: dict[int, Array] = {}
        shared: dict[int, Array] = {}
        size = max(_CHUNK // (len(ages) * shape.draws), 1)
        for first in range(0, len(numbers), size):
            chunk = slice(first, first + size)
            ledger = Ledger(*cells[:, chunk], ages=ages, step_years=shape.step_years)  # type: ignore[misc]
            errors = self._errors(shape, ages, settings["simulation_scale"], [sources[n] for n in numbers[chunk]])
            drawn = replay(ledger, errors, weights[chunk])
            for number, departures, change in zip(numbers[chunk], drawn, growth[chunk], strict=True):
                for row in places[number]:
                    before, grown = self._open.pop(row["place"], (0, 0))
                    total, grown = before + departures, grown + change
                    if row["last_series"] > number:
                        self._open[row["place"]] = total.astype(np.float64), grown
                        continue
                    if row["is_shared"]:
                        # The other parts of the build have more to add, so each draw is given, after the growth.
                        shared[row["place"]] = np.insert(total, 0, grown[:, None], axis=2)
                        continue
                    finished[row["place"]] = _quantiles(total)
                    chances[row["place"]] = (total[:, :1] > -grown[:, None, None]).mean(2, keepdims=True)
                    if settings["keep_draws"]:
                        kept[row["place"]] = total[:, :1].copy()
        draws = range(1, shape.draws + 1)
        for values, statistics in ((finished, _QUANTILES), (chances, [0]), (kept, draws), (shared, [0, *draws])):
            if values:
                yield _rows(list(values), years, np.array(list(values.values())), list(statistics))

    def _band_weights(self, groups: pd.DataFrame, bands: pd.DataFrame, people: Array) -> Array:
        """A band departs from its projection by as large a share as the age groups that it lies in."""
        if bands.empty:
            return np.zeros((*people.shape[:2], 0, people.shape[2]), dtype=np.float32)
        first, until = groups["age_from"].to_numpy(), groups["age_until"].to_numpy()
        spans = self._bands[["age_from", "age_until"]].to_numpy()
        shared = np.maximum(np.minimum(spans[:, 1:], until) - np.maximum(spans[:, :1], first), 0) / (until - first)
        shares = pd.DataFrame(shared).groupby(self._bands["band"].to_numpy()).sum().to_numpy()
        within = people @ shares.T
        projected = bands["population"].to_numpy().reshape(within.shape)
        factors = np.divide(projected, within, out=np.ones_like(within), where=within > 1e-6)
        weights: Array = (factors[..., None] * shares).astype(np.float32)
        return weights

    def _errors(self, shape: Shape, ages: Array, scale: float, areas: list[list[dict[str, Any]]]) -> Errors:
        summed = np.zeros((len(areas), shape.steps, len(COMPONENTS), shape.draws), dtype=np.float32)
        by_age = np.zeros((len(areas), len(ages), shape.draws), dtype=np.float32)
        chance = np.empty((len(areas), len(ages) + 2, shape.draws), dtype=np.float32)
        # Migrants' ages err by five-year groups, whatever the step.
        groups = (ages // 5).astype(int)
        tilt = 0.0
        for area, sources in enumerate(areas):
            for row in sources:
                drawn, wildness = self._paths(shape, row["source"])
                summed[area] += drawn * np.array([[row[name]] for name in COMPONENTS], dtype=np.float32)
                if row["ages"] and len(ages) > 1:
                    noise = stream(shape, f"ages of {row['source']}").standard_normal(
                        (groups[-1] + 1, shape.draws), np.float32
                    )
                    by_age[area] += noise[groups] * (row["ages"] * wildness)
                if row["is_lowest"]:
                    tilt = row["movers_tilt"]
                    stream(shape, f"chance of {row['source']}").standard_normal(dtype=np.float32, out=chance[area])
        named = dict(zip(COMPONENTS, np.moveaxis(summed, 2, 0), strict=True))
        return Errors(**named, by_age=by_age, chance=chance * np.float32(scale), movers_tilt=tilt)


def _by_series(table: pd.DataFrame) -> dict[int, list[dict[str, Any]]]:
    rows = defaultdict(list)
    for row in table.to_dict("records"):
        rows[row["series"]].append({str(name): value for name, value in row.items()})
    return rows


def _quantiles(draws: Array) -> Array:
    ordered = np.sort(draws)
    # These places leave the stated share of all possible futures on either side, however few were drawn.
    places = np.clip(np.array(list(_QUANTILES.values())) * (draws.shape[-1] + 1) - 1, 0, draws.shape[-1] - 1)
    below, above = ordered[..., np.floor(places).astype(int)], ordered[..., np.ceil(places).astype(int)]
    between: Array = below + (above - below) * (places % 1)
    return between


def _rows(places: list[int], years: Array, values: Array, statistics: list[int]) -> pd.DataFrame:
    """`values` are by place, year, measure and statistic."""
    keys = np.meshgrid(places, years, np.arange(values.shape[2]), statistics, indexing="ij", copy=False)
    names = ("place", "year", "measure_id", "statistic")
    columns = {name: key.astype(np.int32).ravel() for name, key in zip(names, keys, strict=True)}
    return pd.DataFrame({**columns, "value": values.astype(np.float64).ravel()})
