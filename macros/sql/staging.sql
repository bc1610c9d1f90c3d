{# The columns that say who a row of a study table is about. #}
{% macro stage_who(age='age') -%}
    coalesce(subgroup, 'all') as subgroup,
    coalesce(sex, 'all') as sex,
    {{ age_from(age) }} as age_from,
    {{ age_until(age) }} as age_until
{%- endmacro %}

{# Rows of one layer break a count down in the same way. The higher the number, the finer the breakdown. #}
{% macro layer() -%}
    (
        4 * cast(age_until - age_from < {{ end_of_life() }} as integer)
        + 2 * cast(subgroup != 'all' as integer) + cast(sex != 'all' as integer)
    )
{%- endmacro %}

{# The `counts` without the rows of a combined group whose parts are given too, since those rows are subtotals. #}
{% macro without_subtotals(counts, by) -%}
    select * from {{ counts }}
    anti join (
        select distinct {{ by }}, subgroups.part_of as subgroup
        from {{ counts }}
        inner join {{ ref('subgroups') }} as subgroups using (subgroup)
    ) as combined using ({{ by }}, subgroup)
{%- endmacro %}

{# The finest layer of `counts`, brought to the level of the row for all together where there is one. #}
{% macro breakdown_at_level(counts, value, by) -%}
    with layered as (select *, {{ layer() }} as layer from {{ counts }}),

    finest as (
        select
            *,
            max(case when layer = 0 then {{ value }} end) over (partition by {{ by }}) as level,
            subgroup not in (select subgroup from {{ ref('stg_groups') }} where not is_additive) as is_counted
        from ({{ without_subtotals('layered', by ~ ', layer') }}) as kept
        qualify layer = max(layer) over (partition by {{ by }})
    )

    select * exclude (layer, level, is_counted) replace (
        {{ control(value, 'level', by, weight='abs(' ~ value ~ ')', fallback='1', counted='is_counted') }} as {{ value }}
    )
    from finest
{%- endmacro %}
