-- The periods between an area's counts. Where events are set against the launch count alone, a period of one step
-- stands in that begins and ends with that count.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

dates as (

    select
        scenario,
        area,
        year,
        min(counted_open_age) as counted_open_age
    from {{ ref('history_counts') }}
    group by all

),

paired as (

    select
        *,
        lead(year) over in_time as year_to,
        lead(counted_open_age) over in_time as later_open_age,
        count(*) over (partition by scenario, area) > 1 as has_history
    from dates
    window in_time as (partition by scenario, area order by year)

),

between_counts as (

    select
        scenario,
        area,
        paired.year || '-' || paired.year_to as period,
        false as is_stand_in,
        paired.year,
        paired.year_to,
        (paired.year_to - paired.year) // scenarios.step_years as steps,
        cast(paired.year as double) as starts_at,
        cast(paired.year_to as double) as ends_at,
        -- Above the open age of the counts, a residual would only measure how that age was split.
        least(
            paired.later_open_age,
            paired.counted_open_age + paired.year_to - paired.year,
            areas.open_age
        ) // scenarios.step_years * scenarios.step_years as cohort_open_age,
        scenarios.mortality_window = 'history'
        and paired.year_to > scenarios.launch_year - scenarios.mortality_years as is_mortality_base,
        paired.year_to > scenarios.launch_year - scenarios.migration_pattern_years as is_migration_base
    from paired
    inner join scenarios using (scenario)
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    where paired.year_to is not null

),

at_launch as (

    select
        paired.*,
        scenarios.* exclude (scenario)
    from paired
    inner join scenarios on paired.scenario = scenarios.scenario and paired.year = scenarios.launch_year

),

stand_ins as (

    select
        scenario,
        area,
        year,
        'deaths at launch' as period,
        year - mortality_years / case mortality_window when 'launch' then 2 else 1 end as starts_at,
        year + case mortality_window when 'launch' then mortality_years / 2 else 1.5 end as ends_at,
        true as is_mortality_base,
        false as is_migration_base
    from at_launch
    where mortality_window = 'launch' or not has_history

),

periods as (

    select * from between_counts
    union all by name
    select
        *,
        true as is_stand_in,
        year as year_to,
        1 as steps
    from stand_ins

)

select * from periods
