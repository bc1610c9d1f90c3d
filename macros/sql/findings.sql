{# One finding for each scenario and area among the rows of the select that it opens. `detail` is an aggregate. #}
{% macro finding(code, detail) -%}
    select scenario, area, '{{ code }}' as code, cast({{ detail }} as varchar) as detail
{%- endmacro %}

{% macro listed(value) -%}
    array_to_string(list_sort(list(distinct {{ value }})), ', ')
{%- endmacro %}

{% macro age_label(age_from='age_from', age_until='age_until') -%}
    {{ age_from }} || case {{ age_until }}
        when {{ end_of_life() }} then '+' when {{ age_from }} + 1 then '' else '-' || ({{ age_until }} - 1)
    end
{%- endmacro %}

{% macro age_range() -%}
    {{ age_label('min(age_from)', 'max(age_until)') }}
{%- endmacro %}

{% macro whole(value) -%}
    format('{:,}', cast(round(round({{ value }}, 6)) as bigint))
{%- endmacro %}

{% macro first_of(value) -%}
    min({{ value }}) || coalesce(', and ' || nullif(count(*) - 1, 0) || ' more', '')
{%- endmacro %}
