-- What is assumed for the areas within a parent, beyond their shares. Their siblings feel it through the parent's run.
{{ config(tags=['whole_study']) }}

select
    shared.scenario,
    tree.ancestor as area,
    shared.year,
    shared.subgroup,
    shared.sex,
    sum(shared.target - shared.worked_target) as extra
from {{ ref('shared_targets') }} as shared
inner join {{ ref('stg_cohort_tree') }} as tree using (area)
where tree.distance > 0
group by all
