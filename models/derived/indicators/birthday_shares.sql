{{ config(materialized='ephemeral') }}

select
    scenario,
    standards.area,
    standards.subgroup,
    standards.sex,
    ratios.age_from,
    ratios.share_before
from {{ base_ref('standard_life_tables') }} as standards
inner join {{ base_ref('life_table_ratios') }} as ratios using (scenario, life_table)
where standards.period = 'base'
