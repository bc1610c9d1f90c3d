{{ config(materialized='ephemeral') }}

select
    scenario,
    'persons' as unit,
    area,
    year,
    subgroup,
    sex,
    age_from as age_group,
    is_published,
    true as has_ages,
    population as base
from {{ ref('share_bases') }}
union all
select
    scenario,
    'households' as unit,
    area,
    year,
    subgroup,
    sex,
    age_from as age_group,
    is_published,
    has_ages,
    sum(households) as base
from {{ ref('projected_households') }}
group by all
