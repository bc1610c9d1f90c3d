-- The trait of the labour force, worked out ahead of the others since jobs may lead the population.
with

observations as (select * from {{ ref('share_observations') }} where {{ is_labour_force() }} and unit = 'persons'),

bases as (select * rename (age_from as age_group, population as base), 'persons' as unit from {{ ref('own_bases') }}),

fitted as materialized ({{ fit_shares('observations', 'bases') }}),

dates as (

    select distinct scenario, given.series, bases.area, bases.year, scenarios.trait_trend = 'logit' as is_trended
    from bases
    inner join (select scenario, max(series) as series from observations group by scenario) as given using (scenario)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where bases.is_published

),

rates as ({{ project_shares('fitted', 'dates') }})

select * from rates
