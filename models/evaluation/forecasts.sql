-- The scenarios in the years that were later counted, by five-year group with the sexes together.
with scored as (select * from {{ ref('scored_years') }})

select scenario, scored.forecast, false as is_baseline, scored.launch_year, year, area, totals.population as projected
from {{ ref('ageless_totals') }} as totals
inner join scored using (scenario, year)
semi join (select * from {{ ref('stg_areas') }} where is_lowest) as areas using (area)
union all by name
select
    scenario,
    scored.forecast,
    false as is_baseline,
    scored.launch_year,
    year,
    population.area,
    least(population.age_from // 5 * 5, scored.open_age) as age_from,
    sum(population.population) as projected
from {{ ref('projected_population') }} as population
inner join scored using (scenario, year)
where population.is_lowest and population.is_additive
group by all
