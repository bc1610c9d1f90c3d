-- The ages at which a band starts or ends inside a published age group. Without better knowledge a closed group is spread
-- evenly over its ages, and the open one by the built-in life table.
with

edges as (select distinct unnest([age_from, age_until]) as edge from {{ ref('stg_age_bands') }}),

placed as (

    select
        scenario,
        launch_year,
        edge,
        least(edge // step_years * step_years, open_age) as age_from,
        case when edge < open_age then age_from + step_years else {{ end_of_life() }} end as age_until
    from edges
    cross join {{ ref('stg_scenarios') }}

),

shares as (

    select
        placed.*,
        weighted_avg(cast(model.age < edge as double), case when age_until = {{ end_of_life() }} then person_years else 1 end)
            as share_below
    from placed
    inner join {{ ref('model_schedules') }} as model on placed.age_from <= model.age and placed.age_until > model.age
    where edge > age_from and edge < age_until
    group by all

)

select * from shares
