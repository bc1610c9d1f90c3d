-- The published population of every parent: the sum of the lowest-level areas within it, and not its own run.
{{ config(tags=['adds_up']) }}

{{ summed_population(ref('projected_population'), 'age_from, age_until, is_additive', area='tree.ancestor') }}
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
where cells.is_lowest and tree.distance > 0 and not tree.ancestor_is_reference
group by all
