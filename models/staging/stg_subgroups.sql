select
    subgroup,
    coalesce(given.name, subgroup) as name,
    given.part_of,
    members.is_additive
from (select distinct subgroup, is_additive from {{ ref('stg_groups') }}) as members
left join {{ study_table('subgroups') }} as given using (subgroup)
