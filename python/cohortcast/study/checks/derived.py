"""What the tables of households, traits and education must satisfy across their rows."""

from cohortcast.study.checks.checker import Checker
from cohortcast.study.checks.scenarios import SCENARIOS


def check(checker: Checker) -> None:
    given = {name for name, table in checker.tables.items() if not table.rows.empty}
    for name in sorted(given & {"households", "traits", "education"}):
        _check_subgroups(checker, name)
        if name != "education" and checker.tables["settings"].is_readable:
            _check_scenarios(checker, name)
    if "households" in given:
        _check_headship(checker)
    if "household_sizes" in given:
        _check_sizes(checker)
    if "traits" in given:
        _check_traits(checker)


def _check_subgroups(checker: Checker, name: str) -> None:
    checker.refuse(
        name,
        "overlapping subgroup",
        f"""
        select min(source_row), subgroup, 'an overlapping group cannot be used here; give those that add up to all'
        from {name}
        semi join (from subgroups where "overlaps" = 'yes') using (subgroup)
        group by subgroup
        """,
    )


def _check_scenarios(checker: Checker, name: str) -> None:
    checker.refuse(
        name,
        "unknown scenario",
        f"""
        with {SCENARIOS}
        select
            min(source_row),
            scenario,
            'no such scenario; the study has ' || (select string_agg(scenario, ', ' order by scenario) from scenarios)
        from {name}
        where scenario not in (from scenarios)
        group by scenario
        """,
    )


def _check_headship(checker: Checker) -> None:
    """Rates printed to three places may add up to a little over 1."""
    checker.refuse(
        "households",
        "headship over 1",
        """
        select
            min(source_row),
            round(sum(headship_rate), 6),
            'the rates of all types add up to more than 1; each must be a share of all people of that sex and age'
        from households
        where household_type is not null
        group by scenario, area, year, subgroup, sex, age
        having sum(headship_rate) > 1.005
        """,
    )


def _check_sizes(checker: Checker) -> None:
    checker.refuse(
        "household_sizes",
        "overlapping sizes",
        """
        select
            sizes.source_row,
            sizes.size,
            concat('this size is part of ', open.size, ' in row ', open.source_row, '; keep one of them')
        from household_sizes as sizes
        inner join household_sizes as open using (area, year)
        where
            sizes.household_type is not distinct from open.household_type
            and open.size like '%+'
            and sizes.size != open.size
            and rtrim(sizes.size, '+')::integer >= rtrim(open.size, '+')::integer
        """,
    )


def _check_traits(checker: Checker) -> None:
    checker.refuse(
        "traits",
        "mixed units",
        """
        select max(first_row), trait, 'a trait is of persons or of households, but not both; give it one unit'
        from (select trait, unit, min(source_row) as first_row from traits where unit is not null group by all)
        group by trait
        having count(*) > 1
        """,
    )
    if checker.is_sound("traits"):
        checker.refuse(
            "traits",
            "only multiples",
            """
            select min(source_row), trait, 'this trait has only multiples; give the count or share that they multiply'
            from traits
            group by trait
            having count(multiple) = count(*)
            """,
        )
    if checker.is_sound("households", "household_sizes"):
        checker.refuse(
            "traits",
            "no households",
            """
            select min(source_row), trait, 'a trait of households needs the table households; add it'
            from traits
            where unit = 'households' and not exists (from households) and not exists (from household_sizes)
                and not exists (from housing)
            group by trait
            """,
        )
