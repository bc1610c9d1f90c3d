{{ config(alias='added_components') }}

select * from {{ ref('what_if_ledger') }}
where subgroup in (select subgroups.subgroup from {{ ref('stg_subgroups') }} as subgroups where subgroups.is_additive)
