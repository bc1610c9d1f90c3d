{{ config(alias='age_bands', tags=['whole_study']) }}

with

bands as (select band, min(age_from) as first_age, max(age_until) as last_age from {{ ref('stg_age_bands') }} group by band)

select
    band,
    age_from,
    {{ age_to('age_until') }} as age_to,
    dense_rank() over (order by first_age, last_age, band) as band_order
from {{ ref('stg_age_bands') }}
inner join bands using (band)
order by band_order, age_from
