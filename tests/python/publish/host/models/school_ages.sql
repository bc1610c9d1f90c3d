select area, year, sum(population) as children
from {{ ref('cohortcast', 'fct_population') }}
where age_from between 5 and 14
group by all
