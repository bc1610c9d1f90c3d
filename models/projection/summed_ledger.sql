-- The published components of every parent: the sums of the lowest-level areas within it, and not its own run.
with

summed as (

    select
        ledger.scenario,
        tree.ancestor as area,
        ledger.year,
        ledger.year_to,
        ledger.subgroup,
        ledger.sex,
        ledger.age_from,
        ledger.age_until,
        sum(ledger.start_population) as start_population,
        sum(ledger.births) as births,
        sum(ledger.deaths) as deaths,
        sum(ledger.net_migrants) as net_migrants,
        case when count(ledger.in_migrants) = count(*) then sum(ledger.in_migrants) end as in_migrants,
        case when count(ledger.out_migrants) = count(*) then sum(ledger.out_migrants) end as out_migrants,
        sum(ledger.transfers) as transfers,
        sum(ledger.adjustment) as adjustment,
        sum(ledger.end_population) as end_population
    from {{ ref('ledger') }} as ledger
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where areas.is_lowest and tree.distance > 0 and not tree.ancestor_is_reference
    group by all

)

select * from summed
