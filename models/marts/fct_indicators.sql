{{ config(alias='indicators') }}

select scenario, area, year, indicator, value from {{ ref('group_indicators') }}
where subgroup = 'all'
order by scenario, area, indicator, year
