{# A table of the base layer, with its rows repeated for each scenario that shares them. #}
{% macro base_ref(name) -%}
    (
        select shared.* replace (bases.sharer as scenario)
        from {{ ref(name) }} as shared
        inner join (select scenario, unnest(sharers) as sharer from {{ ref('base_scenarios') }}) as bases using (scenario)
    )
{%- endmacro %}
