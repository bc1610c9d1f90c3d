{{ config(alias='group_population') }}

with

cells as (

    select {{ population_columns() }} from {{ ref('projected_population') }}
    where is_lowest

)

{{ summed_population('cells', 'age_from, age_to, age_group', subgroup='members.given_subgroup') }}
inner join {{ ref('stg_extra_groups') }} as members using (subgroup)
group by all
order by all
