{{ config(materialized='ephemeral') }}

select
    scenario,
    shares.area,
    shares.year,
    shares.subgroup,
    shares.sex,
    ages.age_group as age_from,
    cast(shares.category as integer) as level,
    sum(shares.share * ages.fraction) as share
from {{ ref('observed_shares') }} as shares
inner join {{ ref('share_ages') }} as ages using (scenario, series, age_from)
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
where series = 'education' and scenarios.education_method = 'dynamic'
group by all
