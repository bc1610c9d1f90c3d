-- Every fertility rule as births over the step for each woman of a cohort at its start and at its end.
with

schedules as (

    select
        projected.*,
        steps.year,
        steps.year_to - steps.year as step_years,
        bool_or(projected.source in ('assumption', 'total fertility')) over (
            partition by projected.scenario, projected.area, steps.year, projected.subgroup
        ) as is_assumed
    from {{ ref('projected_fertility') }} as projected
    inner join {{ ref('scenario_steps') }} as steps
        on projected.scenario = steps.scenario and projected.at_year = steps.midpoint

),

-- A general rate is a flat rate over ages 15-44. An area's own assumption beats it.
rates as (

    select
        scenario,
        area,
        year,
        subgroup,
        schedules.age_from,
        schedules.step_years,
        schedules.is_assumed,
        local_rates.rate is not null and not schedules.is_assumed as is_local_rule,
        schedules.is_by_cohort and not is_local_rule as is_by_cohort,
        case
            when not is_local_rule then schedules.fertility_rate
            when schedules.age_from between 15 and 44 then local_rates.rate
            else 0
        end as rate
    from schedules
    left join {{ ref('local_fertility') }} as local_rates using (scenario, area, year, subgroup)

),

-- A cohort has the rate of the age that it leaves at the start, and of the age that it reaches at the end.
halves as (

    select
        *,
        age_from as age_reached,
        0 as births_per_start,
        step_years * rate / 2 as births_per_end
    from rates
    union all
    select
        *,
        age_from + case when is_by_cohort then 0 else step_years end as age_reached,
        step_years * rate / 2 as births_per_start,
        0 as births_per_end
    from rates

),

weights as (

    select
        scenario,
        area,
        year,
        subgroup,
        'female' as sex,
        least(halves.age_reached, areas.open_age) as age_from,
        bool_or(halves.is_assumed) as is_assumed,
        sum(halves.births_per_start) as births_per_start,
        sum(halves.births_per_end) as births_per_end
    from halves
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    where not areas.is_reference
    group by all

)

select * from weights
