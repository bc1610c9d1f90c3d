-- The areas that have errors of their own, with their size and their projected change over ten years.
with

scenarios as (select * from {{ ref('stg_scenarios') }} where simulations > 0),

totals as (

    select scenario, area, year, sum(population) as population from {{ published_population() }}
    semi join scenarios using (scenario)
    where is_additive
    group by all
    union all
    select {{ as_key('scenario', 'scenario') }}, {{ as_key('area', 'area') }}, year, population from {{ ref('ageless_totals') }}

),

paths as (

    select
        scenario,
        area,
        min_by(population, year) + 1 as size,
        min_by(abs(ln((population + 1) / launch) * 10 / (year - launch_year)), abs(year - launch_year - 10.1))
        filter (where year > launch_year) as change
    from (select *, first(population) over (partition by scenario, area order by year) + 1 as launch from totals) as dated
    inner join scenarios using (scenario)
    group by all

),

-- The other methods err as much more than the recommended one as their shipped widths are wider.
methods as (

    select own.method, exp(avg(ln(own.width_80 / usual.width_80))) as method_factor
    from {{ ref('interval_calibration') }} as own
    inner join {{ ref('interval_calibration') }} as usual using (has_recent_migration, horizon, size_class, growth_class)
    where usual.method = 'recommended' and horizon = 10
    group by own.method

)

select
    scenario,
    area,
    coalesce(areas.parent, area) as parent,
    areas.town_depth is not null and (areas.host is not null or areas.town_depth > 0) as is_town,
    paths.size,
    least(paths.size / parents.size, 1) as share_of_parent,
    paths.change,
    coalesce(classes.has_recent_migration, false) as has_recent_migration,
    methods.method_factor,
    scenarios.simulation_scale
from paths
inner join scenarios using (scenario)
inner join methods using (method)
inner join {{ ref('stg_areas') }} as areas using (area)
left join {{ ref('area_classes') }} as classes using (scenario, area)
left join (select scenario, area as parent, size from paths) as parents using (scenario, parent)
where
    areas.town_depth is not null
    or area in (select cohorts.area from {{ ref('stg_cohort_areas') }} as cohorts where cohorts.is_lowest)
