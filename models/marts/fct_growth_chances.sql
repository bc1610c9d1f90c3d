{{ config(alias='growth_chances') }}

select scenario, area, year, value as chance_of_growth from {{ ref('drawn_ranges') }}
where statistic = 0
order by scenario, area, year
