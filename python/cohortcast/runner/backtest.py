"""Add to a loaded study one scenario for each method and each earlier launch that it allows."""

from collections.abc import Sequence
from dataclasses import dataclass

import duckdb

from cohortcast.results.errors import BuildRefusedError
from cohortcast.study.settings import read_definitions

# A count serves if it has ages for nearly all of today's lowest-level areas, under their own codes or earlier ones.
_COUNTS = """
    with lowest as (
        select area from study.areas
        where is_reference is distinct from 'yes'
            and area not in (select parent from study.areas where parent is not null)
    ),

    counted as (
        select area, year, age from study.population
        union all
        select changes.area, population.year, population.age
        from study.population join study.area_changes as changes
            on population.area = changes.old_area and population.year < coalesce(changes.year, 9999)
    )

    select year, count(distinct area) filter (age is not null) >= 0.9 * (select count(*) from lowest) as has_ages
    from counted semi join lowest using (area)
    group by year order by year
"""

_NAME_THE_UNNAMED = """
    insert into study.settings (scenario, setting, value)
    select 'base', 'is_backtest', 'no'
    where not exists (
        select 1 from (
            select scenario from study.settings
            union all select scenario from study.assumptions
            union all select scenario from study.target_sharing
        ) where scenario is not null
    )
"""


@dataclass(frozen=True)
class Backtest:
    """The methods and launch years to try. None given means all."""

    methods: Sequence[str] = ()
    launches: Sequence[int] = ()

    def add_scenarios(self, connection: duckdb.DuckDBPyConnection) -> None:
        counts = dict(connection.execute(_COUNTS).fetchall())
        rows = [
            (f"{method} from {launch}", setting, value)
            for method in self._methods()
            for launch in self._launches(counts)
            for setting, value in _settings(method, launch, max(counts)).items()
        ]
        connection.execute(_NAME_THE_UNNAMED)
        named = {name for (name,) in connection.execute("select scenario from study.settings").fetchall()}
        if taken := sorted(named & {name for name, _, _ in rows}):
            raise BuildRefusedError(f"The backtest needs the scenario name {taken[0]!r}: rename yours.")
        connection.executemany("insert into study.settings (scenario, setting, value) values (?, ?, ?)", rows)

    def _methods(self) -> list[str]:
        known = list(read_definitions()["method"].choices)
        if unknown := [method for method in self.methods if method not in known]:
            raise BuildRefusedError(f"There is no method {unknown[0]!r}. Choose from {', '.join(known)}.")
        return list(dict.fromkeys(self.methods)) or known

    def _launches(self, counts: dict[int, bool]) -> list[int]:
        allowed = [year for year, has_ages in counts.items() if has_ages][1:]
        allowed = [year for year in allowed if year < max(counts)]
        if not allowed:
            raise BuildRefusedError(
                "A backtest needs three counts: two by age to launch from, and a later one to score against. "
                f"This study has counts of {', '.join(map(str, counts))}."
            )
        if unknown := [year for year in self.launches if year not in allowed]:
            years = ", ".join(map(str, allowed))
            raise BuildRefusedError(f"This study cannot be launched in {unknown[0]} and scored. Choose from {years}.")
        return list(dict.fromkeys(self.launches)) or allowed


def _settings(method: str, launch: int, last_count: int) -> dict[str, str | None]:
    # The blanks undo what the study sets for all its scenarios.
    return {
        "method": method,
        "launch_year": str(launch),
        "horizon_year": str(last_count),
        "is_backtest": "yes",
        "variants": "no",
        "data_until": None,
        "single_years_until": None,
    }
