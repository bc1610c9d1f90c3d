-- The published five-year groups of each series in each step year, with the births of the step that ends there.
select
    series.series,
    year,
    age_from,
    population.population,
    population.rest_rounded,
    born.births
from {{ ref('single_year_series') }} as series
inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
inner join {{ published_population() }} as population using (scenario, area, subgroup, sex)
left join (
    select scenario, area, subgroup, sex, year_to as year, age_from, births from {{ published_ledger() }}
    where age_from = 0
) as born using (scenario, area, subgroup, sex, year, age_from)
where year <= scenarios.last_year
