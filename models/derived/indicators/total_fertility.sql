-- Total fertility for each published year, and for each earlier census with births.
-- Where births came from a general rate or a control, the age-specific rates are
-- first scaled to the births of the step that ends in that year.
with

steps as (select * from {{ ref('scenario_steps') }}),

fertility as (

    select projected.* replace (fertility_rate * {{ varied('fertility_change', 'at_year') }} as fertility_rate)
    from {{ ref('projected_fertility') }} as projected
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

cohorts as (

    select
        *,
        lead(start_population, 1, 0) over (partition by scenario, area, year, subgroup order by age_from) as start_women
    from {{ ref('cohort_step') }}
    where sex = 'female' and age_from between 1 and 60

),

forced as (

    select scenario, area, year from {{ ref('step_controls') }}
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    where controls_births and areas.projected_depth > 0
    union
    select scenario, area, year from {{ ref('local_fertility') }}
    union
    select scenario, area, year from {{ ref('assumed_counts') }}
    where measure = 'births'

),

scheduled as (

    select
        scenario,
        area,
        steps.year_to,
        subgroup,
        sum(
            (steps.year_to - year) * fertility.fertility_rate * (
                cohorts.end_population
                + case when fertility.is_by_cohort then cohorts.start_population else cohorts.start_women end
            ) / 2
        ) as births
    from cohorts
    semi join forced using (scenario, area, year)
    inner join steps using (scenario, year)
    inner join (select * rename (at_year as midpoint) from fertility) as fertility
        using (scenario, area, midpoint, subgroup, age_from)
    group by all

),

-- Babies who join another subgroup are counted back to their mothers' by the births that the rates gave.
factors as (

    select
        scenario,
        area,
        year_to as at_year,
        subgroup,
        {{ credible_ratio('born.by_mother', 'scheduled.births', 'scenarios.thin_count') }} as factor
    from scheduled
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join (
        select
            scenario,
            area,
            year_to,
            subgroup,
            sum(births_by_mother * coalesce({{ divide('births', 'births - births_to_assumption - births_to_parent') }}, 1))
                as by_mother
        from {{ ref('cohort_step') }}
        where age_from = 0
        group by all
    ) as born using (scenario, area, year_to, subgroup)

),

totals as (

    select
        scenario,
        area,
        cast(at_year as integer) as year,
        subgroup,
        sum(fertility.fertility_rate * (fertility.age_until - fertility.age_from) * coalesce(factors.factor, 1))
            as total_fertility
    from fertility
    left join factors using (scenario, area, at_year, subgroup)
    semi join (
        select scenario, year as at_year from steps
        union
        select scenario, year_to as at_year from steps
    ) as published using (scenario, at_year)
    group by all

)

select * from totals
union all
select
    scenario,
    census.area,
    census.census_year as year,
    census.subgroup,
    sum(census.fertility_rate * (census.age_until - census.age_from)) as total_fertility
from {{ ref('census_fertility') }} as census
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
where census.has_births and census.census_year < scenarios.launch_year
group by all
