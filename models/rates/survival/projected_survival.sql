-- As goes the parent, so goes the area: its base ratio to the parent holds at every date. One pass for each level.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, subgroup varchar, sex varchar, age_from integer, at_year double,
        survival_ratio double, source varchar'
) }}

with

areas as (select * from {{ ref('stg_cohort_areas') }} where depth + 1 = {{ next_pass(this) }}),

assumed as (select * from {{ ref('assumed_rates') }}),

lent as (

    select
        done.*,
        base.survival_ratio as base_ratio,
        lenders.is_reference,
        -- A reference without data has only a borrowed base, so its path is measured from where it begins.
        case
            when not base.has_own_data and at_year between mortality.base_at and scenarios.launch_year
                and source in ('life expectancy', 'assumption') then at_year
            when at_year = mortality.base_at then 9999
        end as start_order
    from {{ this }} as done
    inner join {{ ref('base_survival') }} as base using (scenario, area, subgroup, sex, age_from)
    inner join {{ ref('stg_cohort_areas') }} as lenders using (area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ base_ref('mortality_dates') }} as mortality using (scenario)
    where area in (select areas.parent from areas)

),

paths as (

    select
        * rename (area as parent),
        case when source != 'constant' then survival_ratio / base_ratio end as ratio_to_base,
        case
            when source = 'constant' or not is_reference then ratio_to_base
            else {{ divide('survival_ratio', 'min_by(survival_ratio, start_order) over of_age') }}
        end as ratio_to_path_base
    from lent
    window of_age as (partition by scenario, area, subgroup, sex, age_from)

),

base as (select rates.*, parent, is_reference from {{ ref('base_survival') }} as rates inner join areas using (area)),

-- The dates are joined once for each parent, and not for each of its areas.
parents as (

    select * rename (parent as guide)
    from (select distinct scenario, parent, subgroup, sex, age_from from base) as cells
    inner join {{ ref('rate_dates') }} as dates using (scenario)
    left join paths using (scenario, parent, subgroup, sex, age_from, at_year)

),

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
        base.is_reference,
        scenarios.smooth_survival,
        power(scenarios.survival_cap, scenarios.step_years / 5) as survival_cap,
        case
            when tables.survival_ratio is not null then {{ as_source('life tables') }}
            when parents.ratio_to_base is not null then {{ as_source('parent') }}
            when history.is_built_in then {{ as_source('built-in') }}
            when history.yearly_change is not null then {{ as_source('history') }}
            else {{ as_source('constant') }}
        end as trend,
        -- An area with data of its own takes only the change along a reference's path, not the path's level.
        case when base.has_own_data then parents.ratio_to_path_base else parents.ratio_to_base end as parent_change,
        -- A constant ratio would make the old immortal where they already die least. So mortality stays above half the
        -- parent's, or above its base share of the parent's if that is lower.
        case when parent_change > 1 then power(parents.survival_ratio, least(
            {{ divide('ln(base.survival_ratio)', 'ln(greatest(parents.survival_ratio / parent_change, 1e-12))') }}, 0.5
        )) end as ceiling,
        case when scenarios.survival_trend = 'improving' then power(base.survival_ratio, {{ divide(
            'ln(greatest(parents.survival_ratio, 1e-12))', 'ln(' ~ clamp('parents.survival_ratio / parent_change', 1e-12, 1) ~ ')'
        ) }}) end as by_mortality,
        trend = 'parent' and by_mortality is null
        and (base.survival_ratio * parent_change > ceiling + 1e-12) is true as is_floored,
        coalesce(
            tables.survival_ratio,
            by_mortality,
            least(base.survival_ratio * parent_change, ceiling),
            power(base.survival_ratio, exp(history.yearly_change * (least(at_year, history.trend_until) - mortality.base_at))),
            base.survival_ratio
        ) as survival_ratio
    from base
    inner join parents using (scenario, subgroup, sex, age_from)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ base_ref('mortality_dates') }} as mortality using (scenario)
    left join {{ ref('life_table_paths') }} as tables using (scenario, area, subgroup, sex, age_from, at_year)
    left join trends as history using (scenario, area, subgroup, sex, age_from)
    where base.parent is not distinct from parents.guide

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

scheduled as (

    select
        capped.* replace (
            coalesce(
                ratios.value,
                case when smoothed.survival_ratio is not null
                    then least(smoothed.survival_ratio, case when not is_reference then survival_cap end)
                end,
                capped.survival_ratio
            ) as survival_ratio
        ),
        ratios.value is not null as is_assumed
    from capped
    left join ({{ smooth_survival('rough', by='scenario, area, subgroup, at_year') }}) as smoothed
        using (scenario, area, at_year, subgroup, sex, age_from)
    left join (select * from assumed where measure = 'survival_ratio') as ratios
        using (scenario, area, at_year, subgroup, sex, age_from)

),

to_level as (

    select
        scheduled.*,
        scenarios.step_years,
        levels.value,
        levels.weight,
        {{ person_years('scheduled.survival_ratio', by='scenario, area, at_year, subgroup, sex') }} as person_years
    from scheduled
    inner join (select * exclude (age_from) from assumed where measure = 'life_expectancy') as levels
        using (scenario, area, at_year, subgroup, sex)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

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

projected as (

    select
        {{ next_pass(this) }} as pass,
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        age_until,
        at_year,
        case when powers.power is null then survival_ratio else power(survival_ratio, powers.power) end as survival_ratio,
        case
            when powers.power is not null then {{ as_source('life expectancy') }}
            when is_assumed then {{ as_source('assumption') }}
            else trend
        end as source,
        is_capped and not is_assumed as is_capped,
        is_floored and not is_capped and not is_assumed as is_floored
    from scheduled
    left join powers using (scenario, area, at_year, subgroup, sex)

)

select * from projected
