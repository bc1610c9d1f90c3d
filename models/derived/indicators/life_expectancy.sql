-- Life expectancy at birth for the base period and for each published year.
select
    scenario,
    area,
    year,
    subgroup,
    sex,
    sum(person_years) as life_expectancy
from {{ ref('life_table_years') }}
group by all
