-- Every migration rule as rates on the cohort at the step's start, plus counts.
with

cells as (

    select
        cells.*,
        steps.year
    from {{ ref('launch_cells') }} as cells
    inner join {{ ref('scenario_steps') }} as steps using (scenario)

),

assumed_rates as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        bool_or(is_own) as is_own,
        max(value) filter (where measure = 'net_migration_rate') as net_rate,
        max(value) filter (where measure = 'in_migration_rate') as in_rate,
        max(value) filter (where measure = 'out_migration_rate') as out_rate
    from {{ ref('step_assumed_rates') }}
    where measure like '%migration_rate'
    group by all

),

assumed_counts as (select * from {{ ref('step_assumed_migrants') }}),

joined as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        assumed_rates.* exclude (scenario, area, year, subgroup, sex, age_from),
        assumed_counts.* exclude (scenario, area, year, subgroup, sex, age_from),
        survival.survival_ratio,
        coalesce(base.net_migration_rate, 0) as base_rate,
        coalesce(assumed_rates.net_rate, assumed_counts.net_count) is not null as is_net_assumed,
        coalesce(assumed_rates.in_rate, assumed_rates.out_rate, assumed_counts.in_count) is not null as is_gross_assumed,
        -- The share of the method's own migration that an assumption leaves in place.
        case
            when coalesce(assumed_rates.net_rate, assumed_rates.in_rate, assumed_rates.out_rate) is not null then 0
            else 1 - coalesce(assumed_counts.net_coverage, assumed_counts.in_coverage, 0)
        end as kept
    from cells
    inner join {{ ref('step_survival') }} as survival using (scenario, area, year, subgroup, sex, age_from)
    left join {{ ref('base_migration') }} as base using (scenario, area, subgroup, sex, age_from)
    left join assumed_rates using (scenario, area, year, subgroup, sex, age_from)
    left join assumed_counts using (scenario, area, year, subgroup, sex, age_from)

),

rules as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        is_net_assumed or is_gross_assumed as is_assumed,
        coalesce(is_own, false) or coalesce(net_count, in_count) is not null as is_own_assumption,
        is_gross_assumed and not is_net_assumed and kept = 0 as is_gross,
        -- Net rates are rates on the expected population, which is the survivors.
        (kept * base_rate + coalesce(net_rate, 0)) * survival_ratio as net_migration_rate,
        coalesce(net_count, 0) as net_migrants,
        case when is_net_assumed then 0 else coalesce(in_count, 0) end as in_migrants,
        case when is_net_assumed then 0 else coalesce(in_rate, 0) end as in_migration_rate,
        case when is_net_assumed then 0 else coalesce(out_rate, 0) end as out_migration_rate
    from joined

)

select * from rules
