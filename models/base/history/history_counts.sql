-- The counts that rates are measured between. They must lie whole steps apart, or cohorts cannot be followed.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

census as (select * from {{ ref('census') }}),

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
        census.* exclude (population, counted_share, given_group_quarters, group_quarters),
        census.year as counted_year
    from census
    semi join in_step using (scenario, area, year)
    union all by name
    select * from moved

)

select * from counts
