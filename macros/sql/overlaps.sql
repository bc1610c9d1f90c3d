{# For each cell of a bounded overlapping group, the sums of `value` in `cells` over its parts and over everyone. #}
{% macro overlap_sums(cells, age, value) -%}
    select
        scenario,
        area,
        year,
        members.overlapping_group as subgroup,
        sex,
        {{ age }},
        sum(case when members.is_part then {{ value }} else 0 end) as in_parts,
        sum({{ value }}) as in_everyone
    from {{ cells }} as summed
    inner join {{ ref('overlap_members') }} as members using (scenario, area, subgroup)
    group by scenario, area, year, members.overlapping_group, sex, {{ age }}
{%- endmacro %}

{#
    The `rows` with `population` brought between `in_parts` and `in_everyone`, and the change as `moved`. The other rows
    of a partition make up the difference in proportion to the room that they have, so its total holds while there is any.
#}
{% macro within_bounds(rows, by) -%}
    select
        * exclude (population, given, clamped, excess, room, bounded),
        bounded as population,
        bounded - given as moved
    from (
        select
            *,
            population as given,
            {{ clamp(
                'clamped - excess * coalesce(' ~ divide('room', 'sum(room) over (partition by ' ~ by ~ ')') ~ ', 0)',
                'in_parts', 'in_everyone'
            ) }} as bounded
        from (
            select
                *,
                {{ clamp('population', 'in_parts', 'in_everyone') }} as clamped,
                sum(clamped - population) over (partition by {{ by }}) as excess,
                case when excess > 0 then clamped - in_parts else in_everyone - clamped end as room
            from {{ rows }}
        ) as with_room
    ) as with_bounds
{%- endmacro %}
