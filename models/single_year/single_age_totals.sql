select scenario, area, year, age, sum(population) as population
from {{ ref('single_year_population') }}
inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
where (year - scenarios.launch_year) % 5 = 0
group by all
