-- Survival at the middle of each step, closed at the area's open age so that life expectancy stays the same.
with

schedules as (

    select
        projected.*,
        steps.year,
        areas.step_years,
        areas.open_age
    from {{ varied_survival() }} as projected
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    inner join {{ ref('scenario_steps') }} as steps
        on projected.scenario = steps.scenario and projected.at_year = steps.midpoint
    where not areas.is_reference

),

oldest as (

    select
        *,
        {{ person_years('survival_ratio', by='scenario, area, year, subgroup, sex') }} as person_years
    from schedules
    where age_from >= open_age

),

closed as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        survival_ratio,
        source
    from schedules
    where age_from < open_age
    union all
    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        open_age as age_from,
        case when count(*) = 1 then min(survival_ratio) else sum(person_years) / (sum(person_years) + step_years) end
            as survival_ratio,
        min_by(source, oldest.age_from) as source
    from oldest
    group by scenario, area, year, subgroup, sex, open_age, step_years

)

select * from closed
