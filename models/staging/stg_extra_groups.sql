-- The groups that are published apart, since adding them to the others would count people twice.
select part_of as given_subgroup, subgroup from {{ ref('stg_subgroups') }}
where part_of is not null
union all
select subgroup as given_subgroup, subgroup from {{ ref('stg_subgroups') }}
where not is_additive
