with

scenarios as (select * from {{ ref('stg_scenarios') }}),

starts as (

    select
        scenario,
        launch_year,
        step_years,
        cast(unnest(range(launch_year, horizon_year, step_years)) as integer) as year
    from scenarios

),

steps as (

    select
        scenario,
        (year - launch_year) // step_years + 1 as step,
        year,
        year + step_years as year_to,
        year + step_years / 2 as midpoint
    from starts

)

select * from steps
