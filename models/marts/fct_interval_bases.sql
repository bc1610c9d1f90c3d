{{ config(alias='interval_bases') }}

select *, caveat is null as has_odds from {{ ref('interval_bases') }}
order by scenario, area
