-- Households use homes, and the labour force uses jobs.
with

bases as (select * from {{ ref('own_bases') }} where is_published),

by_headship as (

    select scenario, area, year, subgroup, sex, age_from, bases.household_population as people, sum(rates.share) as rate
    from {{ ref('headship_rates') }} as rates
    inner join bases using (scenario, area, year, subgroup, sex, age_from)
    group by all

),

constant_sizes as (

    select scenario, area, {{ divide('sum(people * rate)', 'sum(people)') }} as rate from by_headship
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where scenarios.household_method = 'constant_size' and year = scenarios.launch_year
    group by all

),

rates as (

    select by_headship.* replace (coalesce(constant_sizes.rate, by_headship.rate) as rate), 'homes' as kind
    from by_headship
    left join constant_sizes using (scenario, area)
    union all
    select scenario, area, year, subgroup, sex, age_from, bases.population as people, rates.share as rate, 'jobs' as kind
    from {{ ref('participation_rates') }} as rates
    inner join bases using (scenario, area, year, subgroup, sex, age_from)

)

select * exclude (people), people * rate as users from rates
