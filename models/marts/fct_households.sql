{{ config(alias='households') }}

select
    scenario,
    cells.area,
    cells.year,
    cells.subgroup,
    {{ head_columns() }},
    cells.category as household_type,
    sum(cells.households) as households
from {{ ref('projected_households') }} as cells
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
where cells.is_published
group by all
order by all
