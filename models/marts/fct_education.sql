{{ config(alias='education') }}

with

scenarios as (select * from {{ ref('stg_scenarios') }}),

shares as (

    select scenario, area, year, subgroup, sex, age_from, cast(category as integer) as level, share
    from {{ ref('projected_shares') }}
    inner join scenarios using (scenario)
    where kind = 'education' and scenarios.education_method = 'static'
    union all
    select scenario, area, year, subgroup, sex, age_from, level, share from {{ ref('education_cohorts') }}

)

select
    scenario,
    area,
    year,
    subgroup,
    sex,
    age_from,
    {{ age_to('people.age_until') }} as age_to,
    shares.level,
    shares.share * people.population as population
from shares
inner join {{ ref('projected_population') }} as people using (scenario, area, year, subgroup, sex, age_from)
order by all
