{{ config(alias='ages', tags=['whole_study']) }}

with

groups as (select distinct age_from, age_until from {{ ref('launch_cells') }})

select
    {{ age_label() }} as age_group,
    age_from,
    {{ age_to('age_until') }} as age_to,
    case when age_from < 15 then '0-14' when age_from < 65 then '15-64' else '65+' end as broad_age_group,
    cast(row_number() over (order by age_from, age_until) as integer) as sort_order
from groups
order by sort_order
