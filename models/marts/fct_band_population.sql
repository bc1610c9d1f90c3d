{{ config(alias='band_population') }}

select * from {{ ref('band_totals') }}
order by all
