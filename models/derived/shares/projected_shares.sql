-- Traits, and education by static shares, in every published year.
with

bases as (select * rename (age_group as age_from) from {{ ref('trait_bases') }} where is_published),

given as (select distinct scenario, kind, series, trait, unit from {{ ref('stg_shares') }} where kind != 'households'),

dates as (

    select
        scenario,
        given.series,
        years.area,
        years.year,
        given.kind = 'trait' and scenarios.trait_trend = 'logit' as is_trended
    from given
    inner join (select distinct scenario, unit, area, year from bases) as years using (scenario, unit)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    -- The dynamic model has its own future, and needs this one only to report what was borrowed.
    where given.kind = 'trait' or scenarios.education_method = 'static' or years.year = scenarios.launch_year

),

shares as ({{ project_shares(ref('observed_shares'), 'dates') }}),

projected as (

    select
        shares.* replace (bases.has_ages as has_ages),
        given.kind,
        given.trait,
        unit,
        bases.base
    from shares
    inner join given using (scenario, series)
    inner join bases using (scenario, unit, area, year, subgroup, sex, age_from)

)

select * from projected
