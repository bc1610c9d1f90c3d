-- The migrant target that each subgroup and sex of an area is fitted to. Those with one `target_group` share a target.
with

groups as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        bool_or(is_assumed) as has_assumed_cells,
        bool_and(is_own_assumption) as is_all_own,
        bool_or(is_gross) as is_gross
    from {{ ref('step_inputs') }}
    group by all

),

assumed as (

    select distinct scenario, area, year, subgroup, sex, assumption, total, coverage, is_counted
    from {{ ref('assumed_cells') }}
    where measure = 'net_migrants' and not has_age

),

worked as (

    select targets.* replace (targets.target - coalesce(past.gain, 0) as target)
    from {{ ref('migrant_targets') }} as targets
    left join (
        select scenario, area, subgroup, sex, sum(gain) as gain from {{ ref('past_transfers') }}
        group by all
    ) as past using (scenario, area, subgroup, sex)

),

targets as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        assumed.assumption is not null as is_assumed,
        assumed.assumption is null and not groups.has_assumed_cells and not groups.is_gross as is_limited,
        coalesce(cast(assumed.assumption as varchar), sex || ' ' || subgroup) as target_group,
        bool_and(groups.is_all_own) over (partition by scenario, area, year, target_group) as is_all_own,
        coalesce(assumed.is_counted, true) as target_counted,
        case
            when assumed.assumption is null and not groups.has_assumed_cells then worked.target
            -- The worked-out target has already filled the part of the step that the assumption leaves open.
            when assumed.coverage < 1 and worked.target is not null
                then sum(worked.target) filter (where assumed.is_counted) over (partition by assumed.assumption)
            else assumed.total
        end as target_total,
        case when worked.target is null then coalesce(assumed.coverage, 1) else 1 end as target_coverage
    from groups
    left join assumed using (scenario, area, year, subgroup, sex)
    left join worked using (scenario, area, year, subgroup, sex)

)

select * from targets
