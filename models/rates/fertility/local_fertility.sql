-- A local area's general fertility rate or child-woman ratio in each step. The base value serves for the first step;
-- from there it moves on a straight line to its parent's, which it meets at the point of conjunction.
with

scenarios as (select * from {{ ref('stg_scenarios') }} where local_fertility != 'age_specific'),

areas as (select * from {{ ref('stg_cohort_areas') }}),

base as (

    select
        census.*,
        census.age_from between 15 and 44 as is_fertile_age,
        scenarios.local_fertility = 'child_woman' as is_child_woman
    from {{ ref('census_fertility') }} as census
    inner join scenarios on census.scenario = scenarios.scenario and census.census_year = scenarios.launch_year

),

totals as (

    select
        scenario,
        area,
        subgroup,
        sum(women) filter (where is_fertile_age) as fertile_women,
        sum(women * fertility_rate) as births,
        case when is_child_woman then max(children) else births end as numerator
    from base
    group by scenario, area, subgroup, is_child_woman

),

pooled as (

    select
        scenario,
        area,
        areas.parent,
        subgroup,
        sum(totals.numerator) over pool as numerator,
        sum(totals.fertile_women) over pool as fertile_women
    from totals
    inner join areas using (area)
    left join (select distinct scenario, area, subgroup, pool from {{ ref('pools') }}) as pools using (scenario, area, subgroup)
    where areas.is_local
    window pool as (partition by scenario, subgroup, pools.pool, case when pools.pool is null then area end)

),

-- Births were made credible with the census rates. Children under five have not been yet.
base_rates as (

    select
        scenario,
        pooled.area,
        parent,
        subgroup,
        {{ divide('parents.numerator', 'parents.fertile_women') }} as parent_base,
        case
            when scenarios.local_fertility = 'general_rate' then {{ divide('pooled.numerator', 'pooled.fertile_women') }}
            when pooled.fertile_women > 0 then parent_base
                * {{ credible_ratio('pooled.numerator', 'pooled.fertile_women * parent_base', 'scenarios.thin_count') }}
        end as base_rate
    from pooled
    inner join scenarios using (scenario)
    inner join (select * rename (area as parent) from totals) as parents using (scenario, parent, subgroup)

),

-- The parent's path is taken on its launch women, since the control of births follows its changing ages.
parent_rates as (

    select
        scenario,
        area as parent,
        subgroup,
        projected.at_year as midpoint,
        coalesce(
            {{ divide('sum(base.women * projected.fertility_rate)', 'totals.fertile_women') }},
            avg(projected.fertility_rate) filter (where base.is_fertile_age)
        ) * case when base.is_child_woman then coalesce({{ divide('totals.numerator', 'totals.births') }}, 5) else 1 end
            as parent_rate
    from base
    inner join {{ ref('projected_fertility') }} as projected using (scenario, area, subgroup, age_from)
    inner join totals using (scenario, area, subgroup)
    where area in (select base_rates.parent from base_rates)
    group by scenario, area, subgroup, projected.at_year, base.is_child_woman, totals.fertile_women,
        totals.numerator, totals.births

),

classed as (

    select
        base_rates.*,
        coalesce(round(
            abs(base_rates.base_rate - avg(base_rates.base_rate) over siblings)
            - scenarios.outlier_deviations * stddev_samp(base_rates.base_rate) over siblings, 12
        ) > 0, false) and scenarios.outlier_convergence_years != scenarios.convergence_years as is_outlier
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
        scenarios.local_fertility = 'child_woman' as is_child_woman,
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
