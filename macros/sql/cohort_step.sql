{# The parts of the cohort step that it uses more than once. Each takes the name of a CTE of cohorts. #}

{# What each cohort gains from other subgroups less what it gives them, where `rate` applies to `amount`. #}
{% macro group_changes(cohorts, amount, measure) -%}
    select
        scenario,
        area,
        year,
        case when sides.sign = 1 then changes.to_subgroup else subgroup end as subgroup,
        sex,
        age_from,
        sum(sides.sign * changes.rate * givers.{{ amount }}) as gain
    from {{ cohorts }} as givers
    inner join {{ ref('step_group_changes') }} as changes using (scenario, area, year, subgroup, sex, age_from)
    cross join (select 1 as sign union all select -1 as sign) as sides
    where changes.measure = '{{ measure }}'
    group by all
{%- endmacro %}

{# The cohorts with their transfers, and their migrants as the rates and counts give them. #}
{% macro with_moves(cohorts) -%}
    select
        *,
        net_migration_rate * size + net_count + drawn_migrants + arrivals - departures as migrants
    from (
        select
            cohorts.*,
            coalesce(transfers.gain, 0) as transfers,
            -- A past loss that is held as a count cannot take more than the cohort has.
            case when loss_limit is not null or is_gross then greatest(net_migrants, -size * survival_ratio) else net_migrants end
                as net_count,
            coalesce(draw_rate * parent_size, 0) as drawn_migrants,
            in_migrants + in_migration_rate * greatest(coalesce(reference_population, parent_size, 0) - size, 0) as arrivals,
            least(out_migrants, greatest(size * survival_ratio + net_count + arrivals, 0)) as counted_departures,
            counted_departures + out_migration_rate * size as departures
        from {{ cohorts }} as cohorts
        left join ({{ group_changes(cohorts, 'size', 'transfer_rate') }}) as transfers
            using (scenario, area, year, subgroup, sex, age_from)
    ) as flows
{%- endmacro %}

{# Those who come or go are exposed to part of the step's mortality, or to none. #}
{% macro cohort_deaths() -%}
    {{ not_negative('(1 - survival_ratio) * (size + migrant_exposure * (migrants + transfers))') }}
{%- endmacro %}

{# The `babies` with their births, from the women among `cohorts`. #}
{% macro births_of(cohorts, babies) -%}
    with by_mother as (
        select
            scenario,
            area,
            year,
            subgroup,
            sum(
                births_per_start * size + births_per_death * {{ cohort_deaths() }}
                + births_per_end * {{ not_negative('size + migrants + transfers - ' ~ cohort_deaths()) }}
            ) as mothers_births
        from {{ cohorts }}
        where sex = 'female' and age_from > 0
        group by scenario, area, year, subgroup
    ),

    by_sex as (
        select
            babies.*,
            coalesce(by_mother.mothers_births, 0) * babies.sex_share as own_births
        from {{ babies }} as babies
        left join by_mother using (scenario, area, year, subgroup)
    ),

    by_baby as (
        select
            by_sex.*,
            by_sex.own_births + coalesce(changed.gain, 0) as births
        from by_sex
        left join ({{ group_changes('by_sex', 'own_births', 'birth_share') }}) as changed
            using (scenario, area, year, subgroup, sex, age_from)
    )

    select scenario, area, year, subgroup, sex, age_from,
        own_births, births as births_by_rates, assumed_births, controlled_births as births
    from ({{ controlled('by_baby', 'births', fallback='sex_share') }}) as controlled
{%- endmacro %}

{#
    The cohorts with `measure` scaled to the area's assumed count, and then to the parent's own run by subgroup, sex and
    age. An area with an assumption of its own is held, and its siblings make up the difference.
#}
{% macro controlled(cohorts, measure, fallback) -%}
    {%- set assumption = 'scenario, area, ' ~ measure ~ '_assumption' %}
    select
        cohorts.*,
        coalesce(moved.assumed_{{ measure }}, cohorts.{{ measure }}) as assumed_{{ measure }},
        coalesce(moved.controlled_{{ measure }}, cohorts.{{ measure }}) as controlled_{{ measure }}
    from {{ cohorts }} as cohorts
    left join (
        with bound as (
            select * from {{ cohorts }}
            left join (
                select
                    assumption as {{ measure }}_assumption,
                    household_total as assumed_total,
                    coverage as assumed_coverage,
                    subgroup != 'all' as names_subgroup
                from {{ ref('assumed_counts') }}
            ) as assumed using ({{ measure }}_assumption)
            where controls_{{ measure }} or {{ measure }}_assumption is not null
        ),

        assumed as (
            select
                *,
                {{ control(
                    measure, filled_total(measure, 'assumed', by=assumption, counted='is_additive or names_subgroup'),
                    by=assumption, weight=measure, fallback=fallback, counted='is_additive or names_subgroup'
                ) }} as assumed_{{ measure }}
            from bound
        )

        select
            scenario, area, subgroup, sex, age_from, assumed_{{ measure }},
            {{ not_negative('of_parent') }} as controlled_{{ measure }}
        from (
            {{ to_parent('assumed', 'of_parent', 'assumed_' ~ measure, measure, weight='assumed_' ~ measure, fallback=fallback) }}
        ) as cohorts
    ) as moved using (scenario, area, subgroup, sex, age_from)
{%- endmacro %}

{% macro to_parent(cohorts, name, value, measure, weight, fallback) -%}
    {{ with_control(
        cohorts, name, value, 'case when controls_' ~ measure ~ ' then parent_' ~ measure ~ ' end',
        by='scenario, parent, subgroup, sex, control_age',
        weight='case when holds_' ~ measure ~ ' then 0 else ' ~ weight ~ ' end',
        fallback='case when holds_' ~ measure ~ ' then 0 else ' ~ fallback ~ ' end'
    ) }}
{%- endmacro %}
