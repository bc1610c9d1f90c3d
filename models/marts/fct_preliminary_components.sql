{{ config(alias='preliminary_components') }}

select {{ component_columns() }}
from {{ ref('ledger') }}
where
    subgroup in (select members.subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
    and area in (select areas.area from {{ ref('stg_areas') }} as areas where not areas.is_lowest)
order by scenario, area, year, subgroup, sex, age_from
