-- Single ages of the lowest-level areas in every year asked for. In step years they add up to the published groups,
-- rounded and unrounded. With one-year steps they are the projection itself.
with

assumed as (select * from {{ ref('assumed_single_years') }} where not is_held),

factors as (

    select
        anchor,
        year,
        {{ divide('fitted.total', 'totals.preliminary') }} as factor
    from {{ ref('annual_totals') }} as totals
    inner join {{ ref('fitted_annual_totals') }} as fitted using (anchor, year)
    where totals.fixed is null

),

fitted as (

    select
        ages.* exclude (population),
        (year - scenarios.launch_year) % 5 = 0 as is_step_year,
        least(ages.age // 5 * 5, scenarios.open_age) as age_from,
        ages.age = scenarios.open_age as is_open_age,
        coalesce(assumed.population, ages.population * coalesce(factors.factor, 1)) as population
    from {{ ref('preliminary_single_years') }} as ages
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    left join assumed using (series, year, age)
    left join {{ ref('single_year_anchors') }} as anchors using (series)
    left join factors using (anchor, year)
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
