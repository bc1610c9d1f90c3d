-- The departures with their names. Measures are numbered as methods/simulation/futures.py lists them, and then the bands.
with

measures as (

    select unnest(range(4)) as measure_id, unnest(['population', 'births', 'deaths', 'households']) as measure, null as band
    union all
    select 3 + row_number() over (order by band) as measure_id, 'band' as measure, band
    from (select distinct band from {{ ref('stg_age_bands') }}) as bands

)

select places.scenario, places.area, drawn.year, measures.measure, measures.band, drawn.statistic, drawn.value
from {{ ref('drawn_departures') }} as drawn
inner join (select distinct place, scenario, area from {{ ref('simulation_sums') }}) as places using (place)
inner join measures using (measure_id)
