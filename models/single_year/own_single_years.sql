-- Single ages of the lowest-level areas by the method's own run, with assumed counts met and the yearly totals fitted.
{{ config(materialized='ephemeral') }}

with

assumed as (select * from {{ ref('assumed_single_years') }} where not is_held),

factors as (

    select
        anchor,
        year,
        {{ divide('fitted.total', 'totals.preliminary') }} as factor
    from {{ ref('annual_totals') }} as totals
    inner join {{ ref('fitted_annual_totals') }} as fitted using (anchor, year)
    where totals.fixed is null

),

fitted as (

    select
        ages.* exclude (population),
        (year - scenarios.launch_year) % 5 = 0 as is_step_year,
        least(ages.age // 5 * 5, scenarios.open_age) as age_from,
        ages.age = scenarios.open_age as is_open_age,
        assumed.population is not null as is_assumed,
        coalesce(assumed.population, ages.population * coalesce(factors.factor, 1)) as population
    from {{ ref('preliminary_single_years') }} as ages
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    left join assumed using (series, year, age)
    left join {{ ref('single_year_anchors') }} as anchors using (series)
    left join factors using (anchor, year)
    where year <= scenarios.single_years_until

)

select * from fitted
