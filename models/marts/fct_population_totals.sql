{{ config(alias='population_totals') }}

select
    scenario,
    area,
    year,
    sum(population) as population,
    cast(sum(population_rounded) as bigint) as population_rounded
from {{ published_population() }}
where is_additive
group by all
union all
select * from {{ ref('ageless_totals') }}
order by all
