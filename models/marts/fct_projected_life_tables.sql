{{ config(alias='projected_life_tables') }}

with

-- A group's table is that of a cohort of births from each of its subgroups, so it has the indicators' life expectancy.
mixed as (

    select
        scenario,
        area,
        lived.year,
        weights.given_subgroup,
        sex,
        lived.age_from,
        lived.age_until,
        100000 * sum(lived.survivors * weights.weight) / sum(weights.weight) as survivors,
        100000 * sum(lived.person_years * weights.weight) / sum(weights.weight) as person_years
    from {{ ref('life_table_years') }} as lived
    inner join {{ ref('group_weights') }} as weights using (scenario, area, subgroup, sex)
    group by all

),

summed as (

    select
        *,
        survivors - lag(survivors, 1, 0) over downwards as deaths,
        sum(person_years) over downwards as person_years_to_come
    from mixed
    window downwards as (partition by scenario, area, year, given_subgroup, sex order by age_from desc)

)

select
    scenario,
    area,
    year,
    given_subgroup as subgroup,
    sex,
    age_from,
    {{ age_to('age_until') }} as age_to,
    {{ divide('deaths', 'person_years') }} as death_rate,
    {{ divide('deaths', 'survivors') }} as death_probability,
    survivors,
    deaths,
    person_years,
    person_years_to_come,
    {{ divide('person_years_to_come', 'survivors') }} as life_expectancy
from summed
order by scenario, area, year, subgroup, sex, age_from
