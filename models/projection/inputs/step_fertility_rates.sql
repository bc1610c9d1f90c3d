-- The yearly fertility rate that each step uses, by mother's age.
with

schedules as (

    select
        projected.*,
        steps.year,
        steps.year_to - steps.year as step_years,
        projected.source in ('assumption', 'total fertility') as is_assumed
    from {{ ref('projected_fertility') }} as projected
    inner join {{ ref('scenario_steps') }} as steps
        on projected.scenario = steps.scenario and projected.at_year = steps.midpoint
    where projected.area in (select areas.area from {{ ref('stg_cohort_areas') }} as areas where not areas.is_reference)

),

newborn as (

    select
        scenario,
        survival.area,
        survival.year,
        survival.subgroup,
        sum(survival.survival_ratio * case survival.sex when 'male' then scenarios.sex_ratio_at_birth else 1 end)
        / (1 + scenarios.sex_ratio_at_birth) as survival_ratio
    from {{ ref('step_survival') }} as survival
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where survival.age_from = 0 and scenarios.local_fertility = 'child_woman'
    group by scenario, survival.area, survival.year, survival.subgroup, scenarios.sex_ratio_at_birth

),

-- A general rate is a flat rate over ages 15-44. So is a child-woman ratio, once its children are turned back into five
-- years of births, but on the women at the step's end alone. An area's own assumption beats both.
rates as (

    select
        scenario,
        area,
        year,
        subgroup,
        schedules.age_from,
        schedules.age_until,
        schedules.step_years,
        schedules.is_assumed,
        local_rates.rate is not null and not schedules.is_assumed as is_local_rule,
        schedules.is_by_cohort and not is_local_rule as is_by_cohort,
        case when is_local_rule and local_rates.is_child_woman then 1 else 0.5 end as share_at_end,
        case
            when not is_local_rule then schedules.source
            when local_rates.is_child_woman then {{ as_source('child-woman ratio') }}
            else {{ as_source('general rate') }}
        end as source,
        case
            when not is_local_rule then schedules.fertility_rate
            when schedules.age_from not between 15 and 44 then 0
            when local_rates.is_child_woman then local_rates.rate / (5 * greatest(newborn.survival_ratio, 0.01))
            else local_rates.rate
        end * {{ varied('fertility_change', 'schedules.at_year') }} as rate
    from schedules
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join {{ ref('local_fertility') }} as local_rates using (scenario, area, year, subgroup)
    left join newborn using (scenario, area, year, subgroup)

)

select * from rates
