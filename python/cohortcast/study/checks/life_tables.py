"""A life table must be whole, in one measure, and one that a population could live through."""

from cohortcast.study.checks import ages
from cohortcast.study.checks.ages import BREAKDOWN, DESCRIPTION
from cohortcast.study.checks.checker import Checker
from cohortcast.study.tables import LIFE_TABLE_MEASURES


def check(checker: Checker) -> None:
    ages.check_no_gaps(checker, "life_tables")
    used = ", ".join(f"if(count({measure}) > 0, '{measure}', null)" for measure in LIFE_TABLE_MEASURES)
    checker.refuse(
        "life_tables",
        "mixed measures",
        f"""
        select
            min(source_row),
            concat_ws(', ', {used}) as used,
            'there are several measures for ' || {DESCRIPTION} || '; give only one'
        from life_tables
        group by {BREAKDOWN}
        having contains(used, ',')
        """,
    )
    checker.refuse(
        "life_tables",
        "partly projected",
        f"""
        select min(source_row), null, 'is_projected varies for ' || {DESCRIPTION} || '; give all ages the same'
        from life_tables
        group by {BREAKDOWN}
        having count(distinct coalesce(is_projected, 'no')) > 1
        """,
    )
    checker.refuse(
        "life_tables",
        "rising survivors",
        f"""
        select
            source_row,
            survivors,
            'survivors cannot rise with age, but were ' || lag(survivors) over by_age || '; correct one of the two'
        from life_tables
        window by_age as (partition by {BREAKDOWN} order by age_from)
        qualify survivors > lag(survivors) over by_age
        """,
    )
    checker.refuse(
        "life_tables",
        "nobody born",
        """
        select source_row, coalesce(survivors, person_years), 'a life table cannot start with nobody; correct it'
        from life_tables
        where age_from = 0 and coalesce(survivors, person_years) = 0
        """,
    )
    # The last age stands for all older ones, whatever its label.
    checker.refuse(
        "life_tables",
        "years lived by dying",
        f"""
        select
            source_row,
            years_lived_by_dying,
            'years_lived_by_dying cannot exceed the width of age ' || age || '; lower it, or leave it blank'
        from life_tables
        qualify years_lived_by_dying > age_to - age_from + 1 and age_to < max(age_to) over (partition by {BREAKDOWN})
        """,
    )
