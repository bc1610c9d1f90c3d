{{ config(alias='subgroup_indicators') }}

select scenario, area, year, subgroup, indicator, value from {{ ref('group_indicators') }}
where subgroup != 'all'
order by scenario, area, subgroup, indicator, year
