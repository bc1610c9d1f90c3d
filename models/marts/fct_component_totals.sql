{{ config(alias='component_totals') }}

select
    ledger.scenario,
    ledger.area,
    ledger.year,
    ledger.year_to,
    {{ summed_components() }}
from {{ published_ledger() }} as ledger
semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
group by all
order by all
