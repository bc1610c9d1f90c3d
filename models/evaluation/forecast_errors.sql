-- Each forecast beside the count. A parent is the sum of the areas within it that have both.
{{ config(tags=['whole_study']) }}

with

forecasts as (select * from {{ ref('baseline_forecasts') }} union all by name select * from {{ ref('forecasts') }}),

observed as (

    select
        launches.launch_year,
        observed.area,
        year,
        case when observed.age_from is not null then least(observed.age_from, launches.open_age) end as age_from,
        sum(observed.observed) as observed
    from {{ ref('observed_population') }} as observed
    inner join (select distinct launch_year, year, open_age from {{ ref('scored_years') }}) as launches using (year)
    group by all

),

totals as (

    select
        * exclude (age_from, projected),
        sum(projected) as projected
    from forecasts
    group by all

),

paired as (

    select * from forecasts
    inner join observed using (launch_year, area, year, age_from)
    union all by name
    select
        totals.* exclude (area, projected),
        tree.ancestor as area,
        sum(totals.projected) as projected,
        sum(observed.observed) as observed
    from totals
    inner join observed using (launch_year, area, year)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where observed.age_from is null and not tree.ancestor_is_reference
    group by all

),

errors as (

    select
        paired.*,
        paired.year - paired.launch_year as horizon,
        areas.is_lowest,
        classes.size_class,
        classes.growth_class,
        classes.has_recent_migration,
        {{ divide('100 * (paired.projected - paired.observed)', 'paired.observed') }} as percent_error
    from paired
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join {{ ref('area_classes') }} as classes using (scenario, area)

)

select * from errors
