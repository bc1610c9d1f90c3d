-- The people whom shares are taken of. All whom the what-ifs add live in households.
select
    own.* replace (
        greatest(own.population + coalesce(added.population, 0), 0) as population,
        greatest(own.household_population + coalesce(added.population, 0), 0) as household_population
    )
from {{ ref('own_bases') }} as own
left join ({{ added_population() }}) as added using (scenario, area, year, subgroup, sex, age_from)
