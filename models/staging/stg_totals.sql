with

layers as (

    select area, year, layer, sum(population) as population, max(age_from) > 0 as has_ages
    from {{ ref('stg_population') }}
    where subgroup in (select members.given_subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
    group by all

)

select area, year, min_by(population, layer) as population, bool_or(has_ages) as has_ages from layers
group by all
