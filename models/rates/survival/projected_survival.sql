-- As goes the parent, so goes the area: its base ratio to the parent holds at every date. One pass for each level.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, subgroup varchar, sex varchar, age_from integer, at_year double,
        survival_ratio double, ratio_to_base double, ratio_to_path_base double'
) }}

with

areas as (select * from {{ ref('stg_areas') }} where depth + 1 = {{ next_pass(this) }}),

assumed as (select * from {{ ref('assumed_rates') }}),

parents as (select * rename (area as parent) from {{ this }}),

-- An assumed life expectancy sets the pace by itself. A trend that ran on beneath it would make the slowest ages get worse.
trends as (

    select * from {{ ref('survival_history') }}
    left join (
        select scenario, area, subgroup, sex, min(at_year) as trend_until from assumed
        where measure = 'life_expectancy'
        group by all
    ) as levels using (scenario, area, subgroup, sex)

),

trended as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        at_year,
        base.age_until,
        areas.depth,
        areas.is_reference,
        scenarios.step_years,
        scenarios.smooth_survival,
        power(scenarios.survival_cap, scenarios.step_years / 5) as survival_cap,
        base.survival_ratio as base_ratio,
        at_year = mortality.base_at as is_base_date,
        not base.has_own_data and at_year between mortality.base_at and scenarios.launch_year as may_start_path,
        case
            when tables.survival_ratio is not null then 'life tables'
            when parents.ratio_to_base is not null then 'parent'
            when history.is_built_in then 'built-in'
            when history.yearly_change is not null then 'history'
            else 'constant'
        end as trend,
        -- An area with data of its own takes only the change along a reference's path, not the path's level.
        case when base.has_own_data then parents.ratio_to_path_base else parents.ratio_to_base end as parent_change,
        -- A constant ratio would make the old immortal where they already die least. So mortality stays above half the
        -- parent's, or above its base share of the parent's if that is lower.
        power(parents.survival_ratio, least(
            {{ divide('ln(base.survival_ratio)', 'ln(greatest(parents.survival_ratio / parent_change, 1e-12))') }}, 0.5
        )) as ceiling,
        case when scenarios.survival_trend = 'improving' then power(base.survival_ratio, {{ divide(
            'ln(greatest(parents.survival_ratio, 1e-12))', 'ln(' ~ clamp('parents.survival_ratio / parent_change', 1e-12, 1) ~ ')'
        ) }}) end as by_mortality,
        trend = 'parent' and by_mortality is null
        and (parent_change > 1 and base.survival_ratio * parent_change > ceiling + 1e-12) is true as is_floored,
        coalesce(
            tables.survival_ratio,
            by_mortality,
            least(base.survival_ratio * parent_change, case when parent_change > 1 then ceiling end),
            power(base.survival_ratio, exp(history.yearly_change * (least(at_year, history.trend_until) - mortality.base_at))),
            base.survival_ratio
        ) as survival_ratio
    from {{ ref('base_survival') }} as base
    inner join areas using (area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ base_ref('mortality_dates') }} as mortality using (scenario)
    inner join {{ ref('rate_dates') }} as dates using (scenario)
    left join parents using (scenario, parent, subgroup, sex, age_from, at_year)
    left join {{ ref('life_table_paths') }} as tables using (scenario, area, subgroup, sex, age_from, at_year)
    left join trends as history using (scenario, area, subgroup, sex, age_from)

),

-- Without the cap, the young in a small county would never die.
capped as (

    select
        * replace (
            least(survival_ratio, case when trend = 'life tables' or is_reference then 1 else survival_cap end)
                as survival_ratio
        ),
        survival_ratio > survival_cap and trend != 'life tables' and not is_reference as is_capped,
        smooth_survival and trend in ('parent', 'history', 'built-in') as needs_smoothing
    from trended

),

rough as (select * from capped where needs_smoothing),

smoothed as ({{ smooth_survival('rough', by='scenario, area, subgroup, at_year') }}),

scheduled as (

    select
        worked.* replace (
            coalesce(
                ratios.value,
                case when needs_smoothing and not is_reference then least(worked.survival_ratio, survival_cap) end,
                worked.survival_ratio
            ) as survival_ratio
        ),
        ratios.value is not null as is_assumed
    from (select * from smoothed union all select * from capped where not needs_smoothing) as worked
    left join (select * from assumed where measure = 'survival_ratio') as ratios
        using (scenario, area, at_year, subgroup, sex, age_from)

),

to_level as (

    select
        scheduled.*,
        levels.value,
        levels.weight,
        {{ person_years('scheduled.survival_ratio', by='scenario, area, at_year, subgroup, sex') }} as person_years
    from scheduled
    inner join (select * exclude (age_from) from assumed where measure = 'life_expectancy') as levels
        using (scenario, area, at_year, subgroup, sex)

),

targets as (

    select
        to_level.*,
        weight * value + (1 - weight) * coalesce(
            sum(person_years) filter (where weight = 0) over (partition by scenario, area, subgroup, sex), 0
        ) as life_expectancy
    from to_level

),

powers as ({{ power_for_life_expectancy('targets', by='scenario, area, at_year, subgroup, sex') }}),

leveled as (

    select
        scheduled.* replace (power(scheduled.survival_ratio, coalesce(powers.power, 1)) as survival_ratio),
        case
            when powers.power is not null then 'life expectancy'
            when scheduled.is_assumed then 'assumption'
            else scheduled.trend
        end as source
    from scheduled
    left join powers using (scenario, area, at_year, subgroup, sex)

),

-- A reference without data has only a borrowed base, so its path is measured from where it begins.
path_bases as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        coalesce(
            min_by(survival_ratio, at_year) filter (where may_start_path and source in ('life expectancy', 'assumption')),
            max(survival_ratio) filter (where is_base_date)
        ) as path_base
    from leveled
    where is_reference
    group by all

),

projected as (

    select
        depth + 1 as pass,
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        age_until,
        at_year,
        survival_ratio,
        source,
        is_capped and not is_assumed as is_capped,
        is_floored and not is_capped and not is_assumed as is_floored,
        case when source != 'constant' then survival_ratio / base_ratio end as ratio_to_base,
        case
            when source = 'constant' then null
            when not is_reference then ratio_to_base
            else {{ divide('survival_ratio', 'path_bases.path_base') }}
        end as ratio_to_path_base
    from leveled
    left join path_bases using (scenario, area, subgroup, sex, age_from)

)

select * from projected
