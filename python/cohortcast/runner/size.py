"""How large a build will be, before it begins. The rates are those of docs/speed.md."""

import math
import shutil
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from cohortcast.results.errors import BuildRefusedError
from cohortcast.runner.database import cursor_of
from cohortcast.runner.stages import duration
from cohortcast.study.project import project_dir
from cohortcast.study.settings import read_definitions

_START_SECONDS = 15
_SECONDS_A_SERIES = 0.005
_SECONDS_A_COHORT = 30e-6
_USUAL_BYTES_A_COHORT = 750
# So little of the usual that a build that might fit is tried.
_LEAST_SHARE = 0.2
# A single age that is split from a five-year group costs about this share of a cohort.
_SINGLE_AGE_SHARE = 0.08
_MEMORY_A_COHORT = 1_000
_MEMORY_OF_DBT = 500_000_000
# Larger parts save no time.
_COHORTS_A_PART = 2_000_000
_RESULT_BYTES_A_COHORT = 250
_SMALL_COHORTS = 250_000
_LONG_SECONDS = 45

# Resolves the few settings that matter here as stg_settings and stg_scenarios do.
_COUNT = """
    with
    named as (
        select scenario from study.settings
        union select scenario from study.assumptions
        union select scenario from study.target_sharing
    ),
    scenarios as (
        select scenario from named where scenario is not null
        union all select 'base' where not exists (from named where scenario is not null)
    ),
    given as (
        select scenarios.scenario, setting, first(value order by settings.scenario nulls last) as value
        from scenarios
        inner join study.settings on coalesce(settings.scenario, scenarios.scenario) = scenarios.scenario
        group by all
    ),
    methods as (
        select scenario, coalesce(given.value, $default_method) as method
        from scenarios left join (from given where setting = 'method') as given using (scenario)
    ),
    chosen as (
        select scenario, map(list(setting), list(value)) as settings
        from (
            select scenario, setting, value from given where value is not null or setting != 'step_years'
            union all
            select scenario, setting, value
            from methods inner join method_settings using (method)
            anti join (from given where value is not null or setting != 'step_years') using (scenario, setting)
        )
        group by scenario
    ),
    counts as (
        select area, year, max(age_from) as open_age, count(distinct age_from) > max(age_from) as is_single
        from (select area, year, regexp_extract(age, '^\\d+')::integer as age_from from study.population)
        where area not in (
            select parent from study.areas where parent is not null
            union all select area from study.areas where is_reference = 'yes'
        )
        group by all
        having open_age > 0
    ),
    years as (select year, min(open_age) as open_age, bool_and(is_single) as is_single from counts group by year),
    launches as (
        select
            settings,
            coalesce(
                settings['launch_year']::integer,
                (select max(year) from years),
                (select max(year) from study.population)
            ) as launch
        from scenarios left join chosen using (scenario)
    ),
    shapes as (
        select
            coalesce(try_cast(settings['step_years'] as integer), case
                when settings['step_years'] is null or years.is_single is not true then 5
                when settings['step_years'] = 'history' and (
                    select not bool_or(earlier.is_single and earlier.year >= launch - 2)
                    from years as earlier where earlier.year < launch
                ) then 5
                else 1
            end) as step,
            coalesce(settings['open_age']::integer, years.open_age, 85) as last_age,
            coalesce(settings['horizon_year']::integer - launch, 30) as span,
            settings['single_years_until']::integer - launch as split_span,
            if(settings['variants'] = 'yes', 3, 1) as runs
        from launches left join years on launch = years.year
    )
    select
        (select count(*) from study.areas where is_reference is distinct from 'yes'),
        exists (from study.population where age != '0+'),
        (
            select greatest(count(*), 1) from study.subgroups
            where "overlaps" is distinct from 'yes'
                and subgroup not in (select part_of from study.subgroups where part_of is not null)
        ),
        sum(runs),
        sum(runs * 2 * (last_age // step + 1) * ceil(span / step)),
        sum(runs * if(step = 5 and split_span >= 0, 2 * (last_age + 1) * (least(split_span, span) + 1), 0))
    from shapes
"""


