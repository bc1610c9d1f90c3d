{#
    Parts of what_if_step. Each of its rows has `added`, the people whom the what-ifs have so far added to a cohort, beside
    `own_population`, and `migrants`, those of them who moved in this step.
#}

{# The `rows` with `amount` more migrants, though no cohort gives more than it has. `column` keeps their number. #}
{% macro move_added(rows, amount, column) -%}
    select * exclude (moved) replace (added + moved as added, {{ column }} + moved as {{ column }})
    from (select *, greatest(coalesce({{ amount }}, 0), -(own_population + added)) as moved from {{ rows }}) as moving
{%- endmacro %}

{# The `rows` with the migrants, shared by `weight`, whom their lead still needs. `weight` may read what is `wanted`. #}
{% macro fill_lead(rows, weight) -%}
    with wanting as (
        select *, {{ weight }} as weight
        from {{ rows }}
        left join (
            select lead, any_value(gap) - sum(need * added) as wanted from {{ rows }} where lead is not null group by lead
        ) as gaps using (lead)
    ),

    weighed as (
        select * from wanting
        left join (select lead, nullif(sum(need * weight), 0) as met from wanting group by lead) as sums using (lead)
    )

    select * exclude (wanted, weight, met) from ({{ move_added('weighed', 'wanted * weight / met', 'led_migrants') }}) as filled
{%- endmacro %}

{# The `rows` with `held`: what the cohorts under an assumed count must give up, so that it holds with `value` added. #}
{% macro hold_assumed(rows, measure, value) -%}
    select * exclude (total, of_others, of_all), coalesce(-total * own_{{ measure }} * case
        when of_others > abs(total) then cast(not is_source as integer) / of_others else 1 / nullif(of_all, 0)
    end, 0) as held
    from {{ rows }}
    left join (
        select
            {{ measure }}_bound,
            sum({{ value }}) as total,
            sum(own_{{ measure }}) filter (where not is_source) as of_others,
            sum(own_{{ measure }}) as of_all
        from {{ rows }}
        where is_additive and {{ measure }}_bound is not null
        group by all
    ) as sums using ({{ measure }}_bound)
{%- endmacro %}
