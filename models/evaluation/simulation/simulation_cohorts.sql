-- The published ledger with subgroups and sexes together, which is what the draws replay.
with

series as (select * from {{ ref('simulation_series') }}),

ledger as (

    select
        series,
        scenario,
        area,
        year_to,
        age_from,
        max(age_until) as age_until,
        sum(start_population) as start_population,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(end_population) as end_population,
        {{ divide("sum(end_population) filter (where sex = 'female')", 'sum(end_population)') }} as female_share
    from {{ ref('ledger') }}
    inner join series using (scenario, area)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

)

select
    series,
    year_to,
    age_from,
    ledger.age_until,
    ledger.start_population,
    ledger.births,
    ledger.deaths,
    ledger.end_population,
    coalesce(ledger.female_share, 0.5) * coalesce(ages.model_fertility_rate, 0) as motherhood,
    ages.model_migration_rate as mobility,
    coalesce({{ divide('heads.households', 'ledger.end_population') }}, 0) as headship
from ledger
inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
left join (select * rename (year as year_to) from {{ ref('households_by_age') }}) as heads
    using (scenario, area, year_to, age_from)
union all
select
    series, year, 0, {{ end_of_life() }}, lag(population) over (partition by series order by year) as start_population,
    0 as births, 0 as deaths, population, 0 as motherhood, 1 as mobility, 0 as headship
from {{ ref('ageless_totals') }}
inner join series using (scenario, area)
qualify start_population is not null
