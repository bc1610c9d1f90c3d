-- Local areas are ranked by life expectancy and cut into groups of equal number, each of which makes one model life
-- table. An area then takes the model whose life expectancy is nearest its own.
with

schedules as (

    select
        observed.*,
        areas.parent,
        scenarios.step_years,
        scenarios.model_life_tables
    from {{ ref('observed_survival') }} as observed
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    where areas.is_local and scenarios.local_survival = 'model_tables'

),

lived as (

    select
        *,
        {{ person_years('survival_ratio', by='scenario, area, subgroup, sex') }} as person_years
    from schedules

),

expectancies as (

    select
        scenario,
        parent,
        area,
        subgroup,
        model_life_tables,
        -- The sexes go together, so that each model keeps their relation. Rounding makes ties the same on every run.
        round(sum(person_years) / 2, 6) as life_expectancy
    from lived
    group by all

),

ranked as (

    select
        expectancies.*,
        sizes.size,
        1 + (row_number() over (siblings order by expectancies.life_expectancy, area) - 1)
        * expectancies.model_life_tables // count(*) over siblings as builds_model
    from expectancies
    inner join {{ base_ref('area_sizes') }} as sizes using (scenario, area)
    window siblings as (partition by scenario, expectancies.parent, expectancies.subgroup)

),

models as (

    select
        scenario,
        parent,
        subgroup,
        builds_model as model,
        sum(size * life_expectancy) / sum(size) as model_expectancy
    from ranked
    group by all

),

assigned as (

    select
        ranked.* exclude (model_life_tables),
        first(models.model order by round(abs(models.model_expectancy - ranked.life_expectancy), 6), models.model) as model
    from ranked
    inner join models using (scenario, parent, subgroup)
    group by all

)

select * from assigned
