{{ config(alias='population_draws') }}

select scenario, area, year, drawn.statistic as draw, greatest(totals.population + drawn.value, 0) as population
from {{ ref('drawn_ranges') }} as drawn
inner join {{ ref('fct_population_totals') }} as totals using (scenario, area, year)
where drawn.statistic > 0
