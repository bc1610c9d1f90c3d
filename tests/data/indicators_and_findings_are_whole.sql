{{ config(description='Every indicator must be a finite number, and every finding must have its message.') }}

select
    scenario,
    area,
    indicator as name
from {{ ref('fct_indicators') }}
where not coalesce(isfinite(value), false)
union all
select
    scenario,
    area,
    code as name
from {{ ref('fct_findings') }}
where message is null
