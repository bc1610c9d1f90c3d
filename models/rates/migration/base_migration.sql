-- The migration that the method holds or fits, over one step. With `migration` = counts it is the base flows. Otherwise
-- it is a net rate on the expected population: the residual's, or that of recorded flows in an area with one count.
-- A gain that is held as a count does not depend on the area's own cohort. It is drawn from the parent's, where there is one.
with

areas as (select * from {{ ref('scenario_areas') }}),

closed as (

    select
        scenario,
        area,
        subgroup,
        sex,
        least(rates.age_from, areas.open_age) as age_from,
        sum(rates.migrants) as migrants,
        sum(parents.size) as parent_size
    from {{ ref('residual_rates') }} as rates
    inner join areas using (scenario, area)
    left join (
        select * rename (area as parent) from {{ ref('residual_rates') }}
        semi join (select * from areas where not is_reference) as projected using (scenario, area)
    ) as parents using (scenario, parent, subgroup, sex, age_from)
    where rates.migrants is not null
    group by all

),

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
        case
            when holds_counts then 0
            when not is_recorded then greatest(closed.migrants, 0)
            when scenarios.migration_gains = 'count' then greatest(flows.net * (1 + survival.survival_ratio) / 2, 0)
            else 0
        end as gain,
        coalesce(closed.parent_size, 0) as parent_size,
        -- A child-woman ratio already holds the children who moved.
        areas.is_local and scenarios.local_fertility = 'child_woman' and age_from < 5 as is_in_child_ratio,
        age_from < scenarios.average_sexes_below as is_averaged
    from {{ ref('observed_survival') }} as survival
    inner join areas using (scenario, area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join {{ ref('residual_rates') }} as rates using (scenario, area, subgroup, sex, age_from)
    left join {{ ref('base_flows') }} as flows using (scenario, area, subgroup, sex, age_from)
    left join closed using (scenario, area, subgroup, sex, age_from)
    where age_from <= areas.open_age and (is_recorded or rates.lender is not null)

),

split as (

    select
        *,
        case when gain > 0 or is_in_child_ratio then 0 else measured_rate end as own_rate,
        case when is_in_child_ratio then 0 else gain end as own_gain,
        -- Children move with their parents, so a difference between the sexes is chance.
        case when is_averaged then avg(own_rate) over both_sexes else own_rate end as net_migration_rate,
        case when is_averaged then avg(own_gain) over both_sexes else own_gain end as arrivals,
        -- A parent's cohort that is not much larger than the gain cannot be where it came from.
        case when parent_size > 5 * arrivals then arrivals / parent_size else 0 end as draw_rate
    from cells
    window both_sexes as (partition by scenario, area, subgroup, age_from)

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
        not is_recorded or has_residual_groups as has_residual_groups,
        holds_counts and is_gross is true as is_gross,
        net_migration_rate,
        draw_rate,
        case when holds_counts then coalesce(net_migrants, 0) when draw_rate = 0 then arrivals else 0 end as net_migrants,
        {%- for column in ['in_migrants', 'in_migration_rate', 'out_migrants', 'out_migration_rate'] %}
            case when holds_counts then coalesce({{ column }}, 0) else 0 end as {{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from split

)

select * from base
