-- What is controlled to the parent in each step: what the method controls, and whatever is assumed for an ancestor.
-- The published parent is the sum of its children, so nothing else would make such an assumption hold.
with

steps as (select * from {{ ref('scenario_steps') }}),

assumed as (

    select scenario, area, year, measure from {{ ref('assumed_counts') }}
    union
    select
        rates.scenario,
        rates.area,
        steps.year,
        rates.measure
    from {{ ref('assumed_rates') }} as rates
    inner join steps on rates.scenario = steps.scenario and rates.at_year = steps.midpoint

),

above as (

    select
        assumed.scenario,
        tree.area,
        assumed.year,
        bool_or(assumed.measure = 'births' or assumed.measure like '%fertility%') as has_births,
        bool_or(assumed.measure = 'deaths') as has_deaths,
        bool_or(assumed.measure like '%migra%') as has_migrants,
        bool_or(assumed.measure = 'population') as has_population
    from assumed
    inner join {{ ref('stg_cohort_tree') }} as tree on assumed.area = tree.ancestor
    where tree.distance > 0 and not tree.ancestor_is_reference
    group by all

),

controls as (

    select
        scenario,
        area,
        year,
        scenarios.control_births or above.has_births is true as controls_births,
        scenarios.control_survivors or above.has_deaths is true as controls_deaths,
        scenarios.control_migrants or above.has_migrants is true as controls_migrants,
        above.has_population is true as controls_population
    from steps
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    cross join {{ ref('stg_cohort_areas') }} as areas
    left join above using (scenario, area, year)
    where not areas.is_reference

)

select * from controls
