with

staged as (

    select
        area,
        year,
        coalesce(cast(is_projected as boolean), false) as is_projected,
        {{ stage_who() }},
        person_years,
        survivors,
        death_probability,
        death_rate,
        years_lived_by_dying
    from {{ study_table('life_tables') }}
    where cast(regexp_extract(coalesce(age, '0'), '^\d+') as integer) < {{ end_of_life() }}

),

numbered as (

    select
        *,
        dense_rank() over (order by area, year, is_projected, subgroup, sex) as life_table
    from staged

)

select * from numbered
anti join {{ ref('stg_towns') }} as towns using (area)
