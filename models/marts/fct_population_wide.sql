{{ config(alias='population_wide') }}

select
    scenario,
    scenarios.method,
    area,
    areas.name as area_name,
    areas.level,
    areas.parent,
    parents.name as parent_name,
    areas.top_area,
    tops.name as top_area_name,
    population.year,
    make_date(population.year, scenarios.reference_month, 1) as date,
    subgroup,
    subgroups.name as subgroup_name,
    population.sex,
    age_group,
    ages.age_from,
    ages.age_to,
    ages.broad_age_group,
    population.population,
    population.population_rounded
from {{ ref('fct_population') }} as population
inner join {{ ref('dim_scenarios') }} as scenarios using (scenario)
inner join {{ ref('stg_areas') }} as areas using (area)
inner join {{ ref('dim_subgroups') }} as subgroups using (subgroup)
inner join {{ ref('dim_ages') }} as ages using (age_group)
inner join (select area as top_area, name from {{ ref('stg_areas') }}) as tops using (top_area)
left join (select area as parent, name from {{ ref('stg_areas') }}) as parents using (parent)
