-- The finest layer of each count, with coarse groups split into single ages. Other groups stand at their first age.
with

records as (select * from {{ ref('population_records') }}),

splits as (select * from {{ ref('age_splits') }}),

model as (

    select
        members.given_sex as sex,
        model.age,
        sum(model.person_years) as person_years
    from {{ ref('model_schedules') }} as model
    inner join (select distinct given_sex, sex from {{ ref('stg_groups') }}) as members using (sex)
    group by all

),

lent_ages as (

    select
        lenders.*,
        records.sex,
        model.age,
        records.population * model.person_years / sum(model.person_years) over (
            partition by records.scenario, records.area, records.year, records.layer,
            records.subgroup, records.sex, records.age_from, records.age_until
        ) as population
    from (select distinct scenario, lender, lender_year, lender_layer from splits) as lenders
    inner join records
        on
            lenders.scenario = records.scenario and lenders.lender = records.area
            and lenders.lender_year = records.year and lenders.lender_layer = records.layer
    inner join model on records.sex = model.sex and records.age_from <= model.age and records.age_until > model.age

),

patterns as (

    select
        lent_ages.* exclude (sex, population),
        sexes.sex,
        sum(lent_ages.population) as population
    from lent_ages
    inner join (select distinct sex from model) as sexes on lent_ages.sex in (sexes.sex, 'all') or sexes.sex = 'all'
    group by all

),

shapes as (select * from records where layer_rank = 1),

weighed as (

    select
        shapes.*,
        model.age,
        -- The model life table decides only where the pattern is empty or missing.
        coalesce(patterns.population, 0) + 1e-12 * model.person_years as weight
    from shapes
    inner join splits using (scenario, area, year, age_from, age_until)
    inner join model on shapes.sex = model.sex and shapes.age_from <= model.age and shapes.age_until > model.age
    left join patterns
        on
            splits.scenario = patterns.scenario and splits.lender = patterns.lender
            and splits.lender_year = patterns.lender_year and splits.lender_layer = patterns.lender_layer
            and shapes.sex = patterns.sex and model.age = patterns.age

),

pieces as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age,
        population * weight / sum(weight) over (partition by scenario, area, year, subgroup, sex, age_from, age_until)
            as population
    from weighed
    union all
    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from as age,
        population
    from shapes
    anti join splits using (scenario, area, year, age_from, age_until)

)

select * from pieces
