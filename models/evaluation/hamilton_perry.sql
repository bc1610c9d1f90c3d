-- The standard baseline: each cohort changes as the one before it did between the last two counts, five or ten years
-- apart. Children are a ratio to women: ages 0-4 to those of 15-44, and 5-9 to those of 20-49. One pass for each period.
{{ config(
    materialized='stepwise',
    reads_back='launch_year integer, area varchar, sex varchar, age_from integer, end_population double'
) }}

with

counts as (

    select
        *,
        launch_year + {{ next_pass(this) }} * past_years as year_to
    from {{ ref('baseline_counts') }}
    where past_years in (5, 10)

),

needed as (

    select counts.* from counts
    inner join (select launch_year, max(year) as last_year from {{ ref('scored_years') }} group by all) as scored
        using (launch_year)
    where counts.year_to - counts.past_years < scored.last_year

),

starts as (

    select
        needed.*,
        coalesce(earlier.end_population, needed.population) as start_population
    from needed
    left join (select * from {{ this }} where pass = {{ next_pass(this) }} - 1) as earlier
        using (launch_year, area, sex, age_from)

),

aged as (

    select
        launch_year,
        area,
        sex,
        least(age_from + past_years, open_age) as age_from,
        sum(start_population) as cohort,
        sum(past_population) as past_cohort
    from starts
    group by all

),

adults as (

    select
        starts.*,
        aged.cohort * coalesce({{ divide('starts.population', 'aged.past_cohort') }}, 1) as changed
    from starts
    left join aged using (launch_year, area, sex, age_from)

),

mothers as (

    select
        launch_year,
        area,
        children.age_from,
        {{ divide('sum(adults.changed)', 'sum(adults.population)') }} as growth
    from adults
    inner join (select 0 as age_from union all select 5 as age_from) as children
        on adults.age_from - children.age_from between 15 and 44
    where adults.sex = 'female'
    group by all

),

projected as (

    select
        cast({{ next_pass(this) }} as integer) as pass,
        launch_year,
        area,
        adults.sex,
        age_from,
        adults.year_to - adults.past_years as year,
        adults.year_to,
        adults.start_population,
        coalesce(adults.changed, adults.population * coalesce(mothers.growth, 1)) as end_population
    from adults
    left join mothers using (launch_year, area, age_from)

)

select * from projected
