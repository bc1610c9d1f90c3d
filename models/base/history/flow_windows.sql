-- The years whose recorded migration gives the base flows and, where peaks are trimmed, each of those years alone.
with

scenarios as (select * from {{ ref('base_scenarios') }} where migration != 'none'),

windows as (

    select
        scenario,
        'last ' || migration_pattern_years || ' years' as period,
        true as is_whole,
        launch_year - migration_pattern_years as starts_at,
        launch_year as ends_at
    from scenarios
    union all
    select
        scenario,
        (years.ends_at - 1) || '-' || years.ends_at as period,
        false as is_whole,
        years.ends_at - 1 as starts_at,
        years.ends_at
    from (
        select
            scenario,
            launch_year - unnest(range(migration_pattern_years)) as ends_at
        from scenarios
        where trim_peaks > 0
    ) as years

)

select * from windows
