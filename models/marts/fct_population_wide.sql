{{ config(alias='population_wide', materialized='relabelled') }}

with

areas as (select * from {{ ref('dim_areas') }}),

tops as (

    select area, max_by(ancestor, distance) as top_area, max_by(ancestor_name, distance) as top_area_name
    from {{ ref('dim_area_ancestors') }}
    where not ancestor_is_reference
    group by area

)

select
    scenario,
    scenarios.method,
    area,
    areas.name as area_name,
    areas.level,
    areas.parent,
    areas.parent_name,
    tops.top_area,
    tops.top_area_name,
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
inner join areas using (area)
inner join tops using (area)
inner join {{ ref('dim_subgroups') }} as subgroups using (subgroup)
inner join {{ ref('dim_ages') }} as ages using (age_group)
