-- Every area's population at every date: its own count, or else the sum of its children.
with

by_group as (select * from {{ ref('population_by_group') }}),

open_ages as (

    select
        scenario,
        area,
        year,
        max(age_from) as counted_open_age
    from {{ ref('population_records') }}
    group by all

),

own as (select * from by_group inner join open_ages using (scenario, area, year)),

sources as ({{ areas_to_sum('open_ages', 'scenario, year') }}),

summed as (

    select
        own.* exclude (area, population, counted_open_age),
        sources.ancestor as area,
        sum(own.population) as population,
        min(own.counted_open_age) as counted_open_age
    from own
    inner join sources using (scenario, area, year)
    -- A new county's people were counted in its neighbours. A larger gap means that the date is incomplete.
    where sources.coverage > 0.95
    group by all

),

counts as (

    select * from own
    union all by name
    select * from summed

)

select * from counts
