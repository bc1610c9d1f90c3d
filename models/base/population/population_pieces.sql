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

-- A life table's population is stationary, but the old have mostly come from ever larger cohorts. The area's open age
-- over the five years below it, against the life table's, gives that growth.
oldest as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        opens.age_from,
        opens.population,
        sum(below.population) as younger,
        min(below.age_from) as younger_from
    from (select * from shapes where age_until = {{ end_of_life() }} and age_from >= 60) as opens
    semi join splits using (scenario, area, year, age_from, age_until)
    inner join shapes as below using (scenario, area, year, subgroup, sex)
    where below.age_until between opens.age_from - 4 and opens.age_from
    group by all

),

stationary as (

    select
        sex,
        spans.age_from,
        spans.younger_from,
        sum(person_years) filter (where age >= age_from) / sum(person_years) filter (where age < age_from) as ratio,
        weighted_avg(case when age >= age_from then age end, person_years)
        - weighted_avg(case when age < age_from then age end, person_years) as years_apart
    from (select distinct sex, age_from, younger_from from oldest) as spans
    inner join model using (sex)
    where model.age >= spans.younger_from
    group by all

),

tilts as (

    select
        oldest.* exclude (population, younger, younger_from),
        {{ credible_ratio('oldest.population', 'oldest.younger * stationary.ratio', 'scenarios.thin_count') }} as to_model,
        -ln({{ clamp('to_model', 0.2, 1.5) }}) / stationary.years_apart as growth
    from oldest
    inner join stationary using (sex, age_from, younger_from)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)

),

weighed as (

    select
        shapes.*,
        model.age,
        -- The model life table decides only where the pattern is empty or missing.
        coalesce(patterns.population, 0)
        + 1e-12 * model.person_years * exp(-coalesce(tilts.growth, 0) * (model.age - shapes.age_from))
            as weight
    from shapes
    inner join splits using (scenario, area, year, age_from, age_until)
    left join tilts using (scenario, area, year, subgroup, sex, age_from)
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
