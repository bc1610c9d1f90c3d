{{ config(alias='group_population_single_year') }}

{{ summed_population(ref('single_year_population'), 'age, is_open_age', subgroup='members.given_subgroup') }}
inner join {{ ref('stg_extra_groups') }} as members using (subgroup)
group by all
