-- Every fertility rule as births over the step for each woman of a cohort at its start, at its end, and who dies in it.
with

rates as (select * from {{ ref('step_fertility_rates') }}),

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
        {{ as_key('sex', "'female'") }} as sex,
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
    group by all

)

select * from weights
