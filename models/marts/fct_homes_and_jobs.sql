{{ config(alias='homes_and_jobs') }}

select * from {{ ref('capacity_needs') }}
order by scenario, area, year
