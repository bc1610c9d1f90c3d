-- What the step reads for each cohort. Every migration rule becomes rates on the cohort at the step's start, plus counts.
with

assumed_rates as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        bool_or(is_own) as is_own,
        -- A borrowed net rate gives way to gross rates from nearer by, and to the area's own counts.
        case
            when min(distance) filter (where measure = 'net_migration_rate')
                = min(case when counts.area is null then distance else 0 end)
                then max(value) filter (where measure = 'net_migration_rate')
        end as net_rate,
        max(value) filter (where measure = 'in_migration_rate') as in_rate,
        max(value) filter (where measure = 'out_migration_rate') as out_rate
    from {{ ref('step_assumed_rates') }}
    left join {{ ref('step_assumed_migrants') }} as counts using (scenario, area, year, subgroup, sex, age_from)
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
        cells.series,
        cells.age_until,
        {{ pass_of('cells', 'year') }} as pass,
        assumed_rates.* exclude (scenario, area, year, subgroup, sex, age_from),
        assumed_counts.* exclude (scenario, area, year, subgroup, sex, age_from),
        survival.survival_ratio,
        survival.source as survival_source,
        cast(scenarios.migrant_mortality = 'half' as double) / 2 as migrant_exposure,
        base.is_gross is true as is_base_gross,
        case when base.is_residual then 'residual' when not base.is_residual then 'recorded' else 'none' end as base_source,
        -- A target is damped by itself.
        case when scenarios.migration = 'targets' then 1 else scenarios.migration_damping end as damping,
        damping * (coalesce(base.net_migration_rate, 0) - coalesce(past.rate, 0)) as base_net_rate,
        damping * (coalesce(base.net_migrants, 0) - coalesce(past.count, 0)) as base_net_count,
        damping * coalesce(base.draw_rate, 0) as base_draw_rate,
        damping * coalesce(base.in_migrants, 0) as base_in_count,
        damping * coalesce(base.in_migration_rate, 0) as base_in_rate,
        damping * coalesce(base.out_migrants, 0) as base_out_count,
        damping * coalesce(base.out_migration_rate, 0) as base_out_rate
    from {{ ref('step_survival') }} as survival
    inner join {{ ref('launch_cells') }} as cells using (scenario, area, subgroup, sex, age_from)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join {{ ref('base_migration') }} as base using (scenario, area, subgroup, sex, age_from)
    left join {{ ref('past_transfers') }} as past using (scenario, area, subgroup, sex, age_from)
    left join assumed_rates using (scenario, area, year, subgroup, sex, age_from)
    left join assumed_counts using (scenario, area, year, subgroup, sex, age_from)

),

-- The share of each part of the method's own migration that the assumptions leave in place. A net assumption replaces
-- all three parts. One of arrivals or of departures replaces that flow and the net migration.
kept as (

    select
        *,
        coalesce(net_rate, net_count) is not null as is_net_assumed,
        coalesce(in_rate, out_rate, in_count) is not null as is_gross_assumed,
        case when net_rate is not null then 0 else 1 - coalesce(net_coverage, 0) end as beside_net,
        case when in_rate is not null then 0 else 1 - coalesce(in_coverage, 0) end as beside_in,
        case when out_rate is not null then 0 else 1 end as beside_out,
        case when is_net_assumed then beside_net else least(beside_in, beside_out) end as kept_net
    from joined

),

inputs as (

    select
        pass,
        series,
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        age_until,
        survival_ratio,
        survival_source,
        survival_source in ('assumption', 'life expectancy') as has_own_survival,
        migrant_exposure,
        coalesce(fertility.births_per_start, 0) as births_per_start,
        coalesce(fertility.births_per_end, 0) as births_per_end,
        coalesce(fertility.births_per_death, 0) as births_per_death,
        is_net_assumed or is_gross_assumed as is_assumed,
        coalesce(is_own, false) or coalesce(net_count, in_count) is not null as is_own_assumption,
        {{ as_key('source', "case when is_net_assumed or is_gross_assumed then 'assumption' else base_source end") }}
            as migration_source,
        not is_net_assumed and (is_base_gross or (is_gross_assumed and kept_net = 0)) as is_gross,
        -- A measured rate counts the migrants alive at the end against the survivors. An assumed one is on the survivors
        -- too, unless migrants are exposed to mortality.
        kept_net * base_net_rate * survival_ratio / (1 - migrant_exposure * (1 - survival_ratio))
        + coalesce(net_rate, 0) * case when migrant_exposure = 0 then survival_ratio else 1 end as net_migration_rate,
        kept_net * base_net_count + coalesce(net_count, 0) as net_migrants,
        kept_net * base_draw_rate as draw_rate,
        beside_net * (beside_in * base_in_count + coalesce(in_count, 0)) as in_migrants,
        beside_net * (beside_in * base_in_rate + coalesce(in_rate, 0)) as in_migration_rate,
        beside_net * beside_out * base_out_count as out_migrants,
        beside_net * (beside_out * base_out_rate + coalesce(out_rate, 0)) as out_migration_rate
    from kept
    left join {{ ref('step_fertility') }} as fertility using (scenario, area, year, subgroup, sex, age_from)

)

select * from inputs
order by pass
