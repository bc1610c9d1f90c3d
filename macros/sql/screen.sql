{#
    Opens a select that sets limits on the `value` of its rows, which need scenario, area, year, is_counted and detail too.
    `figure` tells apart the values that one code judges. An assumption on `topic` between `since` and `year` excuses it.
#}
{% macro screen(code, topic, since='launch_year', low="'-infinity'", high="'infinity'", figure="''") -%}
    select
        scenario, area, {{ since }} as since, year, is_counted, '{{ code }}' as code, '{{ topic }}' as topic,
        cast({{ figure }} as varchar) as figure, value, cast({{ low }} as double) as low, cast({{ high }} as double) as high,
        detail
{%- endmacro %}

{# Men with no women are infinitely many for each, which is beyond any limit. Nobody for nobody is not. #}
{% macro beyond_limits(figures) -%}
    select * from {{ figures }} where value not between low and high and not isnan(value)
{%- endmacro %}

{# The totals whose ages are screened.
   Without migrants, students and soldiers grow old where they are: that is what the scenario asks for. #}
{% macro totals_screened_by_age() -%}
    select * from {{ ref('screened_totals') }}
    semi join (select * from {{ ref('stg_scenarios') }} where migration != 'none') as scenarios using (scenario)
    where is_sizeable and population > 0
{%- endmacro %}
