-- The baselines in the years that were later counted, by five-year group with the sexes together.
{{ config(tags=['whole_study']) }}

with

years as (select distinct launch_year, year, baseline_scenario from {{ ref('scored_years') }}),

launch as (

    select
        launch_year,
        area,
        age_from,
        past_years,
        sum(population) as population,
        1 - {{ divide('sum(sum(past_population)) over whole', 'sum(sum(population)) over whole') }} as past_gain
    from {{ ref('baseline_counts') }}
    group by launch_year, area, age_from, past_years
    window whole as (partition by launch_year, area)

),

-- Between the ends of its periods, Hamilton-Perry runs on a straight line.
cohort_change as (

    select
        launch_year,
        years.year,
        periods.area,
        periods.age_from,
        sum(
            periods.start_population
            + (periods.end_population - periods.start_population) * (years.year - periods.year) / (periods.year_to - periods.year)
        ) as population
    from {{ ref('hamilton_perry') }} as periods
    inner join years using (launch_year)
    where years.year > periods.year and years.year <= periods.year_to
    group by all

),

-- An area that lacks the earlier count for a baseline stays as it is.
baselines as (

    select
        years.baseline_scenario as scenario,
        launch_year,
        year,
        area,
        age_from,
        launch.population as no_change,
        launch.population * greatest(1 + coalesce(launch.past_gain * (year - launch_year) / launch.past_years, 0), 0)
            as linear_growth,
        coalesce(cohort_change.population, launch.population) as hamilton_perry
    from launch
    inner join years using (launch_year)
    left join cohort_change using (launch_year, year, area, age_from)

),

-- Towns have totals only, and so no Hamilton-Perry.
town_baselines as (

    select
        years.baseline_scenario as scenario,
        launch_year,
        years.year,
        area,
        classes.size as no_change,
        greatest(classes.size + coalesce((classes.size - classes.past_size) * (year - launch_year) / classes.past_years, 0), 0)
            as linear_growth
    from years
    inner join {{ ref('area_classes') }} as classes on years.baseline_scenario = classes.scenario
    semi join (select * from {{ ref('stg_areas') }} where is_lowest and town_depth is not null) as towns using (area)

)

select
    *,
    true as is_baseline
from baselines unpivot (projected for forecast in (no_change, linear_growth, hamilton_perry))
union all by name
select *, true as is_baseline from town_baselines unpivot (projected for forecast in (no_change, linear_growth))
