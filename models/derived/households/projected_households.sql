-- Headship rates times the household population. Dates before the launch are there for traits of households.
with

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

-- The appendix's rule is that the launch's mean size holds, and headship gives only the breakdown.
resized as (

    select
        scenario,
        area,
        year,
        greatest(
            rules.ageing * totals.households + (1 - rules.ageing) * totals.people * coalesce(rules.launch_rate, 0)
            + coalesce(absorbed.households, 0), 0
        ) as total
    from totals
    inner join {{ ref('household_rules') }} as rules using (scenario, area)
    left join {{ ref('absorbed_households') }} as absorbed using (scenario, area, year)
    where rules.ageing != 1 or absorbed.households != 0

),

households as (

    select * exclude (total) replace (
        {{ control('households', 'total', 'scenario, area, year', weight='households') }} as households
    )
    from by_headship
    left join resized using (scenario, area, year)

)

select * from households
