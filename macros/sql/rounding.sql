{#
    Whole persons, by rounding the running total along `order_by`. Every run of neighbouring rows then adds up to within
    one person of its unrounded sum, so an order that follows a hierarchy rounds all its levels at once.
    Decimals keep the running total the same on every run, and the odd half keeps exact halves off the edge.
#}
{% macro round_along(value, by, order_by) -%}
    {%- set exact = 'cast(' ~ value ~ ' as decimal(28, 9))' -%}
    {%- set running = 'sum(' ~ exact ~ ') over (partition by ' ~ by ~ ' order by ' ~ order_by ~ ' rows unbounded preceding)' -%}
    cast(floor({{ running }} + 0.4999917) - floor({{ running }} - {{ exact }} + 0.4999917) as bigint)
{%- endmacro %}
