-- Households use homes, and the labour force uses jobs.
with

bases as (select * from {{ ref('own_bases') }} where is_published),

by_headship as (

    select scenario, area, year, subgroup, sex, age_from, bases.household_population as people, sum(rates.share) as headship
    from {{ ref('headship_rates') }} as rates
    inner join bases using (scenario, area, year, subgroup, sex, age_from)
    group by all

),

rates as (

    select
        by_headship.*,
        rules.ageing * by_headship.headship + (1 - rules.ageing) * coalesce(rules.launch_rate, 0) as rate,
        'homes' as kind,
        rules.size_response
    from by_headship
    inner join {{ ref('household_rules') }} as rules using (scenario, area)
    union all by name
    select scenario, area, year, subgroup, sex, age_from, bases.population as people, rates.share as rate, 'jobs' as kind
    from {{ ref('participation_rates') }} as rates
    inner join bases using (scenario, area, year, subgroup, sex, age_from)

)

select *, people * rate as users from rates
