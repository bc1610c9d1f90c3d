-- Moves between subgroups: transfers as a rate on the cohort, and the share of a group's babies that join another.
with

changes as (

    select
        cells.series,
        takers.series as to_series,
        year,
        rates.measure,
        age_from,
        -- A group cannot give away more than it has.
        rates.value / greatest(
            sum(rates.value) over (partition by cells.series, year, rates.measure, age_from), 1
        ) as rate
    from {{ ref('step_assumed_rates') }} as rates
    inner join {{ ref('launch_cells') }} as cells using (scenario, area, subgroup, sex, age_from)
    left join (
        select scenario, area, subgroup as to_subgroup, sex, series from {{ ref('launch_cells') }} where age_from = 0
    ) as takers using (scenario, area, to_subgroup, sex)
    where
        (rates.measure = 'transfer_rate' or (rates.measure = 'birth_share' and age_from = 0))
        and subgroup != rates.to_subgroup and cells.is_additive

)

select * from changes
