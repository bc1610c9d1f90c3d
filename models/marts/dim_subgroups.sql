{{ config(alias='subgroups', tags=['whole_study']) }}

select
    subgroup,
    name,
    part_of,
    case when is_additive then 'additive' else 'overlapping' end as kind
from {{ ref('stg_subgroups') }}
union all
select
    given.subgroup,
    coalesce(given.name, given.subgroup) as name,
    null as part_of,
    'combined' as kind
from {{ study_table('subgroups') }} as given
where given.subgroup in (select parts.part_of from {{ ref('stg_subgroups') }} as parts)
order by subgroup
