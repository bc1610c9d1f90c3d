{# The yearly change in the log odds of `share`, as an aggregate. Shares of none or all have no odds, and are left out. #}
{% macro logit_slope(share, year) -%}
    {%- set logit = 'case when ' ~ share ~ ' between 1e-7 and 1 - 1e-7 then ln(' ~ share ~ ' / (1 - ' ~ share ~ ')) end' -%}
    case when count({{ logit }}) > 1 then regr_slope({{ logit }}, {{ year }}) else 0 end
{%- endmacro %}

{# The steepest trend that is followed: at this rate the odds double in seven years. #}
{% macro steepest_slope() -%}
    0.1
{%- endmacro %}

{# `share` after `years` along a straight line in its log odds. #}
{% macro along_logit(share, slope, years) -%}
    {%- set growth = 'exp(' ~ clamp(slope, '-' ~ steepest_slope(), steepest_slope()) ~ ' * (' ~ years ~ '))' -%}
    ({{ share }} * {{ growth }} / (1 - {{ share }} + {{ share }} * {{ growth }}))
{%- endmacro %}
