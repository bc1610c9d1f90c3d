-- Each lowest-level town by subgroup, sex and age: as its host is, unless it or a sibling has ages of its own.
with

raked as (

    select seeds.* replace (raked.population as population)
    from {{ ref('town_seeds') }} as seeds
    inner join {{ ref('raked_towns') }} as raked using (cell)
    union all
    -- An overlapping group is no part of a town's total, so it has only its host's to meet.
    select * replace ({{ divide('population * column_total', 'sum(population) over (partition by column_id)') }} as population)
    from {{ ref('town_seeds') }}
    where not is_additive

)

select
    scenario,
    area,
    year,
    subgroup,
    sex,
    age_from,
    case when age_from < scenarios.open_age then age_from + scenarios.step_years else {{ end_of_life() }} end as age_until,
    coalesce(raked.population, towns.population * {{ divide('hosts.population', 'hosts.total') }}, 0) as population
from {{ ref('town_step') }} as towns
inner join (select area, host from {{ ref('stg_areas') }} where is_lowest) as areas using (area)
inner join {{ ref('host_cells') }} as hosts using (scenario, host, year)
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
left join raked using (scenario, area, year, subgroup, sex, age_from)
