-- The counts that rates are measured between. They must lie whole steps apart, or cohorts cannot be followed.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

odd as (

    select odd.*
    from {{ ref('odd_counts') }} as odd
    semi join (select * from scenarios where one_off_events = 'set_aside') as setting_aside using (scenario)

),

-- An odd count's young adults are put right, at the ages where the nearest other count has them.
usual_ages as (

    select
        scenario,
        area,
        odd.year,
        other.subgroup,
        other.sex,
        other.age_from,
        other.household * odd.usual_young / sum(other.household) filter (where subgroups.is_additive) over one_count as household
    from odd
    inner join {{ ref('census') }} as other using (scenario, area)
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    where other.year != odd.year and other.age_from between 15 and 24
    window one_count as (partition by scenario, area, odd.year, other.year)
    qualify rank() over (partition by scenario, area, odd.year order by abs(other.year - odd.year), other.year) = 1

),

census as (

    select
        census.* replace (
            case when isfinite(usual_ages.household) then usual_ages.household else census.household end as household
        )
    from {{ ref('census') }} as census
    left join usual_ages using (scenario, area, year, subgroup, sex, age_from)

),

dates as (

    select
        scenario,
        area,
        counted.year,
        scenarios.launch_year,
        scenarios.step_years,
        scenarios.base_period_years,
        scenarios.launch_year - counted.year as years_back,
        years_back % scenarios.step_years = 0 as is_in_step
    from (select distinct scenario, area, year from census) as counted
    inner join scenarios using (scenario)

),

in_step as (

    select
        scenario,
        area,
        year
    from dates
    where is_in_step
    qualify
        years_back % base_period_years = 0
        or not bool_or(years_back = base_period_years) over (partition by scenario, area)

),

-- An area with no such count has its best one moved to the nearest whole step, on a line through the launch count.
moved_dates as (

    select
        scenario,
        area,
        year,
        launch_year,
        years_back,
        step_years * greatest(cast(round(years_back / step_years) as integer), 1) as moved_years_back
    from dates
    where years_back > 0
    qualify
        not bool_or(is_in_step) over (partition by scenario, area)
        and row_number() over (partition by scenario, area order by abs(years_back - base_period_years), year) = 1

),

moved as (

    select
        scenario,
        area,
        moved_dates.launch_year - moved_dates.moved_years_back as year,
        moved_dates.year as counted_year,
        subgroup,
        sex,
        age_from,
        earlier.age_until,
        earlier.counted_open_age,
        greatest(
            launch.corrected + (earlier.corrected - launch.corrected) * moved_dates.moved_years_back / moved_dates.years_back, 0
        ) as corrected,
        greatest(
            launch.household + (earlier.household - launch.household) * moved_dates.moved_years_back / moved_dates.years_back, 0
        ) as household
    from moved_dates
    inner join census as earlier using (scenario, area, year)
    inner join (select * rename (year as launch_year) from census) as launch
        using (scenario, area, launch_year, subgroup, sex, age_from)

),

counts as (

    select
        census.* exclude (population, counted_share, given_group_quarters, group_quarters, given_held, held),
        census.year as counted_year
    from census
    semi join in_step using (scenario, area, year)
    union all by name
    select * from moved

)

select * from counts
