{#
    The value of each series in `knots` at each of the scenario's rate_dates, from its first knot on.
    A knot holds from starts_at until ends_at; values run straight between knots, and hold after the last.
#}
{% macro interpolate(knots, series, values) -%}
    select
        {{ series }},
        dates.at_year,
        {%- for value in values %}
            case
                when dates.at_year <= segments.ends_at or segments.next_at is null then segments.{{ value }}
                else
                    segments.{{ value }} + (segments.next_{{ value }} - segments.{{ value }})
                    * (dates.at_year - segments.ends_at) / (segments.next_at - segments.ends_at)
            end as {{ value }}{{ ',' if not loop.last }}
        {%- endfor %}
    from (
        select
            *,
            {%- for value in values %}
                lead({{ value }}) over in_time as next_{{ value }},
            {%- endfor %}
            lead(starts_at) over in_time as next_at
        from {{ knots }}
        window in_time as (partition by {{ series }} order by starts_at, ends_at)
    ) as segments
    inner join {{ ref('rate_dates') }} as dates using (scenario)
    where dates.at_year >= segments.starts_at and dates.at_year < coalesce(segments.next_at, 9999)
{%- endmacro %}
