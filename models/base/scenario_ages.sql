-- Rates are worked out for all areas up to the highest open age, and closed at each area's own just before the step.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

model as (select * from {{ ref('model_schedules') }}),

ages as (

    select
        scenarios.scenario,
        scenarios.step_years,
        least(model.age // scenarios.step_years * scenarios.step_years, scenarios.parent_open_age) as age_from,
        max(model.age) + 1 as age_until,
        avg(model.fertility_rate) filter (where model.sex = 'female') as model_fertility_rate,
        avg(model.migration_rate) as model_migration_rate,
        weighted_avg(model.mortality_change, model.person_years) as model_mortality_change,
        -- Those born in the step are there for half of it.
        sum(model.migration_rate * model.person_years * case when model.age < scenarios.step_years then 0.5 else 1 end)
            as model_movers
    from scenarios
    cross join model
    group by all

)

select * from ages
