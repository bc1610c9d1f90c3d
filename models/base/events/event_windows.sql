-- Every window of time in which the method needs events counted.
with

history as (

    select distinct scenario, period, is_stand_in, steps, starts_at, ends_at from {{ ref('history_periods') }}

),

step_ends as (

    select
        scenario,
        scenarios.step_years,
        unnest(range(history.steps)) * -scenarios.step_years + cast(history.ends_at as integer) as year_to
    from history
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    where not history.is_stand_in

),

windows as (

    select scenario, period, is_stand_in, starts_at, ends_at from history
    union
    select
        scenario,
        (year_to - step_years) || '-' || year_to as period,
        false as is_stand_in,
        year_to - step_years as starts_at,
        year_to as ends_at
    from step_ends
    union
    select scenario, period, false as is_stand_in, starts_at, ends_at from {{ ref('fertility_periods') }}
    union
    select scenario, period, false as is_stand_in, starts_at, ends_at from {{ ref('migration_spans') }}
    union
    select scenario, steps.year || '-' || steps.year_to as period, false as is_stand_in, steps.year, steps.year_to
    from {{ ref('scenario_steps') }} as steps
    semi join (select * from {{ ref('base_scenarios') }} where use_later_events) as scenarios using (scenario)
    union
    select scenario, period, is_whole as is_stand_in, starts_at, ends_at from {{ ref('flow_windows') }}

)

select * from windows
