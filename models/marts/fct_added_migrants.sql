{{ config(alias='added_migrants') }}

select * from {{ ref('what_if_migrants') }}
order by scenario, area, year, measure
