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

ages as (
    select
        *,
        coalesce(age_to + 1, {{ end_of_life() }}) as age_until,
        -- Every age gets as many digits as the oldest, so that the labels sort as text.
        case when max(age_from) over () < 100 then '%02d' else '%03d' end as digits,
        printf(digits, age_from)
        || case when age_to is null then '+' when age_to > age_from then '-' || printf(digits, age_to) else '' end
            as age_label
    from {{ ref('dim_ages') }}
)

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
    population_rounded,
    names.display_name,
    ages.age_label,
    case when sex = 'male' then 0 - population else population end as signed_population
from {{ ref('projected_population') }} as cells
inner join labels using (area)
inner join {{ ref('display_names') }} as names using (area)
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
inner join ages using (age_from, age_until)
where subgroups.is_additive
