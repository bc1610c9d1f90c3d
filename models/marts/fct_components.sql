{{ config(alias='components') }}

select {{ component_columns() }}
from {{ ref('ledger') }}
where
    subgroup in (select members.subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
    and area in (select areas.area from {{ ref('stg_areas') }} as areas where areas.is_lowest)
