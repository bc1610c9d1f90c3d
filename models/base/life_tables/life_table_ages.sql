-- Every life table by single age. An interval keeps its person-years, and takes its shape from the model life table,
-- made as steep as the table is around it. The model's own tables are numbers -1 (women) and -2 (men).
with

model as (select * from {{ ref('model_schedules') }}),

levels as (

    select
        *,
        ln(person_years / (age_until - age_from)) as level,
        ln(model_years / (age_until - age_from)) as model_level,
        age_until = {{ end_of_life() }} as is_open
    from {{ ref('life_table_intervals') }}

),

slopes as (

    select
        *,
        case
            -- The years left at an age fall a little more slowly than mortality rises.
            when is_open
                then exp(1.3 * ((model_level - lag(model_level) over by_age) - (level - lag(level) over by_age)))
            else {{ divide(
                'max(level) over around - min(level) over around',
                'max(model_level) over around - min(model_level) over around'
            ) }}
        end as steepness
    from levels
    window
        by_age as (partition by life_table order by age_from),
        around as (partition by life_table, is_open order by age_from rows between 1 preceding and 1 following)

),

weighed as (

    select
        slopes.life_table,
        slopes.age_from,
        slopes.person_years,
        model.age,
        power(model.person_years, {{ clamp('coalesce(slopes.steepness, 1)', 0.2, 5) }}) as weight
    from slopes
    inner join model
        on
            replace(slopes.sex, 'all', 'female') = model.sex
            and slopes.age_from <= model.age and slopes.age_until > model.age

),

ages as (

    select
        life_table,
        age,
        person_years * (weight / sum(weight) over (partition by life_table, age_from)) as person_years
    from weighed
    union all
    select
        case sex when 'female' then -1 else -2 end as life_table,
        age,
        person_years
    from model

)

select * from ages
