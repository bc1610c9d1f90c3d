-- Each area's widths in each projected year, from the longest tested horizon within it, or else the shortest. From there
-- they grow in proportion to the horizon, and they never shrink.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

-- A scenario may not learn from counts that came after its launch.
calibrations as (

    select scenarios.scenario, own.* exclude (method), true as is_own
    from {{ ref('own_calibration') }} as own
    inner join scenarios using (method)
    where scenarios.launch_year >= (select max(scored.year) from {{ ref('scored_years') }} as scored)
    union all by name
    select scenarios.scenario, shipped.* exclude (method), false as is_own
    from {{ ref('interval_calibration') }} as shipped
    inner join scenarios using (method)

),

chosen as (

    select
        scenario,
        classes.area,
        calibrations.is_own,
        calibrations.horizon as tested_horizon,
        calibrations.width_80,
        calibrations.width_95
    from {{ ref('area_classes') }} as classes
    inner join calibrations using (scenario, size_class, growth_class)
    qualify rank() over (
        partition by scenario, classes.area
        order by calibrations.has_recent_migration != classes.has_recent_migration, not calibrations.is_own
    ) = 1

),

dated as (

    select
        chosen.* exclude (tested_horizon, width_80, width_95),
        steps.year_to as year,
        chosen.width_80 * (year_to - scenarios.launch_year) / chosen.tested_horizon as width_80,
        chosen.width_95 * (year_to - scenarios.launch_year) / chosen.tested_horizon as width_95
    from chosen
    inner join scenarios using (scenario)
    inner join {{ ref('scenario_steps') }} as steps using (scenario)
    qualify row_number() over (
        partition by scenario, chosen.area, steps.year_to
        order by
            chosen.tested_horizon > steps.year_to - scenarios.launch_year,
            abs(steps.year_to - scenarios.launch_year - chosen.tested_horizon)
    ) = 1

),

widths as (

    select * replace (max(width_80) over so_far as width_80, max(width_95) over so_far as width_95)
    from dated
    window so_far as (partition by scenario, area order by year)

)

select * from widths
