"""Boil each scenario's assumptions down to a few statements, which `page/scripts/statements.js` puts into words."""

from cohortcast.results.report.series import Series

# Up to this many rows, groups of people or areas are stated one by one, and more are stated together.
_FEW = 4

# A row is the scenario's `own`, `shared` with the one that it is compared with, or `dropped` from that one.
STATEMENTS = f"""
create or replace temp table statements as
with
own as (select * from scenario_assumptions semi join shown_scenarios using (scenario)),
other as (
    select theirs.* replace (shown.scenario as scenario)
    from shown_scenarios as shown inner join scenario_assumptions as theirs on shown.compare_with = theirs.scenario
),
compared as (
    select *, 'shared' as status from (from own intersect all from other)
    union all select *, 'own' from (from own except all from other)
    union all select *, 'dropped' from (from other except all from own)
),
labelled as (
    select
        *,
        concat_ws(
            ', ',
            nullif(subgroup, 'all') || coalesce(' to ' || nullif(to_subgroup, ''), ''),
            nullif(sex, 'all') || 's',
            case
                when age_to = age_from then 'age ' || age_from
                when age_to is not null then 'ages ' || age_from || '\N{EN DASH}' || age_to
                when age_from > 0 then 'ages ' || age_from || '+'
            end
        ) as people
    from compared
),
parted as (
    select
        *,
        if(count(distinct people) over alike <= {_FEW}, people, null) as who,
        if(count(*) over alike <= {_FEW}, row_number() over (alike order by year, people), 0) as part
    from labelled
    window alike as (partition by scenario, status, measure, area)
)
select
    scenario,
    status,
    measure,
    area,
    coalesce(any_value(areas.name), area) as name,
    coalesce(who, '') as who,
    (who is null)::integer as is_mixed,
    count(*) as figures,
    min(year) as year,
    max(coalesce(year_to, year)) as year_to,
    first(value order by year) as first_value,
    last(value order by year) as last_value,
    sum(value) as total,
    count(distinct area) over (partition by scenario, status, measure) as areas
from parted left join areas using (area)
group by scenario, status, measure, area, parted.who, part
"""

_DECIMALS = dict.fromkeys(("first_value", "last_value", "total"), 6)

ASSUMED = (
    Series(
        "statements",
        f"""
        select scenario_id as key, stated.* exclude (scenario)
        from (
            select * exclude (area) from statements where areas <= {_FEW}
            union all by name
            select
                scenario, status, measure, areas, '' as name, '' as who, 1 as is_mixed, sum(figures)::double as figures,
                min(year) as year, max(year_to) as year_to, sum(total) as total
            from statements
            where areas > {_FEW}
            group by scenario, status, measure, areas
        ) as stated
        inner join shown_scenarios using (scenario)
        order by key, measure, stated.name, year, who
        """,
        _DECIMALS,
    ),
    # An area that is stated together with many others has its own figures on its own page.
    Series(
        "area_statements",
        f"""
        select key, statements.* exclude (scenario, area) replace (1 as areas)
        from statements inner join detailed using (scenario, area)
        where statements.areas > {_FEW}
        order by key, measure, year, who
        """,
        _DECIMALS,
    ),
)
