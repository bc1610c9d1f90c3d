-- The assumed rates of migration, transfers and babies' groups at the middle of each step: the area's own, or else its
-- nearest ancestor's. Migration is borrowed only by an area that has no measured rates of its own.
with

assumed as (

    select
        rates.* exclude (at_year, weight),
        steps.year
    from {{ ref('assumed_rates') }} as rates
    inner join {{ ref('scenario_steps') }} as steps on rates.scenario = steps.scenario and rates.at_year = steps.midpoint
    where rates.measure like '%migration_rate' or rates.measure in ('transfer_rate', 'birth_share')

),

lenders as ({{ nearest_lender('assumed', 'scenario, year, measure, subgroup', 'stg_cohort_tree') }}),

measured as (select distinct scenario, area, lender as measured_in from {{ ref('base_migration') }}),

lent as (

    select
        scenario,
        area,
        year,
        measure,
        subgroup,
        assumed.sex,
        assumed.age_from,
        assumed.to_subgroup,
        assumed.value,
        lenders.distance,
        lenders.distance = 0 as is_own
    from lenders
    inner join (select * rename (area as lender) from assumed) as assumed using (scenario, lender, year, measure, subgroup)
    left join measured using (scenario, area)
    where is_own or measure not like '%migration_rate' or measured.measured_in is distinct from area

)

select * from lent
