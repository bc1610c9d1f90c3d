-- The migration that the method holds or fits, over one step. With `migration` = counts it is the base flows. Otherwise
-- it is a net rate on the expected population: the residual's, or that of recorded flows in an area with one count.
with

areas as (select * from {{ ref('scenario_areas') }}),

cells as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        scenarios.migration = 'counts' as holds_counts,
        flows.* exclude (scenario, area, subgroup, sex, age_from),
        flows.net is not null and not flows.is_residual as is_recorded,
        case when is_recorded then area else rates.lender end as lender,
        case
            when holds_counts then 0
            when is_recorded
                then (1 + survival.survival_ratio) / (2 * survival.survival_ratio)
                * greatest(flows.net / greatest(flows.size, scenarios.thin_count, 1e-9), -1)
            else rates.net_migration_rate
        end as measured_rate,
        areas.is_local and scenarios.local_fertility = 'child_woman' and age_from < 5 as is_in_child_ratio,
        age_from < scenarios.average_sexes_below as is_averaged
    from {{ ref('observed_survival') }} as survival
    inner join areas using (scenario, area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join {{ ref('residual_rates') }} as rates using (scenario, area, subgroup, sex, age_from)
    left join {{ ref('base_flows') }} as flows using (scenario, area, subgroup, sex, age_from)
    where age_from <= areas.open_age and (is_recorded or rates.lender is not null)

),

base as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        lender,
        not is_recorded as is_residual,
        holds_counts and is_gross is true as is_gross,
        case
            -- A child-woman ratio already holds the children who moved.
            when is_in_child_ratio then 0
            -- Children move with their parents, so a difference between the sexes is chance.
            when is_averaged then avg(measured_rate) over (partition by scenario, area, subgroup, age_from)
            else measured_rate
        end as net_migration_rate,
        {%- for column in ['net_migrants', 'in_migrants', 'in_migration_rate', 'out_migrants', 'out_migration_rate'] %}
            case when holds_counts then coalesce({{ column }}, 0) else 0 end as {{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from cells

)

select * from base
