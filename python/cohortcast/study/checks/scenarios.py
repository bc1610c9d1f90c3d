"""Each scenario needs a population to launch from, and a horizon after it."""

from cohortcast.study.checks.area_changes import on_present_areas
from cohortcast.study.checks.checker import Checker
from cohortcast.study.limits import PROJECTION_YEARS

SCENARIOS = """
    named as (
        select scenario from given_settings where scenario is not null
        union
        select scenario from given_assumptions where scenario is not null
        union
        select scenario from given_target_sharing where scenario is not null
    ),
    scenarios as (select scenario from named union all select 'base' where not exists (from named))
"""

# Works out each launch year as stg_latest_count and stg_scenarios do.
LAUNCHES = f"""
    {SCENARIOS},
    lowest as (
        select area, source_row
        from areas
        where is_reference is distinct from 'yes' and area not in (select parent from areas where parent is not null)
    ),
    aged as (select distinct area, year from {on_present_areas("given_population")} where age_from > 0),
    -- The lowest-level areas, and those above them as far as the first that has ages.
    lenders as (
        with recursive climbed as (
            select area from lowest
            union
            select parents.area
            from climbed
            inner join areas using (area)
            inner join areas as parents on areas.parent = parents.area
            where parents.is_reference is distinct from 'yes' and climbed.area not in (select area from aged)
        )
        from climbed
    ),
    censuses as (
        select year, year in (select year from aged semi join lenders using (area)) as has_ages
        from {on_present_areas("given_population")}
        semi join lowest using (area)
        where year is not null
        group by year
    ),
    chosen as (
        select scenarios.scenario, setting, try_cast(value as integer) as year, source_row, is_flawed
        from scenarios
        inner join given_settings on coalesce(given_settings.scenario, scenarios.scenario) = scenarios.scenario
        where setting in ('launch_year', 'horizon_year')
        qualify row_number() over (
            partition by scenarios.scenario, setting order by given_settings.scenario nulls last, source_row
        ) = 1
    ),
    launches as (
        select
            scenario,
            launch.source_row,
            coalesce(launch.year, (select coalesce(max(year) filter (where has_ages), max(year)) from censuses)) as year
        from scenarios
        left join (from chosen where setting = 'launch_year') as launch using (scenario)
        where launch.is_flawed is not true
    )
"""


def check(checker: Checker) -> None:
    if not checker.tables["settings"].is_readable:
        return
    _check_horizons(checker)
    if checker.tables["population"].is_readable and checker.is_sound("areas", "area_changes"):
        _check_launch_years(checker)
        _check_launch_populations(checker)


def _check_horizons(checker: Checker) -> None:
    checker.refuse(
        "settings",
        "bad horizon",
        f"""
        with {LAUNCHES}
        select distinct
            horizon.source_row,
            horizon.year,
            concat(
                'horizon_year must be ',
                if(horizon.year <= launches.year, 'after', 'within {PROJECTION_YEARS} years of'),
                ' the launch year, ', launches.year, '; change one of the two'
            )
        from launches
        inner join (from chosen where setting = 'horizon_year') as horizon using (scenario)
        where horizon.year - launches.year not between 1 and {PROJECTION_YEARS}
        """,
    )


def _check_launch_years(checker: Checker) -> None:
    checker.refuse(
        "settings",
        "bad launch",
        f"""
        with {LAUNCHES}
        select distinct
            source_row,
            year,
            'no lowest-level area has a population in this launch_year, only in '
            || (select string_agg(year::varchar, ', ' order by year) from censuses)
            || '; choose one of those'
        from launches
        where year not in (select year from censuses) and exists (from censuses)
        """,
    )


def _check_launch_populations(checker: Checker) -> None:
    """A launch year that no area has is the fault of the setting, and is not reported again for each area."""
    checker.refuse(
        "areas",
        "no launch population",
        f"""
        with
        {LAUNCHES},
        years as (
            select distinct year from launches where year in (select year from censuses) or not exists (from censuses)
        ),
        counted as (
            select distinct area, year
            from {on_present_areas("population")}
            anti join (from given_subgroups where "overlaps" = 'yes') using (subgroup)
        )
        select
            source_row,
            area,
            concat(
                'this area has no population in the launch year', ', ' || year,
                '; give it one, or move it to area_changes if it no longer exists'
            )
        from lowest
        cross join years
        anti join counted using (area, year)
        anti join (from {on_present_areas("given_population")} where is_flawed) using (area)
        """,
    )
