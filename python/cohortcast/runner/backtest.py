"""Add to a loaded study one scenario for each method and each earlier launch that it allows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import duckdb

from cohortcast.results.errors import BuildRefusedError
from cohortcast.study.settings import read_definitions

# How much of today's lowest-level areas each count covers, under their own codes or earlier ones.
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

    select
        year,
        count(distinct area) filter (age is not null) / (select count(*) from lowest) as with_ages,
        count(distinct area) / (select count(*) from lowest) as with_totals,
        year in (
            select year from study.population semi join study.areas as children on population.area = children.parent
            where age is not null
        ) as parents_have_ages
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


_NEARLY_ALL = 0.9


class _Count(NamedTuple):
    year: int
    with_ages: float
    with_totals: float
    parents_have_ages: bool


@dataclass(frozen=True)
class Backtest:
    """The methods and launch years to try. None given means all."""

    methods: Sequence[str] = ()
    launches: Sequence[int] = ()

    def add_scenarios(self, connection: duckdb.DuckDBPyConnection) -> None:
        counts = [_Count(*row) for row in connection.execute(_COUNTS).fetchall()]
        rows = [
            (f"{name} from {launch}", setting, value)
            for name, choice in self._choices(counts).items()
            for launch in self._launches(counts)
            for setting, value in (_settings(launch, counts[-1].year) | choice).items()
        ]
        connection.execute(_NAME_THE_UNNAMED)
        named = {name for (name,) in connection.execute("select scenario from study.settings").fetchall()}
        if taken := sorted(named & {name for name, _, _ in rows}):
            raise BuildRefusedError(f"The backtest needs the scenario name {taken[0]!r}: rename yours.")
        connection.executemany("insert into study.settings (scenario, setting, value) values (?, ?, ?)", rows)

    def _choices(self, counts: list[_Count]) -> dict[str, dict[str, str]]:
        """The settings of each forecast. Towns add the rules for totals, and without ages all methods are one."""
        definitions = read_definitions()
        method, rule = definitions["method"], definitions["totals_rule"]
        methods = {name: {"method": name, "totals_rule": rule.default} for name in method.choices}
        rules = {name: {"method": method.default, "totals_rule": name} for name in rule.choices if name != rule.default}
        known = methods | rules if _are_towns(counts) else methods
        if unknown := [name for name in self.methods if name not in known]:
            raise BuildRefusedError(f"There is no method {unknown[0]!r}. Choose from {', '.join(known)}.")
        has_ages = any(count.with_ages or count.parents_have_ages for count in counts)
        return {name: known[name] for name in self.methods or (known if has_ages else [method.default, *rules])}

    def _launches(self, counts: list[_Count]) -> list[int]:
        last = counts[-1].year
        if not _are_towns(counts):
            years = [count.year for count in counts if count.with_ages >= _NEARLY_ALL][1:]
        else:
            years = [count.year for count in counts if count.with_totals >= _NEARLY_ALL][1:]
            if hosted := [count.year for count in counts if count.parents_have_ages]:
                years = [year for year in years if year in hosted]
        allowed = [year for year in years if year < last]
        if not allowed:
            raise BuildRefusedError(
                "A backtest needs three counts: two to launch from, by age unless the areas have totals only, "
                "and a later one to score against. "
                f"This study has counts of {', '.join(str(count.year) for count in counts)}."
            )
        if unknown := [year for year in self.launches if year not in allowed]:
            choices = ", ".join(map(str, allowed))
            raise BuildRefusedError(f"This study cannot be launched in {unknown[0]} and scored. Choose from {choices}.")
        # Yearly totals would else give a launch for every year.
        usual = [year for year in allowed if not _are_towns(counts) or (last - year) % 5 == 0]
        return list(dict.fromkeys(self.launches)) or usual or allowed


def _are_towns(counts: list[_Count]) -> bool:
    return sum(count.with_ages > 0.5 for count in counts) < 2 and any(c.with_totals > c.with_ages for c in counts)


def _settings(launch: int, last_count: int) -> dict[str, str | None]:
    # The blanks undo what the study sets for all its scenarios.
    return {
        "launch_year": str(launch),
        "horizon_year": str(last_count),
        "is_backtest": "yes",
        "variants": "no",
        "data_until": None,
        "single_years_until": None,
    }
