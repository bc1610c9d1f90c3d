-- A residual holds the people who changed subgroup in the past, and the babies who did not take their mothers'. Where such
-- changes are assumed they would be counted twice, so the first step's are taken out of it: as a count where counts are
-- held, and else as a rate.
with

-- Only births that are recorded by subgroup are by the mother's.
births as (

    select
        scenario,
        area,
        subgroup,
        births.sex,
        0 as age_from,
        avg(births.births) as past_births
    from {{ base_ref('history_births') }} as births
    semi join (select * from {{ base_ref('history_periods') }} where is_migration_base) as periods using (scenario, area, period)
    semi join (select * from {{ base_ref('event_breakdowns') }} where event = 'births') as by_subgroup
        using (scenario, area, subgroup)
    where subgroup != 'all'
    group by all

),

launch as (

    select
        cells.*,
        cells.launch_year as year,
        coalesce(births.past_births, 0) as past_births
    from {{ ref('launch_cells') }} as cells
    left join births using (scenario, area, subgroup, sex, age_from)

),

changes as (

    {{ group_changes('launch', 'first_start', 'transfer_rate') }}
    union all
    {{ group_changes('launch', 'past_births', 'birth_share') }}

),

past as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        launch.first_start + launch.past_births as size,
        sum(changes.gain) as gain,
        case when scenarios.migration = 'counts' then sum(changes.gain) end as count,
        case when scenarios.migration != 'counts' and size > 0 then least(sum(changes.gain) / size, 1) end as rate
    from changes
    inner join launch using (series, age_from)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    semi join (select * from {{ ref('base_migration') }} where has_residual_groups) as base
        using (scenario, area, subgroup, sex, age_from)
    group by scenario, area, subgroup, sex, age_from, size, scenarios.migration

)

select * from past
