{# The factor by which the setting `change` has moved a rate at the time `at`. It is reached ten years after the launch. #}
{% macro varied(change, at) -%}
    (1 + scenarios.{{ change }} * least(greatest({{ at }} - scenarios.launch_year, 0) / 10, 1))
{%- endmacro %}

{# projected_survival, with mortality_change. #}
{% macro varied_survival() -%}
    (
        select projected.* replace (case
            when scenarios.mortality_change = 0 then survival_ratio
            else power(survival_ratio, {{ varied('mortality_change', 'at_year') }})
        end as survival_ratio)
        from {{ ref('projected_survival') }} as projected
        inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    )
{%- endmacro %}
