-- The published population of every parent: the sum of the lowest-level areas within it, and not its own run.
select
    population.scenario,
    tree.ancestor as area,
    population.year,
    population.subgroup,
    population.sex,
    population.age_from,
    population.age_until,
    population.is_additive,
    sum(population.population) as population,
    cast(sum(population.population_rounded) as bigint) as population_rounded
from {{ ref('projected_population') }} as population
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
where population.is_lowest and tree.distance > 0 and not tree.ancestor_is_reference
group by all
