-- The path to a town's assumed population.
with

assumed as (

    select scenario, area, starts_at as year, value from {{ ref('stg_given_assumptions') }}
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    semi join {{ ref('stg_towns') }} as towns using (area)
    where measure = 'population' and not has_age and subgroup = 'all' and sex = 'all' and starts_at > scenarios.launch_year

),

knots as (

    select * from assumed
    union all
    select scenario, area, year, population as value from {{ ref('town_counts') }} as counts
    inner join {{ ref('stg_scenarios') }} as scenarios on counts.year = scenarios.launch_year
    semi join assumed using (scenario, area)

)

select *, row_number() over (order by scenario, area, year) as target
from ({{ path_through('knots', 'scenario, area') }}) as paths
