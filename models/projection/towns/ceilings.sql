-- The most that an area can hold at the end of each step. The first figure holds before its date too.
with

given as (select * from {{ ref('stg_what_ifs') }} where measure = 'population_ceiling'),

knots as (

    select scenario, area, starts_at, ends_at, value from given
    union all
    select scenario, area, 0 as starts_at, min(starts_at) as ends_at, min_by(value, given.starts_at) as value from given
    group by scenario, area

)

select scenario, area, steps.year, steps.year_to, levels.value as ceiling
from ({{ interpolate('knots', 'scenario, area', ['value']) }}) as levels
inner join {{ ref('scenario_steps') }} as steps using (scenario)
where levels.at_year = steps.year_to
