-- Moves between subgroups: transfers as a rate on the cohort, and the share of a group's babies that join another.
with

changes as (

    select
        scenario,
        area,
        year,
        rates.measure,
        subgroup,
        sex,
        age_from,
        rates.to_subgroup,
        -- A group cannot give away more than it has.
        rates.value / greatest(
            sum(rates.value) over (partition by scenario, area, year, rates.measure, subgroup, sex, age_from), 1
        ) as rate
    from {{ ref('step_assumed_rates') }} as rates
    inner join {{ ref('launch_cells') }} as cells using (scenario, area, subgroup, sex, age_from)
    where
        (rates.measure = 'transfer_rate' or (rates.measure = 'birth_share' and age_from = 0))
        and subgroup != rates.to_subgroup and cells.is_additive

)

select * from changes
