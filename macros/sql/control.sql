{#
    Moves each value in proportion to its weight until the values of a partition add up to `total`.

        weight = the value     plain scaling
        weight = abs(value)    the plus-minus method, or two K
        weight = population    one K

    `fallback` weighs where all weights are zero. With no total, or no weight of either kind, values stay as they are.
    Rows that are not `counted` (an overlapping subgroup) move with the others but are left out of the sum.
#}
{% macro control(value, total, by, weight, fallback='0', counted='true') -%}
    {%- set over = 'over (partition by ' ~ by ~ ')' -%}
    {%- set sum_of_weights = 'sum(case when ' ~ counted ~ ' then ' ~ weight ~ ' end) ' ~ over -%}
    {%- set sum_of_fallbacks = 'sum(case when ' ~ counted ~ ' then ' ~ fallback ~ ' end) ' ~ over -%}
    ({{ value }} + coalesce(
        ({{ total }} - sum(case when {{ counted }} then {{ value }} end) {{ over }}) * case
            when {{ sum_of_weights }} > 1e-9 then ({{ weight }}) / {{ sum_of_weights }}
            when {{ sum_of_fallbacks }} > 0 then ({{ fallback }}) / {{ sum_of_fallbacks }}
        end,
        0
    ))
{%- endmacro %}

{# The total of an assumed count that names only part of a step: the method's own values fill the rest. #}
{% macro filled_total(value, count, by, counted='is_counted') -%}
    ({{ count }}_total + (1 - {{ count }}_coverage) * sum(case when {{ counted }} then {{ value }} end) over (
        partition by {{ by }}
    ))
{%- endmacro %}
