{{ config(alias='components') }}

select
    scenario,
    area,
    year,
    year_to,
    subgroup,
    sex,
    age_from,
    {{ age_to('age_until') }} as age_to,
    start_population,
    births,
    deaths,
    net_migrants,
    in_migrants,
    out_migrants,
    transfers,
    adjustment,
    end_population
from {{ ref('ledger') }}
where
    area in (select areas.area from {{ ref('stg_areas') }} as areas where areas.is_lowest)
    and subgroup in (select members.subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
order by scenario, area, year, subgroup, sex, age_from
