-- The cohort of the nearest reference area that an in-migration rate draws on. A reference is not projected: it keeps its
-- launch population, scaled to what is assumed for the step's start. Without one, the step uses the parent's own run.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

takers as (

    select distinct scenario, area from {{ ref('step_inputs') }}
    where in_migration_rate > 0

),

launch as (

    select census.*
    from {{ base_ref('census') }} as census
    inner join scenarios on census.scenario = scenarios.scenario and census.year = scenarios.launch_year
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    where areas.is_reference and census.scenario in (select takers.scenario from takers)

),

held as (

    select launch.* replace (steps.year as year)
    from launch
    inner join {{ ref('scenario_steps') }} as steps using (scenario)

),

assumed as (

    select
        *,
        starts_at as year
    from {{ ref('stg_assumptions') }}
    where measure = 'population'
    qualify {{ layer() }} = max({{ layer() }}) over (partition by scenario, area, starts_at)

),

scaled as ({{ scale_to('assumed', 'value', 'held', 'population', on=['scenario', 'area', 'year']) }}),

lenders as ({{ nearest_lender('launch', 'scenario', 'stg_cohort_tree') }}),

-- Those born in the step draw on the reference's youngest age.
aged as (

    select
        scaled.*,
        scaled.age_from + scenarios.step_years as age_reached
    from scaled
    inner join scenarios using (scenario)
    union all
    select
        *,
        0 as age_reached
    from scaled
    where age_from = 0

),

cohorts as (

    select
        scenario,
        area,
        aged.year,
        aged.subgroup,
        aged.sex,
        least(aged.age_reached, areas.open_age) as age_from,
        sum(aged.population) as population
    from takers
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    inner join lenders using (scenario, area)
    inner join (select * rename (area as lender) from aged) as aged using (scenario, lender)
    group by all

)

select * from cohorts
