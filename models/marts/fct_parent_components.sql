{{ config(alias='parent_components') }}

select {{ component_columns() }}
from {{ ref('summed_ledger') }}
where
    subgroup in (select members.subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
order by scenario, area, year, subgroup, sex, age_from
