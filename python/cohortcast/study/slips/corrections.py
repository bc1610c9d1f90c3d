"""Group quarters, adjustments and undercounts against the population that they are part of."""

from cohortcast.study.slips.slip import Slip
from cohortcast.study.slips.yardsticks import levels


def _beside_nearest_count(totals: str) -> str:
    return f"""
        select given.*, arg_min(people.total, abs(people.year - given.year)) as people, max(people.total) as most_people
        from ({totals}) as given
        inner join people using (area)
        group by all
    """


_FACILITIES = f"""
    select area, year, is_planned, sum(total) as total, arg_max(source_row, total) as source_row
    from ({
    levels(
        "(select *, is_projected = 'yes' as is_planned from group_quarters)",
        "area, year, facility, kind, is_planned",
        "population",
    )
})
    group by area, year, is_planned
"""

_GROUP_QUARTERS = f"""
    select
        area,
        source_row,
        concat('group quarters hold ', said(total), ' in ', year, ', beside a population of ', said(people)) as figure,
        total - people as weight,
        case
            when total > if(is_planned, greatest(most_people, 10000), 0.98 * most_people) and total >= 200
                then 'is this the whole population, or a digit too many? Give the residents, who are in population too.'
            when total > 0 and total < 20 and abs(total - round(total)) > 1e-6 and people >= 2000
                then 'are these thousands, or a share? Give the number of residents.'
        end as doubt
    from ({_beside_nearest_count(_FACILITIES)})
"""

_ADJUSTMENTS = f"""
    select
        area,
        source_row,
        concat('a change of ', said(total), ' in ', year, ' is made to a count of ', said(people)) as figure,
        abs(total) as weight,
        if(
            abs(total) > if(people < 5000, 0.8, 0.25) * people and abs(total) >= 200,
            'is this the corrected count, or a digit too many? Give only the persons to add or take away.',
            null
        ) as doubt
    from ({_beside_nearest_count(levels("adjustments", "area, year", "change"))})
"""

_UNDERCOUNT = """
    select
        area,
        source_row,
        concat(
            'an undercount_rate of ', said(undercount_rate), ' means that the census ',
            if(undercount_rate > 0, 'missed ', 'overcounted by '), percent(abs(undercount_rate))
        ) as figure,
        abs(undercount_rate) as weight,
        if(
            weight >= if(age is null and subgroup is null, 0.1, 0.2),
            'is it a percentage? Write 0.3% as 0.003.',
            null
        ) as doubt
    from undercount
"""

SLIPS = (
    Slip("group_quarters_implausible", "group_quarters", _GROUP_QUARTERS),
    Slip("adjustment_implausible", "adjustments", _ADJUSTMENTS),
    Slip("undercount_implausible", "undercount", _UNDERCOUNT),
)
