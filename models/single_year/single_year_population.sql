-- Single ages of the lowest-level areas in every year asked for. In step years they add up to the published groups,
-- rounded and unrounded. With one-year steps they are the projection itself.
with

tree as (select * from {{ ref('stg_area_ancestors') }}),

anchors as (

    select * from {{ ref('annual_totals') }}
    inner join {{ ref('fitted_annual_totals') }} as fitted using (anchor, year)

),

-- An anchor moves the areas that no anchor below it has moved.
nested as (

    select
        anchors.scenario,
        anchors.year,
        min_by(tree.ancestor, tree.distance) as area,
        anchors.total,
        anchors.preliminary,
        anchors.anchor
    from anchors
    inner join tree using (area)
    semi join (select scenario, area as ancestor from anchors) as above using (scenario, ancestor)
    where tree.distance > 0
    group by all

),

factors as (

    select
        scenario,
        area as lender,
        year,
        anchors.preliminary - coalesce(sum(nested.preliminary), 0) as own_preliminary,
        case
            when own_preliminary > 1e-6 then greatest(anchors.total - coalesce(sum(nested.total), 0), 0) / own_preliminary
        end as factor
    from anchors
    left join nested using (scenario, area, year)
    group by scenario, area, year, anchors.total, anchors.preliminary

),

nearest as ({{ nearest_lender('anchors', 'scenario') }}),

fitted as (

    select
        ages.* exclude (population),
        (year - scenarios.launch_year) % 5 = 0 as is_step_year,
        least(ages.age // 5 * 5, scenarios.open_age) as age_from,
        ages.age = scenarios.open_age as is_open_age,
        ages.population * case when is_step_year then 1 else coalesce(factors.factor, 1) end as population
    from {{ ref('preliminary_single_years') }} as ages
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    left join nearest using (scenario, area)
    left join factors using (scenario, lender, year)
    where year <= scenarios.single_years_until

),

rounded as (

    select
        fitted.* exclude (series, is_step_year, age_from),
        {{ round_to_total('fitted.population', 'groups.population_rounded', by='series, year, age_from', order_by='fitted.age') }}
            as population_rounded
    from fitted
    inner join {{ ref('series_groups') }} as groups using (series, year, age_from)
    union all
    select
        fitted.* exclude (series, is_step_year, age_from),
        {{ round_from_the_top('fitted.population', 'fitted.age') }} as population_rounded
    from fitted
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    where not fitted.is_step_year
    union all by name
    select
        annual.* exclude (age_from, age_until, is_lowest, is_additive),
        annual.age_from as age,
        annual.age_until = {{ end_of_life() }} as is_open_age
    from {{ ref('projected_population') }} as annual
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where annual.is_lowest and scenarios.step_years = 1 and annual.year <= scenarios.single_years_until

)

select * from rounded
