{{ config(materialized='ephemeral') }}

select * from {{ ref('ledger') }} as ledger
where ledger.area in (select areas.area from {{ ref('stg_areas') }} as areas where areas.is_lowest)
union all by name
select * from {{ ref('summed_ledger') }}
