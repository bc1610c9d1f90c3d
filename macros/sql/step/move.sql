{# Move. The `cohorts`, of a given `size`, with their transfers and the migrants that their rates and counts give. #}
{% macro move(cohorts) -%}
    with sized as (select series, year, age_from, size from {{ cohorts }} as cohorts inner join rules using (series)),

    flows as (
        select
            *,
            coalesce(changed.gain, 0) as transfers,
            -- A past loss that is held as a count cannot take more than the cohort has.
            case when is_limited or is_gross then greatest(net_migrants, -size * survival_ratio) else net_migrants end
                as net_count,
            coalesce(draw_rate * parent_size, 0) as drawn_migrants,
            in_migrants + in_migration_rate * greatest(coalesce(reference_size, parent_size, 0) - size, 0) as arrivals,
            least(out_migrants, greatest(size * survival_ratio + net_count + arrivals, 0)) as counted_departures,
            counted_departures + out_migration_rate * size as departures
        from {{ cohort_rates() }} as rates
        inner join sized using (series, year, age_from)
        inner join (select series, is_all_own, loss_limit is not null as is_limited from rules) as limits using (series)
        left join sources using (series, age_from)
        left join ({{ group_changes('sized', 'size', 'transfer_rate') }}) as changed using (series, age_from)
    )

    select
        series,
        age_from,
        size,
        survival_ratio,
        migrant_exposure,
        transfers,
        net_migration_rate * size + net_count + drawn_migrants + arrivals - departures as migrants,
        drawn_migrants,
        case when is_gross then arrivals end as arrivals,
        departures,
        net_count > net_migrants or counted_departures < out_migrants as is_count_limited,
        is_own_assumption,
        has_own_survival,
        -- A cohort with an assumption of its own is fitted only if all in its group have one.
        not is_own_assumption or is_all_own as is_fitted
    from flows
{%- endmacro %}

{# The size of the wider cohorts from which migrants are drawn, where any are. #}
{% macro sources_of_migrants(parents_last_pass) -%}
    select
        series,
        age_from,
        -- An area with children has the same ages as its parent, beyond those that are controlled together.
        case when least(age_from + step_years, open_age) > control_age then same_age.size else parents.size end as parent_size,
        reference.population as reference_size
    from (
        select rules.*, age_from, least(age_from, control_open_age) as control_age
        from {{ cohort_rates() }} as rates
        inner join rules using (series)
        where draw_rate != 0 or in_migration_rate != 0
    ) as takers
    left join parents using (parent_series, control_age)
    left join (select parent_series, age_from, size from {{ parents_last_pass }}) as same_age using (parent_series, age_from)
    left join {{ ref('step_reference') }} as reference using (scenario, area, year, subgroup, sex, age_from)
{%- endmacro %}

{# What each cohort gains from other subgroups less what it gives them, where `rate` applies to `amount`. #}
{% macro group_changes(cohorts, amount, measure) -%}
    select
        case when sides.sign = 1 then changes.to_series else series end as series,
        age_from,
        sum(sides.sign * changes.rate * givers.{{ amount }}) as gain
    from {{ cohorts }} as givers
    inner join {{ ref('step_group_changes') }} as changes using (series, year, age_from)
    cross join (select 1 as sign union all select -1 as sign) as sides
    where changes.measure = '{{ measure }}'
    group by all
{%- endmacro %}
