{#
    The `moves` (rows of history_moves) with the column `name`: their part of the yearly `records` by age or by cohort,
    shared in proportion to `weight`. It is null where no record covers the move.

    A cohort spends a step in two age groups. Events by age are shared between its two halves, `share_before` to the
    first; events by cohort follow it through the period.
#}
{% macro share_among_moves(records, moves, weight, share_before, name, on=['scenario', 'area', 'period']) -%}
    {%- set key = on | join(', ') %}
    with recorded as (
        select
            moves.*,
            kinds.is_cohort
        from {{ moves }} as moves
        inner join (select distinct {{ key }}, is_cohort from {{ records }}) as kinds
            using ({{ key }})
    ),

    halves as (
        select
            {{ key }},
            is_cohort,
            move,
            subgroup,
            sex,
            parts.age_from as age_reached,
            least(parts.age_from + parts.shift, {{ end_of_life() }} - 1) as age_from,
            case
                when parts.shift < 0 then parts.age_from
                else least(parts.age_until + parts.shift, {{ end_of_life() }})
            end as age_until,
            {{ weight }} * parts.share as half_weight
        from (
            select *, years_left as shift, 1 as share from recorded where is_cohort
            union all
            select *, -step_years, {{ share_before }} from recorded where not is_cohort and age_from > 0
            union all
            select *, 0, case when age_from > 0 then 1 - {{ share_before }} else 1 end from recorded where not is_cohort
        ) as parts
    ),

    shared as (
        {{ prorate(records, 'yearly', 'halves', 'half_weight', on=on + ['is_cohort'],
                   name='part', also_by=['move', 'age_reached']) }}
    ),

    by_move as (
        select
            {{ key }},
            move,
            subgroup,
            sex,
            age_reached as age_from,
            sum(part) as yearly
        from shared
        group by all
    )

    select
        moves.*,
        -- Within a subgroup that the records know of, a missing age is none.
        case
            when count(by_move.yearly) over (partition by {{ key }}, subgroup) > 0
                then coalesce(by_move.yearly, 0)
        end as {{ name }}
    from {{ moves }} as moves
    left join by_move using ({{ key }}, move, subgroup, sex, age_from)
{%- endmacro %}
