"""Future homes and jobs need those of the launch, and a variant takes its scenario's rows."""

from cohortcast.study.checks.area_changes import on_present_areas
from cohortcast.study.checks.checker import Checker
from cohortcast.study.checks.scenarios import LAUNCHES, SCENARIOS
from cohortcast.study.measures import EVENTS

_TREE = """
    tree as (
        with recursive climbed as (
            select area, area as ancestor from areas
            union
            select climbed.area, areas.parent from climbed inner join areas on climbed.ancestor = areas.area
        )
        from climbed
    )
"""


def check(checker: Checker) -> None:
    if not checker.is_sound("areas", "area_changes", "settings", "assumptions"):
        return
    _check_variants(checker)
    _check_events(checker)
    if checker.query("from assumptions where measure in ('housing_units', 'jobs') limit 1"):
        _check_start(checker, "housing_units", "housing")
        _check_start(checker, "jobs", "employment")
        _check_one_lead(checker)


def _check_events(checker: Checker) -> None:
    checker.refuse(
        "assumptions",
        "overlapping subgroup",
        f"""
        select source_row, subgroup, 'people cannot join an overlapping group alone; name one of those that add up'
        from assumptions
        semi join (from subgroups where "overlaps" = 'yes') using (subgroup)
        where measure in {EVENTS}
        """,
    )
    checker.refuse(
        "assumptions",
        "children alone",
        """
        select source_row, age, measure || ' bring adults too; widen the ages, or use extra_migrants for children alone'
        from assumptions
        where measure in ('new_homes', 'new_jobs') and age_to < 15
        """,
    )


def _check_start(checker: Checker, measure: str, table: str) -> None:
    """An area's level is its own, or the sum of all its lowest-level areas'."""
    if not checker.is_sound(table):
        return
    checker.refuse(
        "assumptions",
        "no level at the launch",
        f"""
        with
        {LAUNCHES},
        {_TREE},
        given as (from assumptions where measure = '{measure}'),
        known as (
            select area from {on_present_areas(table)}
            union select area from given where year <= (select max(year) from launches)
        )
        select
            min(source_row),
            area,
            'future {measure} need those of the launch to start from; give this area a row in {table}, '
            || 'or use new_{"jobs" if measure == "jobs" else "homes"} for a number that is added'
        from given
        where area not in (from known) and area in (
            select ancestor from tree semi join lowest using (area)
            anti join (
                select tree.area, within.ancestor from tree
                inner join tree as within on tree.ancestor = within.area
                where tree.ancestor in (from known)
            ) using (area, ancestor)
        )
        group by area
        """,
    )


def _check_one_lead(checker: Checker) -> None:
    checker.refuse(
        "assumptions",
        "homes and jobs",
        f"""
        with {_TREE}, related as (from tree union select ancestor, area from tree)
        select
            min(jobs.source_row),
            jobs.area,
            'jobs cannot lead the people whom the housing_units of row ' || min(homes.source_row)
            || ' lead; put the two in different scenarios'
        from assumptions as jobs
        inner join related using (area)
        inner join assumptions as homes
            on related.ancestor = homes.area and coalesce(jobs.scenario = homes.scenario, true)
        where jobs.measure = 'jobs' and homes.measure = 'housing_units'
        group by jobs.area
        """,
    )


def _check_variants(checker: Checker) -> None:
    checker.refuse(
        "assumptions",
        "variant's name",
        f"""
        with
        {SCENARIOS},
        varied as (
            select scenarios.scenario from scenarios
            inner join settings on coalesce(settings.scenario, scenarios.scenario) = scenarios.scenario
            where setting = 'variants'
            group by all
            having first(value order by settings.scenario nulls last) = 'yes'
        )
        select
            min(source_row),
            scenario,
            'variants = yes makes a scenario of this name, which can take events and settings only; rename yours'
        from assumptions
        where
            measure not in {EVENTS}
            and scenario in (select unnest([scenario || '_high', scenario || '_low']) from varied)
        group by scenario
        """,
    )
