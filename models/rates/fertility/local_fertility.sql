-- A local area's general fertility rate in each step. The base rate serves for the first step; from there it moves on a
-- straight line to its parent's, which it meets at the point of conjunction.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

areas as (select * from {{ ref('stg_areas') }}),

base as (

    select census.*
    from {{ ref('census_fertility') }} as census
    inner join scenarios on census.scenario = scenarios.scenario and census.census_year = scenarios.launch_year
    where scenarios.local_fertility != 'age_specific'

),

base_rates as (

    select
        scenario,
        area,
        areas.parent,
        base.subgroup,
        {{ divide('sum(base.women * base.fertility_rate)', 'sum(base.women) filter (where base.age_from between 15 and 44)') }}
            as base_rate
    from base
    inner join areas using (area)
    where areas.is_local
    group by all

),

-- The parent's path is taken on its launch women, since the control of births follows its changing ages.
parent_rates as (

    select
        scenario,
        area as parent,
        subgroup,
        projected.at_year as midpoint,
        coalesce(
            {{ divide('sum(women * projected.fertility_rate)', 'sum(women) filter (where age_from between 15 and 44)') }},
            avg(projected.fertility_rate) filter (where age_from between 15 and 44)
        ) as parent_rate,
        bool_or(projected.source in ('assumption', 'total fertility', 'assumed above')) as is_parent_assumed
    from base
    inner join {{ ref('projected_fertility') }} as projected using (scenario, area, subgroup, age_from)
    where area in (select base_rates.parent from base_rates)
    group by all

),

classed as (

    select
        base_rates.*,
        coalesce(round(
            abs(base_rates.base_rate - avg(base_rates.base_rate) over siblings)
            - scenarios.outlier_deviations * stddev_samp(base_rates.base_rate) over siblings, 12
        ) > 0, false) as is_outlier
    from base_rates
    inner join scenarios using (scenario)
    window siblings as (partition by scenario, base_rates.parent, base_rates.subgroup)

),

converged as (

    select
        scenario,
        classed.area,
        subgroup,
        steps.year,
        classed.base_rate,
        classed.is_outlier,
        parent_rates.parent_rate,
        parent_rates.is_parent_assumed,
        least((steps.year - scenarios.launch_year) / (
            case when classed.is_outlier then scenarios.outlier_convergence_years else scenarios.convergence_years end
            - scenarios.step_years / 2
        ), 1) as progress,
        coalesce((1 - progress) * classed.base_rate + progress * parent_rates.parent_rate, parent_rates.parent_rate) as rate
    from classed
    inner join scenarios using (scenario)
    inner join {{ ref('scenario_steps') }} as steps using (scenario)
    inner join parent_rates using (scenario, parent, subgroup, midpoint)

)

select * from converged
