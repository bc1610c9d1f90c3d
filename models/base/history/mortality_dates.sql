-- The date that base survival stands for: the middle of the deaths behind it, or with no deaths the launch.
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

dates as (

    select
        scenario,
        recorded.base_at is not null as has_deaths,
        round(coalesce(recorded.base_at, scenarios.launch_year), 2) as base_at
    from {{ ref('base_scenarios') }} as scenarios
    left join recorded using (scenario)

)

select * from dates
