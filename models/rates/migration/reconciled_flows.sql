-- The base period's migrants of each cohort over one step, recorded or else residual, and squared with the counts.
with

sources as (

    select
        *,
        false as is_residual
    from {{ ref('recorded_flows') }}
    union all by name
    select
        residuals.* exclude (is_own),
        'net_migrants' as event,
        true as is_residual
    from {{ ref('residual_flows') }} as residuals
    anti join {{ ref('recorded_flows') }} as recorded using (scenario, area)

),

trimmed as (

    select
        sources.* replace (
            {{ control(
                'migrants', 'trimmed_total', by='scenario, area, event', weight='abs(migrants)', counted='is_additive'
            ) }} as migrants
        )
    from sources
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    left join {{ ref('trimmed_averages') }} as averages using (scenario, area, event)

),

cohorts as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        subgroups.is_additive,
        bool_or(trimmed.is_residual) as is_residual,
        sum(trimmed.migrants) filter (where trimmed.event = 'in_migrants') as arrivals,
        sum(trimmed.migrants) filter (where trimmed.event = 'out_migrants') as departures,
        coalesce(arrivals - departures, sum(trimmed.migrants) filter (where trimmed.event = 'net_migrants')) as net,
        max(case when residuals.is_own then residuals.migrants end) as residual
    from trimmed
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    left join {{ ref('residual_flows') }} as residuals using (scenario, area, subgroup, sex, age_from)
    group by all

),

-- What the records hold of group quarters or one-offs, or lack of a stream, goes to the cohorts where the residual differs.
corrected as (

    select
        cohorts.*,
        coalesce(cohorts.residual - cohorts.net, 0) as difference,
        case when totals.lacks_stream then difference else 0 end as missing,
        case
            when cohorts.is_residual or (scenarios.trim_peaks > 0 and cohorts.arrivals is null) then 0
            else coalesce(totals.usual - totals.recorded, 0) * scenarios.step_years
        end as area_correction,
        {{ control(
            'case when area_correction != 0 then missing else 0 end', 'area_correction', by='scenario, area',
            weight='case when lacks_stream then abs(difference) else greatest(sign(area_correction) * difference, 0) end',
            fallback='abs(net)', counted='is_additive'
        ) }} as correction
    from cohorts
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join (select * from {{ base_ref('migrant_totals') }} where period like 'last %') as totals using (scenario, area)

),

-- Records that name no subgroup are shared among the subgroups by their residuals.
groups as (

    select
        scenario,
        area,
        subgroup,
        {{ control(
            'sum(residual)', 'sum(case when is_additive then sum(net + correction) end) over (partition by scenario, area)',
            by='scenario, area', weight='sum(abs(residual))', fallback='sum(abs(net))', counted='is_additive'
        ) }} - sum(net + correction) as gap,
        sum(arrivals) as all_arrivals,
        sum(abs(net) + 1e-9) as turnover
    from corrected
    anti join (
        select * from {{ base_ref('event_breakdowns') }}
        where event like '%migrants' and period like 'last %' and subgroup != 'all'
    ) as by_subgroup using (scenario, area)
    where subgroup != 'all' and not is_residual and residual is not null
    group by scenario, area, subgroup, is_additive

),

reconciled as (

    select
        scenario,
        area,
        subgroup,
        sex,
        cells.age_from,
        cells.is_residual,
        cells.is_residual or groups.gap is not null as has_residual_groups,
        -- The gap is in a subgroup's arrivals, as far as it has any.
        case when groups.all_arrivals > 0 then greatest(groups.gap, -groups.all_arrivals) else 0 end as in_gap,
        cells.arrivals * (1 + coalesce({{ divide('in_gap', 'groups.all_arrivals') }}, 0)) as arrivals,
        cells.departures,
        cells.net + cells.correction + coalesce({{ divide('in_gap * cells.arrivals', 'groups.all_arrivals') }}, 0)
        + coalesce((groups.gap - in_gap) * (abs(cells.net) + 1e-9) / groups.turnover, 0) as net
    from corrected as cells
    left join groups using (scenario, area, subgroup)

)

select * exclude (in_gap) from reconciled
