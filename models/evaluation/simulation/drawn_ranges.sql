-- An area that spans the parts of a build has its draws added up first, and its ranges placed as futures.py places them.
with

shared as (

    select
        {{ as_key('scenario', 'scenario') }} as scenario,
        {{ as_key('area', 'area') }} as area,
        year,
        measure,
        band,
        list(value order by statistic) filter (where statistic > 0) as draws,
        list_sort(draws) as ordered,
        max(value) filter (where statistic = 0) as growth
    from {{ ref('shared_draws') }}
    group by all

),

ends as (

    select *, {{ clamp('share * (len(ordered) + 1)', 1, 'len(ordered)') }} as place
    from shared
    cross join (values (-80, 0.1), (-180, 0.9), (-95, 0.025), (-195, 0.975)) as quantiles (statistic, share)

)

{{ named_departures(shared='false') }}
union all
select
    scenario, area, year, measure, band, statistic,
    ordered[cast(floor(place) as integer)] * (1 - place % 1) + ordered[cast(ceil(place) as integer)] * (place % 1) as value
from ends
union all
select
    scenario, area, year, measure, band, 0 as statistic,
    len(list_filter(draws, lambda draw: draw > -growth)) / len(draws) as value
from shared
where measure = 'population'
union all
select scenario, area, year, measure, band, generate_subscripts(draws, 1) as statistic, unnest(draws) as value
from shared
semi join (select * from {{ ref('stg_scenarios') }} where keep_draws) as kept using (scenario)
where measure = 'population'
