{{ config(alias='scenario_differences', tags=['whole_study']) }}

with

totals as (select * from {{ ref('fct_population_totals') }})

select
    scenario,
    compare_with,
    area,
    year,
    totals.population,
    compared.population as compared_population,
    totals.population - compared.population as difference,
    {{ divide('100 * (totals.population - compared.population)', 'compared.population') }} as percent_difference
from totals
inner join {{ ref('dim_scenarios') }} as scenarios using (scenario)
inner join (select * rename (scenario as compare_with) from totals) as compared using (compare_with, area, year)
where scenario != compare_with
order by scenario, area, year
