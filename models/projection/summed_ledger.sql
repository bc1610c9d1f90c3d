-- The published components of every parent: the sums of the lowest-level areas within it, and not its own run.
{{ config(tags=['adds_up']) }}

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
        {{ summed_components() }}
    from {{ ref('ledger') }} as ledger
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where areas.is_lowest and tree.distance > 0 and not tree.ancestor_is_reference
    group by all

)

select * from summed
