{{ config(alias='population_wide') }}

with

areas as (select * from {{ ref('stg_areas') }}),

labels as (

    select area, areas.name as area_name, level, parent, parents.name as parent_name, top_area, tops.name as top_area_name
    from areas
    inner join (select area as top_area, name from areas) as tops using (top_area)
    left join (select area as parent, name from areas) as parents using (parent)
    where areas.is_lowest

),

ages as (select *, coalesce(age_to + 1, {{ end_of_life() }}) as age_until from {{ ref('dim_ages') }})

select
    scenario,
    scenarios.method,
    labels.*,
    year,
    make_date(year, scenarios.reference_month, 1) as date,
    subgroup,
    subgroups.name as subgroup_name,
    sex,
    ages.age_group,
    age_from,
    ages.age_to,
    ages.broad_age_group,
    population,
    population_rounded
from {{ ref('projected_population') }} as cells
inner join labels using (area)
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
inner join ages using (age_from, age_until)
where subgroups.is_additive
