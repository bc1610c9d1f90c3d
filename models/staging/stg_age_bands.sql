with

given as (select band, age from {{ given_table('age_bands') }}),

bands as (

    select * from given
    union all
    select age as band, age from (select unnest(['0-4', '5-17', '18-24', '25-64', '65+', '85+']) as age) as defaults
    where not exists (select 1 from given)

)

select
    band,
    {{ age_from('age') }} as age_from,
    {{ age_until('age') }} as age_until
from bands
