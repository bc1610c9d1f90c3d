"""A breakdown of a population must leave nobody out."""

from cohortcast.study.checks import ages
from cohortcast.study.checks.checker import Checker

_ADDITIVE_SUBGROUPS = """(
    select subgroup, part_of
    from subgroups
    where
        "overlaps" is distinct from 'yes'
        and subgroup not in (select part_of from subgroups where part_of is not null)
)"""


def check(checker: Checker) -> None:
    ages.check_no_gaps(checker, "population")
    ages.check_open_age(checker, "population")
    _check_sexes(checker)
    if checker.is_sound("subgroups"):
        _check_subgroups(checker)


def _check_sexes(checker: Checker) -> None:
    checker.refuse(
        "population",
        "missing sex",
        f"""
        select
            min(source_row),
            min(sex),
            concat(
                'there are no ', if(min(sex) = 'male', 'female', 'male'), ' rows', if(has_ages, ' by age', ''),
                ' beside these for ', concat_ws(', ', 'area ' || area, year, subgroup), '; give 0 if there is nobody'
            )
        from (select *, age is not null as has_ages from {ages.whole_areas("population")})
        where sex is not null and (select count(distinct sex) from population) = 2
        group by area, year, subgroup, has_ages
        having min(sex) = max(sex)
        """,
    )


def _check_subgroups(checker: Checker) -> None:
    """Where an area is counted by subgroup, each one that others have that year is there, or its combined group."""
    checker.refuse(
        "population",
        "missing subgroup",
        f"""
        with
        additive as {_ADDITIVE_SUBGROUPS},
        counted as (
            select area, year, subgroup, min(source_row) as source_row
            from {ages.whole_areas("population")}
            where subgroup in (select subgroup from additive union select part_of from additive)
            group by all
        ),
        expected as (select distinct year, subgroup, part_of from counted inner join additive using (subgroup)),
        censuses as (select area, year, min(source_row) as source_row from counted group by all)
        select
            censuses.source_row,
            expected.subgroup,
            concat('this subgroup is missing for area ', area, ', ', year, '; give 0 if there is nobody')
        from censuses
        inner join expected using (year)
        where not exists (
            from counted
            where
                counted.area = censuses.area
                and counted.year = censuses.year
                and counted.subgroup in (expected.subgroup, expected.part_of)
        )
        """,
    )
