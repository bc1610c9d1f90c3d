-- Homes and jobs at the launch: on the line between the dates around it, or else those of the nearest date.
-- Their `users`, the households or the labour force, keep the ratio of the nearest date that has them.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

recorded as (

    select 'homes' as kind, area, year, sum(housing_units) as capacity, sum(households) as users
    from ({{ on_current_boundaries(study_table('housing'), ['housing_units', 'households']) }}) as housing
    group by all
    union all
    select 'jobs' as kind, area, year, sum(jobs) as capacity, sum(labour_force) as users
    from ({{ on_current_boundaries(study_table('employment'), ['jobs', 'labour_force']) }}) as employment
    group by all

),

given as (

    select scenario, recorded.*, recorded.year - scenarios.launch_year as years, false as is_assumed from recorded
    inner join scenarios on recorded.year <= scenarios.launch_year or not scenarios.is_backtest
    union all by name
    select
        scenario,
        {{ capacity_kind() }} as kind,
        assumed.area,
        assumed.value as capacity,
        assumed.starts_at - scenarios.launch_year as years,
        true as is_assumed
    from {{ ref('stg_what_ifs') }} as assumed
    inner join scenarios using (scenario)
    where measure in ('housing_units', 'jobs') and years <= 0

),

around as (

    select
        scenario,
        kind,
        area,
        max(years) filter (where years <= 0) as before,
        min(years) filter (where years > 0) as after,
        first(capacity order by years desc, is_assumed desc) filter (where years <= 0) as capacity_before,
        first(capacity order by years) filter (where years > 0) as capacity_after,
        first({{ divide('users', 'capacity') }} order by years > 0, abs(years)) filter (where users is not null) as use
    from given
    group by all

),

launch as (

    select
        scenario,
        kind,
        area,
        coalesce(
            capacity_before - (capacity_after - capacity_before) * before / (after - before), capacity_before, capacity_after
        ) as capacity,
        capacity * use as users,
        case when before is null or after is null then coalesce(before, after) else 0 end as years_off
    from around

)

select * from launch
