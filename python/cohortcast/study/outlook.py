"""Say what a build will borrow or assume, from what the tables lack. A build's findings give the full account."""

from typing import NamedTuple

from cohortcast.study.checks.area_changes import on_present_areas
from cohortcast.study.checks.checker import Checker
from cohortcast.study.checks.scenarios import LAUNCHES
from cohortcast.study.notes import counted
from cohortcast.study.settings import read_definitions

_NAMED_AREAS = 3
_DEFAULT_YEARS = 30


class _Need(NamedTuple):
    """What a lowest-level area may lack, and what then stands in for it."""

    what: str
    table: str
    condition: str
    if_borrowed: str
    otherwise: str
    unless_assumed: tuple[str, ...]


_NEEDS = (
    _Need(
        "births",
        "births",
        "true",
        "fertility is borrowed from above",
        "fertility is inferred from the children counted",
        ("fertility_rate", "cohort_fertility_rate", "total_fertility"),
    ),
    _Need(
        "births by mother's age",
        "births",
        "mother_age is not null",
        "the age pattern is borrowed from above",
        "the age pattern is the built-in one",
        ("fertility_rate", "cohort_fertility_rate"),
    ),
    _Need(
        "deaths",
        "deaths",
        "true",
        "the level of mortality is borrowed from above",
        "the level of mortality is that of the life table",
        ("survival_ratio", "life_expectancy"),
    ),
    _Need(
        "life table",
        "life_tables",
        "true",
        "mortality by age starts from one above",
        "mortality by age starts from the built-in one",
        ("survival_ratio",),
    ),
)


def describe_outlook(checker: Checker) -> list[str]:
    checker.query(f"""
        create table launched as with {LAUNCHES} select scenario, year from launches;
        create table aged as
        select distinct area as ancestor from {on_present_areas("population")}
        where age_from > 0 and year in (select year from launched);
        create table lines as
        with recursive {LAUNCHES},
        above as (
            select area, area as ancestor, 0 as distance from lowest
            union
            select above.area, parent, distance + 1
            from above inner join areas on ancestor = areas.area
            where parent is not null
        )
        from above;
        -- An area with totals only takes its rates, with its ages, from the nearest area above it that has ages.
        create table lineage as
        with nearest as (
            select area, min(distance) as nearest, arg_min(ancestor, distance) as holder
            from lines semi join aged using (ancestor)
            group by area
        )
        select distinct holder as area, ancestor from lines inner join nearest using (area) where distance >= nearest
    """)
    return [*_settings(checker), *_totals_only(checker), *_borrowings(checker), *_history(checker)]


def _settings(checker: Checker) -> list[str]:
    launches = dict(checker.query("from launched order by scenario"))
    given = {
        (scenario, name): value
        for scenario, name, value in checker.query("select scenario, setting, value from settings")
    }
    defaults = {
        "method": f"the method is {read_definitions()['method'].default}",
        "launch_year": "the launch is {launch}, the latest population",
        "horizon_year": f"the horizon is {_DEFAULT_YEARS} years after the launch",
        "reference_month": "populations are taken to be those of 1 January",
    }
    lines = []
    for setting, default in defaults.items():
        unset = [name for name in launches if given.get((name, setting), given.get((None, setting))) is None]
        if unset:
            scope = "" if len(unset) == len(launches) else f" for {', '.join(unset)}"
            lines.append(f"{setting} is not set{scope}: {default.format(launch=launches[unset[0]])}.")
    return lines


def _totals_only(checker: Checker) -> list[str]:
    [(count, first, has_ages)] = checker.query(f"""
        select count(*), min(area, {_NAMED_AREAS}), exists (from aged)
        from lines anti join aged using (ancestor)
        where distance = 0
    """)
    fate = "ages are borrowed" if has_ages else "no ages, births, deaths or migrants are projected"
    return [f"Totals only for {_areas(count, first)}: each follows its own past, and {fate}."] if count else []


def _borrowings(checker: Checker) -> list[str]:
    lines = []
    for what, name, condition, borrowed, built_in, measures in _NEEDS:
        are_events = checker.tables[name].spec.follows_area_changes
        rows = on_present_areas(name, "year(span_start)") if are_events else name
        lacking = checker.query(f"""
            with
            given as (select distinct area as ancestor from {rows} where {condition}),
            assumed as (select distinct area as ancestor from assumptions where measure in {measures}),
            -- A parent without events of its own has the sum of its children's.
            lenders as (from given union select ancestor from lineage where {are_events} and area in (from given)),
            areas as (
                select area, bool_or(ancestor in (from lenders)) as can_borrow
                from lineage
                group by area
                having area not in (from given) and not bool_or(ancestor in (from assumed))
            )
            select can_borrow, count(*), min(area, {_NAMED_AREAS}) from areas group by can_borrow order by can_borrow
        """)
        lines += [
            f"No {what} for {_areas(count, first)}: {borrowed if can_borrow else built_in}."
            for can_borrow, count, first in lacking
        ]
    return lines


def _history(checker: Checker) -> list[str]:
    [(count, first)] = checker.query(f"""
        select count(*), min(area, {_NAMED_AREAS})
        from (select distinct area from lineage)
        anti join (
            from {on_present_areas("population")} where age is not null and year < (select max(year) from launched)
        ) using (area)
        anti join {on_present_areas("migration", "year(span_start)")} using (area)
        anti join (from assumptions where measure like '%migra%') using (area)
    """)
    lines = []
    if count:
        lines.append(
            f"No earlier population by age, and no migration, for {_areas(count, first)}: migration is borrowed "
            "from above if it can be, and is otherwise none."
        )
    [(later,)] = checker.query("select min(year) from population where year > (select max(year) from launched)")
    if later:
        lines.append(f"Population from {later} on is after the launch, and is not used to project.")
    return lines


def _areas(count: int, first: list[str]) -> str:
    return f"{counted(count, 'area')} ({', '.join(first)}{', ...' if count > len(first) else ''})"
