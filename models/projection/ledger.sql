-- Every projected area's own run, with group quarters added back. They stay at their ages while cohorts pass through,
-- so what a cohort gains or loses in them is an adjustment.
with

quarters as (

    select
        scenario,
        area,
        quarters.year,
        quarters.subgroup,
        quarters.sex,
        quarters.age_from,
        quarters.residents,
        areas.step_years,
        areas.open_age
    from {{ ref('group_quarters_by_step') }} as quarters
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)

),

at_start as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        least(quarters.age_from + step_years, open_age) as age_from,
        sum(residents) as residents
    from quarters
    group by all

),

at_end as (

    select
        scenario,
        area,
        year as year_to,
        subgroup,
        sex,
        least(quarters.age_from, open_age) as age_from,
        sum(residents) as residents
    from quarters
    group by all

),

ledger as (

    select
        scenario,
        area,
        year,
        year_to,
        subgroup,
        sex,
        age_from,
        steps.age_until,
        coalesce(at_end.residents, 0) - coalesce(at_start.residents, 0) as group_quarters_change,
        steps.start_population + coalesce(at_start.residents, 0) as start_population,
        steps.births,
        steps.deaths,
        steps.net_migrants,
        steps.in_migrants,
        steps.out_migrants,
        steps.transfers,
        steps.adjustment + group_quarters_change as adjustment,
        steps.end_population + coalesce(at_end.residents, 0) as end_population
    from {{ ref('cohort_step') }} as steps
    left join at_start using (scenario, area, year, subgroup, sex, age_from)
    left join at_end using (scenario, area, year_to, subgroup, sex, age_from)

)

select * from ledger
