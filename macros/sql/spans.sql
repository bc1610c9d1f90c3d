{# Ages and times are half-open spans: ages 15-19 run from 15 until 20, and an open age runs until end_of_life(). #}
{% macro end_of_life() -%}
    111
{%- endmacro %}

{% macro age_from(label) -%}
    least(coalesce(cast(nullif(regexp_extract({{ label }}, '^\d+'), '') as integer), 0), {{ end_of_life() }} - 1)
{%- endmacro %}

{% macro age_until(label) -%}
    least(coalesce(cast(nullif(regexp_extract({{ label }}, '\d+$'), '') as integer) + 1, 999), {{ end_of_life() }})
{%- endmacro %}

{# The last age of a group, as the results show it: null for the open age. #}
{% macro age_to(age_until) -%}
    nullif({{ age_until }}, {{ end_of_life() }}) - 1
{%- endmacro %}

{# A date in years, with every month a twelfth, so that a quarter is exactly 0.25. #}
{% macro in_years(day) -%}
    (year({{ day }}) + (month({{ day }}) - 1 + (day({{ day }}) - 1) / day(last_day({{ day }}))) / 12)
{%- endmacro %}

{# The length that two spans share; negative if they are apart. #}
{% macro overlap(from_a, until_a, from_b, until_b) -%}
    (least({{ until_a }}, {{ until_b }}) - greatest({{ from_a }}, {{ from_b }}))
{%- endmacro %}

{% macro age_overlap(a, b) -%}
    {{ overlap(a ~ '.age_from', a ~ '.age_until', b ~ '.age_from', b ~ '.age_until') }}
{%- endmacro %}

{% macro time_overlap(a, b) -%}
    round({{ overlap(a ~ '.starts_at', a ~ '.ends_at', b ~ '.starts_at', b ~ '.ends_at') }}, 10)
{%- endmacro %}

{# The calendar years in which COVID-19 raised mortality. #}
{% macro is_pandemic(year) -%}
    ({{ year }} >= 2020 and {{ year }} < 2023)
{%- endmacro %}
