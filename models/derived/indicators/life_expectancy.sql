-- Life expectancy at birth for the base period and for each published year.
with

dates as (

    select scenario, year, cast(year as double) as at_year from {{ ref('scenario_steps') }}
    union
    select scenario, year_to as year, year_to as at_year from {{ ref('scenario_steps') }}
    union
    select
        scenario,
        cast(floor(mortality.base_at) as integer) as year,
        mortality.base_at as at_year
    from {{ base_ref('mortality_dates') }} as mortality
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where mortality.base_at < scenarios.launch_year

),

schedules as (

    select
        projected.*,
        dates.year,
        scenarios.step_years
    from {{ ref('projected_survival') }} as projected
    inner join dates using (scenario, at_year)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

lived as (

    select
        *,
        {{ person_years('survival_ratio', by='scenario, area, year, subgroup, sex') }} as person_years
    from schedules

),

expectancies as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        sum(person_years) as life_expectancy
    from lived
    group by all

)

select * from expectancies
