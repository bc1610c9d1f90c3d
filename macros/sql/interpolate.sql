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

{#
    The `knots`, and where survival_after_path = extend one more at the horizon for each series that `applies`.
    Its value is `later`, which may read earlier_value, of the knot before the last, and spans_ahead, the years left
    over the years between those two.
#}
{% macro extend_path(knots, series, value, later, applies='true') -%}
    select * from {{ knots }}
    union all by name
    select * exclude (earlier_value, spans_ahead, horizon_year)
        replace (horizon_year as starts_at, horizon_year as ends_at, coalesce({{ later }}, {{ value }}) as {{ value }})
    from (
        select
            knots.*,
            scenarios.horizon_year,
            lag({{ value }}) over in_time as earlier_value,
            (scenarios.horizon_year - (starts_at + ends_at) / 2)
            / nullif((starts_at + ends_at - lag(starts_at + ends_at) over in_time) / 2, 0) as spans_ahead
        from {{ knots }} as knots
        inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
        where scenarios.survival_after_path = 'extend' and {{ applies }}
        window in_time as (partition by {{ series }} order by starts_at, ends_at)
        qualify lead(starts_at) over in_time is null
    ) as last_knots
    where ends_at < horizon_year and spans_ahead is not null
{%- endmacro %}

{#
    The level of each series in `knots` (year, value) at the end of each step: on straight lines from the first knot through
    the others, to the end of the step that holds the last. `overrun` is the part of that step beyond the last `value`.
#}
{% macro path_through(knots, series) -%}
    select
        {{ series }},
        steps.year,
        steps.year_to,
        greatest(earlier_value + (value - earlier_value) * (steps.year_to - earlier_year) / (segments.year - earlier_year), 0)
            as level,
        value,
        greatest(steps.year_to - segments.year, 0) / (steps.year_to - steps.year) as overrun
    from (
        select
            *,
            lag(year) over in_time as earlier_year,
            lag(value) over in_time as earlier_value,
            lead(year) over in_time is null as is_last
        from {{ knots }}
        window in_time as (partition by {{ series }} order by year)
    ) as segments
    inner join {{ ref('scenario_steps') }} as steps using (scenario)
    where steps.year_to > earlier_year and (steps.year_to <= segments.year or (is_last and steps.year < segments.year))
{%- endmacro %}
