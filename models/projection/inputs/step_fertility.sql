-- Every fertility rule as births over the step for each woman of a cohort at its start, at its end, and who dies in it.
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
        schedules.step_years,
        schedules.is_assumed,
        local_rates.rate is not null and not schedules.is_assumed as is_local_rule,
        schedules.is_by_cohort and not is_local_rule as is_by_cohort,
        case when is_local_rule and local_rates.is_child_woman then 1 else 0.5 end as share_at_end,
        case
            when not is_local_rule then schedules.fertility_rate
            when schedules.age_from not between 15 and 44 then 0
            when local_rates.is_child_woman then local_rates.rate / (5 * greatest(newborn.survival_ratio, 0.01))
            else local_rates.rate
        end as rate
    from schedules
    left join {{ ref('local_fertility') }} as local_rates using (scenario, area, year, subgroup)
    left join newborn using (scenario, area, year, subgroup)

),

-- A cohort has the rate of the age that it leaves at the start, and of the age that it reaches at the end.
halves as (

    select
        *,
        age_from as age_reached,
        0 as births_per_start,
        step_years * rate * share_at_end as births_per_end
    from rates
    union all
    select
        *,
        age_from + case when is_by_cohort then 0 else step_years end as age_reached,
        step_years * rate * (1 - share_at_end) as births_per_start,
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
        -- The women at risk are those at the end and half of those who died. They take the mean of the cohort's two rates.
        sum(case when scenarios.births_from = 'mean_women' then halves.births_per_start else 0 end) as births_per_start,
        sum(halves.births_per_end + case when scenarios.births_from = 'mean_women' then 0 else halves.births_per_start end)
            as births_per_end,
        sum(case when scenarios.births_from = 'mean_women' then 0 else halves.births_per_start + halves.births_per_end end) / 2
            as births_per_death
    from halves
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    where not areas.is_reference
    group by all

)

select * from weights
