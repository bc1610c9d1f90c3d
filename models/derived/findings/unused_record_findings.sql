-- Records that a scenario leaves unused.
{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('stg_scenarios') }}),

dated as (

    select distinct area, replace(event, 'net_migrants', 'migrants') as records, period_start, period_end
    from {{ ref('stg_events') }}
    where event in ('births', 'deaths', 'net_migrants')
    union all
    select distinct area, 'life tables', make_date(year, 1, 1), make_date(year + 1, 1, 1)
    from {{ ref('stg_life_tables') }}
    where not is_projected

),

-- Later events bind only the lowest areas, so a parent's are of use only as far as its children have their own.
reach as (

    select
        tree.ancestor as area,
        dated.records,
        max(dated.period_end) as lowest_until
    from dated
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as lowest using (area)
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    group by all

),

unused as (

    select
        scenarios.scenario,
        cast(null as varchar) as area,
        scenarios.is_scored,
        dated.records,
        dated.period_start,
        dated.period_end,
        case
            when dated.period_end > scenarios.data_until then 'they end after data_until'
            when not scenarios.use_later_events then 'use_later_events is off'
            else 'they are not given for the lowest areas'
        end as cause
    from dated
    left join reach using (area, records)
    cross join scenarios
    where
        dated.period_end > scenarios.data_until or (
            dated.records != 'life tables'
            and dated.period_end > make_date(scenarios.launch_year, scenarios.reference_month, 1) + interval 18 month
            and (not scenarios.use_later_events or dated.period_end > coalesce(reach.lowest_until, dated.period_start))
        )

)

{% for code, applies in [('records_unused', 'not is_scored'), ('records_held_back', 'is_scored')] %}
    {{ finding(code, listed('records') ~ " || ' from ' || min(period_start) || ' to ' || max(period_end)
        || ' were not used: ' || " ~ listed('cause')) }}
    from unused where {{ applies }} group by all
    {{ 'union all' if not loop.last }}
{% endfor %}
