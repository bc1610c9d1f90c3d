{{ config(description='Every count must be finite, and none that cannot be negative may be.') }}

select * from {{ ref('ledger') }}
where not coalesce(
    isfinite(start_population + births + deaths + net_migrants + transfers + adjustment + end_population)
    and least(start_population, births, deaths, end_population, in_migrants, out_migrants) >= 0,
    false
)
