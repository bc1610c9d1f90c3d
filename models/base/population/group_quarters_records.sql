-- The count that stands for each facility at each census and at the end of each step.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

usable as (

    select
        scenarios.scenario,
        scenarios.launch_year,
        given.*
    from {{ ref('stg_group_quarters') }} as given
    inner join scenarios
        on case when given.is_projected then not scenarios.is_backtest else given.year <= scenarios.launch_year end

),

dates as (

    select distinct scenario, year as at_year from {{ ref('population_counts') }}
    union
    select scenario, year_to as at_year from {{ ref('scenario_steps') }}

),

standing as (

    select
        usable.* exclude (launch_year, opened, is_projected, year),
        dates.at_year as year
    from usable
    inner join dates using (scenario)
    where
        usable.year <= dates.at_year
        or (not usable.is_projected and dates.at_year >= coalesce(usable.opened, dates.at_year))
    qualify rank() over (
        partition by usable.scenario, usable.area, usable.facility, dates.at_year
        order by usable.year > dates.at_year, abs(usable.year - dates.at_year), usable.is_projected
    ) = 1

)

select * from standing
