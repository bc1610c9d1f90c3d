-- Where each age group that spans several of the scenario's finds a finer pattern: in the area or its nearest ancestor
-- at the same date, or for the open age at the nearest date. No lender means the model life table.
-- Where single years are asked for, every group of the launch is split.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

records as (select * from {{ ref('population_records') }}),

coarse as (

    select distinct
        records.scenario,
        records.area,
        records.year,
        records.age_from,
        records.age_until,
        records.age_from < scenarios.parent_open_age
        and records.age_from // scenarios.step_years != (records.age_until - 1) // scenarios.step_years as spans_groups
    from records
    inner join scenarios using (scenario)
    where
        records.layer_rank = 1 and records.age_until > records.age_from + 1
        and (spans_groups or (records.year = scenarios.launch_year and scenarios.single_years_until is not null))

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
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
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
    left join lenders using (scenario, area, year, age_from, age_until, spans_groups)

)

select * from splits