@dataclass(frozen=True)
class Size:
    areas: int
    scenarios: int
    cohorts: int
    """Areas by subgroups by sexes by ages by steps, over all scenarios."""
    single_ages: int = 0
    subgroups: int = 1
    parts: int = 1

    @property
    def series(self) -> int:
        return self.areas * self.subgroups * self.scenarios

    @property
    def _work(self) -> float:
        return self.cohorts + _SINGLE_AGE_SHARE * self.single_ages

    @property
    def seconds(self) -> float:
        return _START_SECONDS + _SECONDS_A_SERIES * self.series + _SECONDS_A_COHORT * self._work

    @property
    def usual_bytes(self) -> float:
        return self._work * (_RESULT_BYTES_A_COHORT + (_USUAL_BYTES_A_COHORT - _RESULT_BYTES_A_COHORT) / self.parts)

    @property
    def least_bytes(self) -> float:
        return self.usual_bytes * _LEAST_SHARE

    @property
    def is_small(self) -> bool:
        """Tell whether its tables are too short for a second thread to save time on them."""
        return self._work / self.parts < _SMALL_COHORTS

    def parts_within(self, memory: int, disk: int) -> int:
        """Return the number of parts in which it fits these bytes."""
        fitting = (memory - _MEMORY_OF_DBT) / _MEMORY_A_COHORT
        if self._work <= fitting and (self.usual_bytes <= disk or self.is_small):
            return 1
        return max(math.ceil(self._work / max(min(fitting / 2, _COHORTS_A_PART), _SMALL_COHORTS)), 2)

    def __str__(self) -> str:
        areas = f"{self.areas:,} {'area' if self.areas == 1 else 'areas'}"
        scenarios = f"{self.scenarios:,} {'scenario' if self.scenarios == 1 else 'scenarios'}"
        split = f" and {_many(self.single_ages)} single ages" if self.single_ages else ""
        return f"{areas} in {scenarios}: {_many(self.cohorts)} cohorts{split}"


def measure(connection: duckdb.DuckDBPyConnection) -> Size:
    """Return the size of the study that is loaded."""
    with cursor_of(connection) as cursor, (project_dir() / "seeds/reference/method_settings.csv").open("rb") as file:
        cursor.register("method_settings", pd.read_csv(file, dtype=object))
        [(areas, has_ages, subgroups, scenarios, cohorts, single_ages)] = cursor.execute(
            _COUNT, {"default_method": read_definitions()["method"].default}
        ).fetchall()
    series = areas * subgroups if has_ages else 0
    return Size(areas, scenarios, int(series * cohorts), int(series * single_ages), subgroups)


def check_room(size: Size, scratch: Path) -> str | None:
    """Refuse a build that the disk of `scratch` cannot hold. Return what to say before one that is long or tight."""
    free = shutil.disk_usage(scratch).free
    if free < size.least_bytes:
        raise BuildRefusedError(
            f"The disk cannot hold this build of {size}. It needs at least {_gigabytes(size.least_bytes)} while it "
            f"runs, and probably {_gigabytes(size.usual_bytes)}, but {scratch} has {_gigabytes(free)} free. "
            "Make room, name a folder on another disk with --out, or ask for fewer scenarios or years."
        )
    is_tight = free < size.usual_bytes
    if size.seconds < _LONG_SECONDS and not is_tight:
        return None
    parts = f", in {size.parts:,} parts" if size.parts > 1 else ""
    return (
        f"Projecting {size}{parts}. Expect about {duration(size.seconds)} on two cores, "
        f"and {_gigabytes(size.usual_bytes)} of disk while it runs."
    ) + (f" Only {_gigabytes(free)} is free, which may not be enough." if is_tight else "")


def _many(number: int) -> str:
    return f"{number / 1e6:,.1f} million" if number >= 10**6 else f"{number:,}"


def _gigabytes(size: float) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:.1f} MB"
