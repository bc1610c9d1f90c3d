-- A residual holds the people who changed subgroup in the past. Where transfers are assumed they would be counted twice,
-- so the first step's transfers are taken out of it: as a count where counts are held, and else as a rate.
with

launch as (select *, launch_year as year from {{ ref('launch_cells') }}),

changes as ({{ group_changes('launch', 'first_start', 'transfer_rate') }}),

past as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        changes.gain,
        case when scenarios.migration = 'counts' then changes.gain end as count,
        case when scenarios.migration != 'counts' and launch.first_start > 0 then least(changes.gain / launch.first_start, 1) end
            as rate
    from changes
    inner join launch using (scenario, area, subgroup, sex, age_from)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('base_migration') }} as base using (scenario, area, subgroup, sex, age_from)
    where base.is_residual

)

select * from past
