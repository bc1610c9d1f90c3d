-- Each life table as survival ratios over a scenario's step, by the age reached.
with

ages as (select * from {{ ref('scenario_ages') }} semi join {{ ref('base_scenarios') }} using (scenario)),

single_ages as (

    select
        *,
        -- Those alive on a birthday, l(x). Infants die early in their year, so l(1) is found from the ages above it.
        case age
            when 0 then 1
            when 1 then least(person_years * sqrt(person_years / lead(person_years) over by_age), lag(person_years) over by_age)
            else sqrt(person_years * lag(person_years) over by_age)
        end as alive
    from {{ ref('life_table_ages') }}
    window by_age as (partition by life_table order by age)

),

grouped as (

    select
        ages.scenario,
        ages.step_years,
        single_ages.life_table,
        ages.age_from,
        ages.age_until,
        sum(single_ages.person_years) as person_years,
        min_by(single_ages.alive, single_ages.age) as alive
    from ages
    inner join single_ages on ages.age_from <= single_ages.age and ages.age_until > single_ages.age
    group by all

),

paired as (

    select
        *,
        lag(person_years, 1, step_years) over (partition by scenario, life_table order by age_from) as younger,
        case when age_until = {{ end_of_life() }} then person_years else 0 end as already_open
    from grouped

),

ratios as (

    select
        scenario,
        life_table,
        age_from,
        age_until,
        person_years,
        least(person_years / (younger + already_open), 1 - 1e-12) as survival_ratio,
        -- Of the cohort's deaths in the step, the share that comes before it reaches the age group.
        {{ clamp(
            'coalesce(' ~ divide('younger - step_years * alive', 'younger + already_open - person_years') ~ ', 0.5)', 0, 1
        ) }} as share_before
    from paired

)

select * from ratios
