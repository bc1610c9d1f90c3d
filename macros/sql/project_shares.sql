{#
    The share of each published age group at each of `dates` (scenario, series, area, year, is_trended).

    An area takes the `observed` shares of the nearest date, its own or its nearest ancestor's. They stay constant or
    follow the nearest trend, except in the cells that future shares or multiples lead.
#}
{% macro project_shares(observed, dates) -%}
    {%- set cell = 'subgroup, sex, age_from, category' -%}
    with

    observed_dates as (
        select scenario, series, area, year
        from (select distinct scenario, series, area, year from {{ observed }}) as all_dates
        inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
        qualify year >= max(year) over (partition by scenario, series, area) - scenarios.share_trend_years
    ),

    trend_dates as (select * from observed_dates qualify count(*) over (partition by scenario, series, area) > 1),

    slopes as (
        select scenario, series, area as trend_lender, {{ cell }}, {{ logit_slope('share', 'year') }} as slope
        from {{ observed }}
        semi join trend_dates using (scenario, series, area, year)
        semi join (select * from {{ dates }} where is_trended) as trended using (scenario, series)
        group by all
    ),

    leads as (select * from {{ ref('share_records') }} semi join {{ dates }} using (scenario, series) where not is_observed),

    wanted as (
        select scenario, series, area, year, is_trended from {{ dates }}
        union
        select scenario, series, leads.area, leads.launch_year, trended.is_trended
        from leads
        inner join (select distinct scenario, series, is_trended from {{ dates }}) as trended using (scenario, series)
    ),

    anchors as (
        select
            wanted.*,
            lenders.lender,
            lenders.distance,
            case when wanted.is_trended then trends.lender end as trend_lender,
            first(offers.year order by abs(offers.year - wanted.year), offers.year desc) as observed_year
        from wanted
        inner join ({{ nearest_lender('observed_dates', 'scenario, series') }}) as lenders using (scenario, series, area)
        inner join (select distinct scenario, series, area as lender, year from {{ observed }}) as offers
            using (scenario, series, lender)
        left join ({{ nearest_lender('trend_dates', 'scenario, series') }}) as trends using (scenario, series, area)
        group by all
    ),

    trended as (
        select
            anchors.*,
            {{ cell }},
            shares.has_ages,
            abs(coalesce(slopes.slope, 0)) > {{ steepest_slope() }} as is_bounded,
            {{ along_logit('shares.share', 'coalesce(slopes.slope, 0)', 'anchors.year - observed_year') }} as share
        from anchors
        inner join (select * rename (area as lender, year as observed_year) from {{ observed }}) as shares
            using (scenario, series, lender, observed_year)
        left join slopes using (scenario, series, trend_lender, {{ cell }})
    ),

    launch as (
        select
            *,
            sum(share) over in_piece as total_share,
            coalesce({{ divide('share', 'total_share') }}, 1 / count(*) over in_piece) as part
        from trended
        semi join (select distinct scenario, series, launch_year as year from leads) as led using (scenario, series, year)
        window in_piece as (partition by scenario, series, area, subgroup, sex, age_from)
    ),

    guides as (
        select scenario, series, area, lender as guide, distance as guide_distance
        from ({{ nearest_lender('leads', 'scenario, series') }}) as nearest
    ),

    guided as (
        select
            *,
            guide_distance > distance as follows_change
        from launch
        inner join guides using (scenario, series, area)
        left join (select scenario, series, area as guide, {{ cell }}, share as guide_share from launch) as theirs
            using (scenario, series, guide, {{ cell }})
        left join (
            select scenario, series, area as guide, subgroup, sex, age_from, sum(share) as guide_total_share
            from launch
            group by all
        ) as totals using (scenario, series, guide, subgroup, sex, age_from)
    ),

    -- An area that has shares of its own takes only the change along an ancestor's path.
    targets as (
        select
            guided.scenario,
            guided.series,
            guided.area,
            guided.guide,
            guided.subgroup,
            guided.sex,
            guided.age_from,
            guided.category,
            guided.year as launch_year,
            guided.share as launch_share,
            leads.year,
            max_by(
                coalesce(
                    leads.multiple * guided.share,
                    case when guided.follows_change then guided.share * {{ divide(
                        'leads.share', "case when leads.category = 'all' then guide_total_share else guide_share end"
                    ) }} end,
                    leads.share * case when leads.category = 'all' then guided.part else 1 end
                ),
                8 * leads.layer + members.detail
            ) as share
        from leads
        inner join {{ ref('stg_groups') }} as members
            on leads.subgroup = members.given_subgroup and leads.sex = members.given_sex
        inner join guided
            on
                leads.scenario = guided.scenario and leads.series = guided.series and leads.area = guided.guide
                and members.subgroup = guided.subgroup and members.sex = guided.sex
        where
            leads.category in ('all', guided.category)
            and guided.age_from >= leads.age_from and guided.age_from < leads.age_until
        group by all
    ),

    knots as (
        select scenario, series, area, guide, {{ cell }}, year as starts_at, year as ends_at, share from targets
        union all
        select distinct scenario, series, area, guide, {{ cell }}, launch_year, launch_year, launch_share from targets
    ),

    paths as ({{ interpolate('knots', 'scenario, series, area, guide, ' ~ cell, ['share']) }}),

    led as (
        select
            trended.* exclude (share),
            paths.guide,
            coalesce(paths.share, trended.share) as free_share,
            sum(free_share) over (partition by scenario, series, area, year, subgroup, sex, age_from) as total_share
        from trended
        left join (select * rename (at_year as year) from paths) as paths using (scenario, series, area, year, {{ cell }})
        semi join {{ dates }} using (scenario, series, area, year)
    )

    select
        scenario,
        series,
        led.area,
        led.year,
        led.subgroup,
        led.sex,
        ages.age_group as age_from,
        led.category,
        led.has_ages,
        led.lender,
        led.trend_lender,
        max(led.guide) as guide,
        bool_or(led.is_bounded and led.guide is null) as is_bounded,
        bool_or(led.total_share > 1 + 1e-9) as is_capped,
        sum(ages.fraction * led.free_share / greatest(led.total_share, 1)) as share
    from led
    inner join {{ ref('share_ages') }} as ages using (scenario, series, age_from)
    group by all
{%- endmacro %}
