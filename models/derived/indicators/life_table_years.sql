-- The person-years L and survivors l of the projected survival ratios, for the base period and each published year.
with

dates as (

    select scenario, year, cast(year as double) as at_year from {{ ref('scenario_steps') }}
    union
    select scenario, year_to as year, year_to as at_year from {{ ref('scenario_steps') }}
    union
    select
        scenario,
        cast(floor(mortality.base_at) as integer) as year,
        mortality.base_at as at_year
    from {{ base_ref('mortality_dates') }} as mortality
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where mortality.base_at < scenarios.launch_year

),

schedules as (

    select
        scenario,
        projected.area,
        dates.year,
        projected.subgroup,
        projected.sex,
        projected.age_from,
        projected.age_until,
        projected.survival_ratio,
        scenarios.open_age,
        scenarios.step_years
    from {{ varied_survival() }} as projected
    inner join dates using (scenario, at_year)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

-- One window serves, since the age before and the age after are each one survival ratio away.
neighbours as (

    select
        *,
        {{ person_years('survival_ratio', by='scenario, area, year, subgroup, sex') }} as person_years,
        person_years / greatest(survival_ratio, 1e-12)
        * case when age_until = {{ end_of_life() }} then greatest(1 - survival_ratio, 0.001) else 1 end as younger,
        person_years * lead(survival_ratio) over (partition by scenario, area, year, subgroup, sex order by age_from) as older
    from schedules

),

-- Survival ratios fix L alone. The area's standard life table tells how many of a cohort's deaths precede the birthday.
alive as (

    select
        neighbours.*,
        case
            when age_from = 0 then 1
            -- Infants die so early in their year that the first birthday is better judged from the years after it.
            when age_from = 1 then least(person_years + (person_years - older) / 2, younger)
            else (
                younger - birthdays.share_before
                * (younger - case when age_until < {{ end_of_life() }} then person_years else 0 end)
            ) / step_years
        end as survivors
    from neighbours
    left join {{ birthday_shares() }} as birthdays using (scenario, area, subgroup, sex, age_from)

),

-- Rates may run beyond the published open age.
closed as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        least(alive.age_from, open_age) as age_from,
        max(age_until) as age_until,
        max(survivors) as survivors,
        sum(person_years) as person_years
    from alive
    group by all

)

select * from closed
