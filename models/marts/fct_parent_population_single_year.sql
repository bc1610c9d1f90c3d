{{ config(alias='parent_population_single_year', tags=['adds_up']) }}

{{ summed_population(ref('fct_population_single_year'), 'age, is_open_age', area='tree.ancestor') }}
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
where tree.distance > 0 and not tree.ancestor_is_reference
group by all
order by all
