-- Age-specific fertility at each date from the launch on. One pass for each level.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, subgroup varchar, age_from integer, at_year double,
        fertility_rate double, is_by_cohort boolean, source varchar, is_tamed boolean'
) }}

with

areas as (select * from {{ ref('stg_cohort_areas') }} where depth + 1 = {{ next_pass(this) }}),

assumed as (select * from {{ ref('assumed_rates') }} where sex = 'female'),

schedules as (

    select
        scenario,
        area,
        at_year,
        subgroup,
        age_from,
        measure = 'cohort_fertility_rate' as is_by_cohort,
        value
    from assumed
    where measure in ('fertility_rate', 'cohort_fertility_rate')
    qualify is_by_cohort = bool_or(is_by_cohort) over (partition by scenario, area, at_year, subgroup)

),

-- A reference without births has only a borrowed base, so its path is measured from where it begins.
lent as (

    select
        done.*,
        lenders.is_reference,
        sum(done.fertility_rate * (bases.age_until - age_from)) over (
            partition by scenario, area, subgroup, done.at_year
        ) as total,
        case
            when not bases.rests_on_births and done.source in ('assumption', 'total fertility', 'assumed above')
                then done.at_year
            when done.at_year = scenarios.launch_year then 9999
        end as start_order
    from {{ this }} as done
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_areas') }} as lenders using (area)
    inner join {{ ref('fertility_trends') }} as bases using (scenario, area, subgroup, age_from)
    where area in (select areas.parent from areas)

),

parents as (

    select
        * rename (area as parent),
        min_by(fertility_rate, start_order) over of_age as starting_rate,
        min_by(total, start_order) over of_age as starting_total
    from lent
    window of_age as (partition by scenario, area, subgroup, age_from)
    qualify source != 'constant'

),

trended as (

    select
        scenario,
        area,
        subgroup,
        age_from,
        at_year,
        trends.age_until,
        areas.depth,
        trends.base_rate,
        parents.is_tamed is true as is_tamed_above,
        scenarios.launch_year,
        case when not areas.is_reference then scenarios.runaway_ratio end as runaway_ratio,
        scenarios.runaway_ages,
        coalesce(scenarios.runaway_year_to, scenarios.horizon_year) as runaway_year_to,
        coalesce(scenarios.runaway_year, coalesce(scenarios.runaway_year_to, scenarios.horizon_year) - 10) as runaway_year,
        trends.base_rate + trends.slope * (at_year - scenarios.launch_year) as on_line,
        -- A straight line would reach zero at some ages within a few decades.
        {{ clamp('on_line', 'trends.base_rate / 4', 'trends.base_rate * 2') }} as on_bounded_line,
        case
            when parents.source in ('assumption', 'total fertility', 'assumed above') then {{ as_source('assumed above') }}
            when on_line is not null then {{ as_source('regression') }}
            when parents.source is not null then {{ as_source('parent') }}
            else {{ as_source('constant') }}
        end as source,
        -- An area with births takes only the change along a reference's path. One without takes its level.
        coalesce(
            case
                when not parents.is_reference or trends.is_averaged then null
                when not trends.rests_on_births and parents.source != 'regression' then trends.differential
                -- The change at each age would be wrongly weighted by ages that are not the area's own.
                when not parents.is_by_cohort and trends.has_built_in_ages
                    then {{ divide('trends.base_total', 'parents.starting_total') }}
                when not parents.is_by_cohort then {{ divide('trends.base_rate', 'parents.starting_rate') }}
            end,
            trends.ratio_to_parent
        ) as ratio_to_path,
        case
            -- The launch has the rates measured there, and not those that an averaged ratio would give.
            when at_year = scenarios.launch_year and trends.is_averaged then trends.base_rate
            when parents.source in ('assumption', 'total fertility', 'assumed above') or on_line is null
                then coalesce(parents.fertility_rate * ratio_to_path, trends.base_rate)
            else on_bounded_line
        end as fertility_rate,
        coalesce(parents.is_by_cohort, false) as is_by_cohort
    from {{ ref('fertility_trends') }} as trends
    inner join areas using (area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('rate_dates') }} as dates using (scenario)
    left join parents using (scenario, parent, subgroup, age_from, at_year)
    where at_year >= scenarios.launch_year

),

