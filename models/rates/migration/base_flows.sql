-- The base period's migration as the counts and rates that are held: gross where both flows are recorded, else net.
with

-- The rest of the reference population is the nearest reference area, or else the parent, less the area itself.
references_above as (

    select
        scenario,
        tree.area,
        first(ancestor order by not tree.ancestor_is_reference, tree.distance) as reference
    from {{ ref('stg_cohort_tree') }} as tree
    inner join (select distinct scenario, area as ancestor from {{ ref('flow_exposure') }}) as sized using (ancestor)
    semi join (
        select scenario, census.area as ancestor from {{ base_ref('census') }} as census
        inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
        where census.year = scenarios.launch_year
    ) as counted using (scenario, ancestor)
    where tree.distance = 1 or (tree.distance > 0 and tree.ancestor_is_reference)
    group by all

),

cohorts as (

    select
        scenario,
        area,
        subgroup,
        sex,
        least(age_from, areas.open_age) as age_from,
        bool_or(flows.is_residual) as is_residual,
        bool_or(flows.has_residual_groups) as has_residual_groups,
        sum(flows.net) as net,
        sum(flows.arrivals) as arrivals,
        sum(flows.departures) as departures,
        sum(own.size) as size,
        sum(reference.size - own.size) as rest
    from {{ ref('reconciled_flows') }} as flows
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    inner join {{ ref('flow_exposure') }} as own using (scenario, area, subgroup, sex, age_from)
    left join references_above using (scenario, area)
    left join (select * rename (area as reference) from {{ ref('flow_exposure') }}) as reference
        using (scenario, reference, subgroup, sex, age_from)
    group by all

),

-- Over five years more can leave a college town than were there at the start. They came within the step too.
limited as (

    select
        cohorts.*,
        cohorts.arrivals + cohorts.departures is not null as is_gross,
        scenarios.in_migration = 'rate' and cohorts.rest > 0 as has_in_rate,
        scenarios.out_migration = 'rate' and cohorts.size > 0 as has_out_rate,
        case when has_out_rate then {{ clamp('cohorts.departures - cohorts.size', 0, 'cohorts.arrivals') }} else 0 end
            as turnover
    from cohorts
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

flows as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        is_gross,
        is_residual,
        has_residual_groups,
        size,
        net,
        turnover > 0 as is_turnover_limited,
        case when is_gross then round(net - (arrivals - departures), 9) else net end as net_migrants,
        case when is_gross and has_in_rate is not true then arrivals - turnover else 0 end as in_migrants,
        case when is_gross and has_in_rate then (arrivals - turnover) / rest else 0 end as in_migration_rate,
        case when is_gross and not has_out_rate then departures else 0 end as out_migrants,
        case when is_gross and has_out_rate then least((departures - turnover) / size, 1) else 0 end as out_migration_rate
    from limited

)

select * from flows
