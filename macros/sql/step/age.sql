{#
    Age. The cohorts that start the step: those that ended the last one, or else those of the launch.

    All parts of the step read its CTEs `rules`, `parents` and `this_pass`. A cohort is a series and the age that it reaches.
#}
{% macro age(last_pass) -%}
    select series, least(ended.age_from + rules.step_years, rules.open_age) as age_from, sum(end_population) as size
    from {{ last_pass }} as ended
    inner join rules using (series)
    group by all
    union all
    select series, age_from, first_start as size
    from {{ ref('launch_cells') }}
    where age_from > 0 and series in (select series from rules where is_first)
{%- endmacro %}

{% macro cohort_rates() -%}
    (select * from {{ ref('step_inputs') }} where pass = (select pass from this_pass))
{%- endmacro %}