paths as (

    select
        scenario,
        area,
        subgroup,
        age_from,
        base_rate,
        runaway_ratio,
        runaway_ages,
        bool_or(is_tamed_above) as is_tamed_above,
        max_by(fertility_rate, at_year) as last_rate,
        max_by(fertility_rate, at_year) filter (where at_year <= runaway_year) as moved_rate
    from trended
    where runaway_ratio is not null and runaway_year > launch_year and runaway_year < runaway_year_to
    group by all

),

-- Ages are judged in five-year groups, so that steps of one year and of five pick the same.
rises as (

    select
        *,
        round(sum(last_rate - base_rate) over age_group, 12) as rise,
        sum(last_rate - runaway_ratio * base_rate) over age_group > 1e-12 as is_over_ratio
    from paths
    window age_group as (partition by scenario, area, subgroup, age_from // 5)

),

-- The small rates of older mothers may double and add few births, so the steepest rise is that of the most births.
-- What the parent has smoothed arrives smooth.
runaways as (

    select scenario, area, subgroup, age_from, moved_rate from rises
    window schedule as (partition by scenario, area, subgroup)
    qualify is_over_ratio and case
        when runaway_ages = 'all' then not is_tamed_above
        else dense_rank() over (schedule order by is_over_ratio desc, rise desc, age_from // 5) = 1
            and not bool_or(is_tamed_above) over schedule
    end

),

measured as (

    select
        trended.*,
        runaways.moved_rate,
        runaways.moved_rate is not null as is_runaway
    from trended
    left join runaways using (scenario, area, subgroup, age_from)

),

-- A runaway age takes one year's value only in a later year, and gets there on a straight line.
smoothed as (

    select * replace (
        case
            when is_runaway
                then base_rate + (moved_rate - base_rate) * least((at_year - launch_year) / (runaway_year_to - launch_year), 1)
            else fertility_rate
        end as fertility_rate
    )
    from measured

),

scheduled as (

    select
        smoothed.* replace (
            case when given.is_by_cohort is null then smoothed.fertility_rate else coalesce(schedules.value, 0) end
                as fertility_rate,
            coalesce(given.is_by_cohort, smoothed.is_by_cohort) as is_by_cohort,
            case when given.is_by_cohort is null then smoothed.source else {{ as_source('assumption') }} end as source
        )
    from smoothed
    left join (select distinct scenario, area, at_year, subgroup, is_by_cohort from schedules) as given
        using (scenario, area, at_year, subgroup)
    left join schedules using (scenario, area, at_year, subgroup, age_from)

),

levels as (select * exclude (age_from) from assumed where measure = 'total_fertility'),

totals as (

    select
        scenario,
        area,
        at_year,
        subgroup,
        sum(fertility_rate * (age_until - age_from)) as total,
        max(total) filter (where at_year = launch_year) over (partition by scenario, area, subgroup) as launch_total
    from scheduled
    semi join levels using (scenario, area, subgroup)
    group by scenario, area, at_year, subgroup, launch_year

),

projected as (

    select
        scheduled.depth + 1 as pass,
        scenario,
        area,
        subgroup,
        scheduled.age_from,
        scheduled.age_until,
        at_year,
        scheduled.fertility_rate * coalesce({{ divide(
            'levels.weight * levels.value + (1 - levels.weight) * totals.launch_total', 'totals.total'
        ) }}, 1) as fertility_rate,
        scheduled.is_by_cohort,
        case when levels.value is null then scheduled.source else {{ as_source('total fertility') }} end as source,
        scheduled.source = 'regression' and scheduled.on_line != scheduled.on_bounded_line as is_bounded,
        scheduled.is_runaway and scheduled.source != 'assumption' as is_smoothed,
        is_smoothed or scheduled.is_tamed_above as is_tamed
    from scheduled
    left join levels using (scenario, area, at_year, subgroup)
    left join totals using (scenario, area, at_year, subgroup)

)

select * from projected
