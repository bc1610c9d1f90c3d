-- The published age groups, cut wherever a row of the series starts or ends, so that no row covers only part of a piece.
-- A closed group is spread evenly over its ages, and the open one by the built-in life table.
with

bounds as (

    select distinct
        scenario,
        series,
        unnest([age_from, age_until]) as bound
    from {{ ref('stg_shares') }}

),

model as (select age, sum(person_years) as person_years from {{ ref('model_schedules') }} group by age),

single_ages as (

    select
        scenario,
        bounds.series,
        model.age,
        least(model.age // scenarios.step_years * scenarios.step_years, scenarios.open_age) as age_group,
        case when model.age < scenarios.open_age then 1 else model.person_years + 1e-9 end as weight,
        coalesce(max(bounds.bound) filter (where bounds.bound <= model.age), 0) as last_bound
    from bounds
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    cross join model
    group by all

),

pieces as (

    select
        scenario,
        series,
        age_group,
        min(age) as age_from,
        sum(weight) / sum(sum(weight)) over (partition by scenario, series, age_group) as fraction
    from single_ages
    group by scenario, series, age_group, last_bound

)

select * from pieces
