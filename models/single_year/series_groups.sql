-- The five-year groups of each series in each step year, with the births of the step that ends there. They are split
-- without the people of the what-ifs, who would else be spread over years before their date.
with

added as (

    select
        scenario, tree.ancestor as area, year_to as year, subgroup, sex, age_from,
        sum(end_population) as people, sum(births) as births
    from {{ keyed('what_if_ledger') }}
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    group by all

)

select
    series.series,
    year,
    age_from,
    least(coalesce(added.people, 0), population.population) as added,
    population.population - least(coalesce(added.people, 0), population.population) as population,
    population.rest_rounded,
    greatest(born.births - coalesce(added.births, 0), 0 * born.births) as births
from {{ ref('single_year_series') }} as series
inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
inner join {{ published_population() }} as population using (scenario, area, subgroup, sex)
left join (
    select scenario, area, subgroup, sex, year_to as year, age_from, births from {{ published_ledger() }}
    where age_from = 0
) as born using (scenario, area, subgroup, sex, year, age_from)
left join added using (scenario, area, subgroup, sex, year, age_from)
where year <= scenarios.last_year
