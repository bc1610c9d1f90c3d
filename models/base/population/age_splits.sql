-- Where each age group that spans several of the scenario's finds a finer pattern: in the area or its nearest ancestor
-- at the same date, or for the open age at the nearest date. No lender means the model life table.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

records as (select * from {{ ref('population_records') }}),

coarse as (

    select distinct
        records.scenario,
        records.area,
        records.year,
        records.age_from,
        records.age_until
    from records
    inner join scenarios using (scenario)
    where
        records.layer_rank = 1
        and records.age_from < scenarios.parent_open_age
        and records.age_from // scenarios.step_years != (records.age_until - 1) // scenarios.step_years

),

boundaries as (

    select distinct
        scenario,
        area as ancestor,
        year as lender_year,
        layer as lender_layer,
        age_from as boundary
    from records

),

lenders as (

    select
        coarse.*,
        boundaries.ancestor as lender,
        boundaries.lender_year,
        boundaries.lender_layer
    from coarse
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    inner join boundaries using (scenario, ancestor)
    where
        boundaries.boundary > coarse.age_from and boundaries.boundary < coarse.age_until
        and (boundaries.lender_year = coarse.year or coarse.age_until = {{ end_of_life() }})
    qualify row_number() over (
        partition by coarse.scenario, coarse.area, coarse.year, coarse.age_from, coarse.age_until
        order by abs(boundaries.lender_year - coarse.year), tree.distance, boundaries.lender_year, boundaries.lender_layer desc
    ) = 1

),

splits as (

    select * from coarse
    left join lenders using (scenario, area, year, age_from, age_until)

)

select * from splits
