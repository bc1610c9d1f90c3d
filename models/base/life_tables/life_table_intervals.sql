-- Person-years L on a radix of 1 for each interval of a given life table, from whichever column it has.
with

given as (

    select
        *,
        age_until - age_from as width
    from {{ ref('stg_life_tables') }}
    -- A table ends where its last survivor has died.
    where coalesce(person_years, survivors, 1) > 0
    qualify coalesce(max(death_probability) over (
        partition by life_table order by age_from rows between unbounded preceding and 1 preceding
    ), 0) < 1

),

model as (

    select
        given.life_table,
        given.age_from,
        sum(model.person_years) filter (where model.age < given.age_until) as model_years,
        sum(model.person_years) as model_years_to_come,
        max(model.person_years) as model_first_year
    from given
    inner join {{ ref('model_schedules') }} as model
        on replace(given.sex, 'all', 'female') = model.sex and given.age_from <= model.age
    group by all

),

rough as (

    select
        *,
        lead(age_from) over by_age is null as is_last,
        coalesce(death_probability, 1 - lead(survivors) over by_age / survivors) as given_probability,
        coalesce(death_rate, -ln({{ clamp('1 - given_probability', 1e-9, 1) }}) / width) as rough_rate
    from given
    inner join model using (life_table, age_from)
    window by_age as (partition by life_table order by age_from)

),

-- Infants die early in their interval. Later, deaths lean to its end while mortality is low, by Greville's formula.
timed as (

    select
        *,
        coalesce(years_lived_by_dying, case
            when age_from = 0 then 0.12 * width
            when age_from = 1 and width > 1 then 0.4 * width
            else width * {{ clamp('0.5 + width / 12 * (0.09 - rough_rate)', 0.2, 0.7) }}
        end) as years_of_dying
    from rough

),

probabilities as (

    select
        *,
        least(coalesce(given_probability, width * death_rate / (1 + (width - years_of_dying) * death_rate)), 1 - 1e-9)
            as probability
    from timed

),

alive as (

    select
        *,
        exp(coalesce(sum(ln(1 - probability)) over (
            partition by life_table order by age_from rows between unbounded preceding and 1 preceding
        ), 0)) as alive,
        power(10, round(log10(first(person_years / width) over (partition by life_table order by age_from)))) as radix
    from probabilities

),

intervals as (

    select
        life_table,
        sex,
        age_from,
        case when is_last then {{ end_of_life() }} else age_until end as age_until,
        case when is_last then model_years_to_come else model_years end as model_years,
        case
            when person_years is not null and is_last then person_years / radix * model_years_to_come / model_years
            when person_years is not null then person_years / radix
            when not is_last then alive * (width - (width - years_of_dying) * probability)
            when age_until = {{ end_of_life() }} and death_rate > 0 then alive / death_rate
            when age_until = {{ end_of_life() }} and years_lived_by_dying > 0 then alive * years_lived_by_dying
            -- Nothing says how long the last survivors live, so they live as in the model.
            else alive * (model_years_to_come / model_first_year - 0.5)
        end as person_years
    from alive

)

select * from intervals
