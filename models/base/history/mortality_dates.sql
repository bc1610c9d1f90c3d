-- The date that base survival stands for: the middle of the deaths behind it, or of the counts that stand in
-- for them, or else the launch.
{{ config(tags=['whole_study']) }}

with

recorded as (

    select
        scenario,
        median((periods.starts_at + periods.ends_at) / 2) as base_at
    from {{ ref('history_periods') }} as periods
    semi join (select * from {{ ref('event_totals') }} where event = 'deaths') as deaths using (scenario, area, period)
    where periods.is_mortality_base
    group by scenario

),

implied as (

    select
        scenario,
        median((periods.starts_at + periods.ends_at) / 2) as base_at
    from {{ ref('history_periods') }} as periods
    semi join (select * from {{ ref('base_scenarios') }} where old_age_residual = 'mortality') as scenarios using (scenario)
    anti join {{ ref('usable_life_tables') }} as tables using (scenario)
    where periods.is_mortality_base and not periods.is_stand_in
    group by scenario

),

dates as (

    select
        scenario,
        recorded.base_at is not null as has_deaths,
        round(coalesce(recorded.base_at, implied.base_at, scenarios.launch_year), 2) as base_at
    from {{ ref('base_scenarios') }} as scenarios
    left join recorded using (scenario)
    left join implied using (scenario)

)

select * from dates
