{#
    A cohort's deaths in a step, as a share of the mean of its size at the start and at the end. Unlike the survival
    ratio this is proportional to the deaths, so it is what gets scaled to a recorded number.
#}
{% macro death_ratio(survival_ratio) -%}
    (2 * (1 - {{ survival_ratio }}) / (1 + {{ survival_ratio }}))
{%- endmacro %}

{% macro survival_ratio(death_ratio) -%}
    {{ clamp('(2 - ' ~ death_ratio ~ ') / (2 + ' ~ death_ratio ~ ')', 0.01, 1) }}
{%- endmacro %}

{#
    The life table's person-years L on a radix of 1, from survival ratios by age reached:
    L(0) = n Sb; L(x + n) = L(x) S(x + n); the open age holds L(w - n) So / (1 - So). Their sum is life expectancy.
    Reads the columns step_years, age_from and age_until.
#}
{% macro person_years(survival_ratio, by) -%}
    step_years * exp(sum(ln(greatest({{ survival_ratio }}, 1e-12))) over (partition by {{ by }} order by age_from))
    / case when age_until = {{ end_of_life() }} then greatest(1 - {{ survival_ratio }}, 0.001) else 1 end
{%- endmacro %}

{#
    The power to which each schedule's survival ratios must be raised to give its `life_expectancy`, by Newton's
    method on the logarithm of the power. Gives the columns in `by`, and `power`.
#}
{% macro power_for_life_expectancy(schedules, by) -%}
    with round_0 as (
        select
            {{ by }},
            step_years,
            life_expectancy,
            age_until = {{ end_of_life() }} as is_open,
            -ln({{ clamp('survival_ratio', 1e-12, '1 - 1e-9') }}) as hazard,
            sum(-ln({{ clamp('survival_ratio', 1e-12, '1 - 1e-9') }})) over (partition by {{ by }} order by age_from)
                as hazard_so_far,
            cast(1 as double) as power
        from {{ schedules }}
    ),

    {% for round in range(1, 7) -%}
        round_{{ round }} as (
            select * exclude (years, slope) replace (
                power * exp(least(greatest(
                    (sum(years) over schedule - life_expectancy) / sum(years * slope) over schedule, -1.5
                ), 1.5)) as power
            )
            from (
                select
                    *,
                    step_years * exp(-power * hazard_so_far)
                    / case when is_open then 1 - exp(-power * hazard) else 1 end as years,
                    power * (hazard_so_far + case when is_open then hazard / (exp(power * hazard) - 1) else 0 end)
                        as slope
                from round_{{ round - 1 }}
            ) as tried
            window schedule as (partition by {{ by }})
        ),
    {% endfor %}

    solved as (select {{ by }}, power from round_6 where is_open)

    select * from solved
{%- endmacro %}

{# The share of each cohort's deaths that precede its birthday, in the area's standard life table. #}
{% macro birthday_shares() -%}
    (
        select scenario, standards.area, standards.subgroup, standards.sex, ratios.age_from, ratios.share_before
        from {{ base_ref('standard_life_tables') }} as standards
        inner join {{ base_ref('life_table_ratios') }} as ratios using (scenario, life_table)
        where standards.period = 'base'
    )
{%- endmacro %}
