{{ config(alias='scenario_assumptions', tags=['whole_study']) }}

select
    scenario,
    area,
    starts_at as year,
    nullif(ends_at, starts_at) as year_to,
    subgroup,
    sex,
    case when has_age then age_from end as age_from,
    {{ age_to('age_until') }} as age_to,
    nullif(to_subgroup, '') as to_subgroup,
    measure,
    value
from {{ ref('stg_given_assumptions') }}
order by scenario, area, measure, year, subgroup, sex, age_from
