{#
    Control. The `cohorts` with `measure` scaled to the area's assumed count, as assumed_<measure>, and then to the parent's
    own run, as controlled_<measure>. Only the cohorts that are bound by either are worked on.
#}
{% macro controlled(cohorts, measure, fallback, is_held='false') -%}
    select
        cohorts.*,
        coalesce(moved.assumed, cohorts.{{ measure }}) as assumed_{{ measure }},
        coalesce({{ not_negative('moved.controlled') }}, cohorts.{{ measure }}) as controlled_{{ measure }}
    from {{ cohorts }} as cohorts
    left join (
        with bound as (
            select
                series, age_from, assumption, total, coverage, is_counted,
                cohorts.{{ measure }} as amount, {{ fallback }} as fallback, assumption is not null or {{ is_held }} as is_held
            from {{ cohorts }} as cohorts
            inner join (select series, year as step_year, controls_{{ measure }} from rules) as binding using (series)
            left join (
                select series, year as step_year, age_from, assumption, total, coverage, is_counted
                from {{ ref('assumed_cells') }}
                where measure = '{{ measure }}' and is_finest
            ) as counts using (series, step_year, age_from)
            where controls_{{ measure }} or assumption is not null
        ),

        -- An assumption that names only part of the step leaves the rest to the rates.
        assumed as (
            {{ with_control(
                'bound', 'assumed', 'amount', 'total + (1 - coverage) * sums.of_values', by='assumption',
                weight='amount', fallback='fallback', counted='is_counted'
            ) }}
        )

        select * from ({{ to_parent('assumed', measure, 'assumed', 'fallback', 'is_held') }}) as controlled
    ) as moved using (series, age_from)
{%- endmacro %}

{#
    Each of the `cohorts` with its `amount`, as assumed, and that amount controlled to the parent by subgroup, sex and age.
    An area with an assumption of its own is held, and its siblings make up the difference.
#}
{% macro to_parent(cohorts, measure, amount, fallback, is_held) -%}
    with siblings as (
        select
            series,
            age_from,
            parent_series,
            control_age,
            assumed,
            case when is_controlled then parents.{{ measure }} end as parent_total,
            case when is_held then 0 else abs(assumed) end as weight,
            case when is_held then 0 else fallback end as fallback
        from (
            select
                series, age_from, parent_series, least(age_from, control_open_age) as control_age,
                controls_{{ measure }} as is_controlled,
                {{ amount }} as assumed, {{ fallback }} as fallback, {{ is_held }} as is_held
            from {{ cohorts }} as cohorts
            inner join rules using (series)
        ) as cohorts
        left join parents using (parent_series, control_age)
    )

    select series, age_from, assumed, controlled
    from ({{ with_control(
        'siblings', 'controlled', 'assumed', 'parent_total', by='parent_series, control_age', weight='weight', fallback='fallback'
    ) }}) as moved
{%- endmacro %}
