{{ config(materialized='ephemeral') }}

select * exclude (is_lowest) from {{ ref('projected_population') }}
where is_lowest
union all by name
select * from {{ ref('summed_population') }}
