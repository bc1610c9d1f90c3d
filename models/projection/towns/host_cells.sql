-- The population that towns share: their host's own run.
select
    scenario,
    area as host,
    year,
    subgroup,
    sex,
    age_from,
    subgroups.is_additive,
    sum(population) as population,
    sum(sum(population)) filter (where is_additive) over (partition by scenario, area, year) as total
from ({{ cohort_population() }}) as pieces
inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
where area in (select towns.host from {{ ref('stg_towns') }} as towns)
group by scenario, area, year, subgroup, sex, age_from, subgroups.is_additive
