-- The scenarios whose five-year results are to be split. Work runs to the end of the step that holds the last year.
select
    *,
    launch_year + 5 * greatest(cast(ceil((single_years_until - launch_year) / 5) as integer), 1) as last_year
from {{ ref('stg_scenarios') }}
where single_years_until is not null and step_years = 5
