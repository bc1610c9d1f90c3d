"""Populations and life tables must cover every age from birth."""

from cohortcast.study.checks.checker import OPEN_AGE_TO, Checker

BREAKDOWN = "area, year, subgroup, sex"
DESCRIPTION = "concat_ws(', ', 'area ' || area, year, subgroup, sex)"


def whole_areas(name: str) -> str:
    """Return a relation of the table's rows, less the areas where a flawed row may be what seems to be missing."""
    return f"(select * from {name} anti join (select area from given_{name} where is_flawed) using (area))"


def check_no_gaps(checker: Checker, name: str) -> None:
    checker.refuse(
        name,
        "missing ages",
        f"""
        with ages as (
            select *, coalesce(max(age_to) over younger + 1, 0) as expected
            from {whole_areas(name)}
            where age is not null
            window younger as (
                partition by {BREAKDOWN} order by age_from, age_to rows between unbounded preceding and 1 preceding
            )
        )
        select
            source_row,
            age,
            concat(
                'age ', expected, '-' || nullif(age_from - 1, expected), ' is missing for ', {DESCRIPTION},
                '; add a row for it'
            )
        from ages
        where age_from > expected
        """,
    )


def check_open_age(checker: Checker, name: str) -> None:
    checker.refuse(
        name,
        "no open age",
        f"""
        select
            arg_max(source_row, age_to),
            arg_max(age, age_to),
            concat(
                'the last age must be open for ', {DESCRIPTION},
                '; add the older ages, or write it as ', max(age_from), '+'
            )
        from {whole_areas(name)}
        group by {BREAKDOWN}
        having max(age_to) < {OPEN_AGE_TO}
        """,
    )
