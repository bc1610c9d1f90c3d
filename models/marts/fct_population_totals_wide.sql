{{ config(alias='population_totals_wide', tags=['whole_study']) }}

with

totals as (select * from {{ ref('fct_population_totals') }}),

names as (select cast(area as varchar) as area, display_name from {{ ref('display_names') }}),

parents as (select scenario, area as parent, year, population from totals),

launch as (select scenario, area, year as launch_year, population from totals)

select
    scenario,
    scenarios.method,
    area,
    areas.name as area_name,
    names.display_name,
    areas.level,
    areas.depth,
    areas.is_lowest,
    parent,
    areas.parent_name,
    year,
    make_date(year, scenarios.reference_month, 1) as date,
    totals.population,
    totals.population_rounded,
    {{ divide('totals.population', 'parents.population') }} as share_of_parent,
    totals.population - launch.population as change,
    {{ divide('100 * (totals.population - launch.population)', 'launch.population') }} as percent_change
from totals
inner join {{ ref('dim_areas') }} as areas using (area)
inner join names using (area)
inner join {{ ref('dim_scenarios') }} as scenarios using (scenario)
left join parents using (scenario, parent, year)
left join launch using (scenario, area, launch_year)
order by scenario, areas.sort_order, year
