-- Each assumed count that names a whole step, beside what was published.
with

outcomes as (

    select
        counts.*,
        sum(case counts.measure
            when 'births' then ledger.births
            when 'deaths' then ledger.deaths
            when 'net_migrants' then ledger.net_migrants
            when 'in_migrants' then coalesce(ledger.in_migrants, 0)
            when 'population' then ledger.end_population
        end) as published
    from {{ ref('assumed_counts') }} as counts
    inner join {{ ref('stg_groups') }} as members
        on counts.subgroup = members.given_subgroup and counts.sex = members.given_sex
    inner join {{ ref('published_ledger') }} as ledger
        on
            counts.scenario = ledger.scenario and counts.area = ledger.area and counts.year = ledger.year
            and members.subgroup = ledger.subgroup and members.sex = ledger.sex
            and counts.age_from <= ledger.age_from and counts.age_until > ledger.age_from
    where members.is_counted and counts.coverage > 0.999999 and not counts.is_on_the_way
    group by all

)

select
    *,
    abs(published - total) < 0.01 as is_met
from outcomes
