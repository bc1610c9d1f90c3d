{#
    Moves each value in proportion to its weight until the values of a partition add up to `total`.

        weight = the value     plain scaling
        weight = abs(value)    the plus-minus method, or two K
        weight = population    one K

    `fallback` weighs where all weights are zero. With no total, or no weight of either kind, values stay as they are.
    Rows that are not `counted` (an overlapping subgroup) move with the others but are left out of the sum.
#}
{% macro control(value, total, by, weight, fallback='0', counted='true') -%}
    {%- set over = ' over (partition by ' ~ by ~ ')' -%}
    {{ toward_total(
        value, total, weight, fallback,
        counted_sum(value, counted) ~ over, counted_sum(weight, counted) ~ over, counted_sum(fallback, counted) ~ over
    ) }}
{%- endmacro %}

{# The `rows` with the same control as the column `name`. A window sorts every column, so on wide rows this is faster. #}
{% macro with_control(rows, name, value, total, by, weight, fallback='0', counted='true') -%}
    select
        {{ rows }}.*,
        {{ toward_total(value, total, weight, fallback, 'sums.of_values', 'sums.of_weights', 'sums.of_fallbacks') }} as {{ name }}
    from {{ rows }}
    left join (
        select
            {{ by }},
            {{ counted_sum(value, counted) }} as of_values,
            {{ counted_sum(weight, counted) }} as of_weights,
            {{ counted_sum(fallback, counted) }} as of_fallbacks
        from {{ rows }}
        group by {{ by }}
    ) as sums using ({{ by }})
{%- endmacro %}

{% macro toward_total(value, total, weight, fallback, sum_of_values, sum_of_weights, sum_of_fallbacks) -%}
    ({{ value }} + coalesce(
        ({{ total }} - {{ sum_of_values }}) * case
            when {{ sum_of_weights }} > 1e-9 then ({{ weight }}) / {{ sum_of_weights }}
            when {{ sum_of_fallbacks }} > 0 then ({{ fallback }}) / {{ sum_of_fallbacks }}
        end,
        0
    ))
{%- endmacro %}

{% macro counted_sum(value, counted) -%}
    sum(case when {{ counted }} then {{ value }} end)
{%- endmacro %}

{# The total of an assumed count that names only part of a step: the method's own values fill the rest. #}
{% macro filled_total(value, count, by, counted='is_counted') -%}
    ({{ count }}_total + (1 - {{ count }}_coverage) * {{ counted_sum(value, counted) }} over (
        partition by {{ by }}
    ))
{%- endmacro %}
