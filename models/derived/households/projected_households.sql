-- Headship rates times the household population. Dates before the launch are there for traits of households.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

bases as (select * from {{ ref('share_bases') }}),

rates as (select * from {{ ref('headship_rates') }}),

by_headship as (

    select
        rates.*,
        bases.is_published,
        rates.share * bases.household_population as households
    from rates
    inner join bases using (scenario, area, year, subgroup, sex, age_from)

),

totals as (

    select *
    from (select scenario, area, year, sum(households) as households from by_headship group by all) as heads
    inner join (
        select scenario, area, year, sum(household_population) as people from bases where is_published group by all
    ) as members using (scenario, area, year)

),

-- The appendix's rule: the launch's mean size holds, and headship gives only the breakdown.
at_constant_size as (

    select
        scenario,
        totals.area,
        totals.year,
        totals.people * first({{ divide('totals.households', 'totals.people') }}) over (
            partition by scenario, totals.area order by totals.year
        ) as total
    from totals
    inner join scenarios using (scenario)
    where scenarios.household_method = 'constant_size'

),

households as (

    select * exclude (total) replace (
        {{ control('households', 'total', 'scenario, area, year', weight='households') }} as households
    )
    from by_headship
    left join at_constant_size using (scenario, area, year)

)

select * from households
