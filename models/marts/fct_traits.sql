{{ config(alias='traits') }}

select
    scenario,
    cells.area,
    cells.year,
    cells.trait,
    cells.unit,
    cells.subgroup,
    {{ head_columns() }},
    sum(cells.share * cells.base) as "count",
    sum(cells.base) as out_of
from {{ ref('projected_shares') }} as cells
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
where cells.kind = 'trait'
group by all
order by all
