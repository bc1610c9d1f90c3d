-- A stationary population and its movers, in the published age groups. Those born in a step are there for half of it.
select
    scenario,
    least(model.age // scenarios.step_years * scenarios.step_years, scenarios.open_age) as age_from,
    sum(model.person_years) as model_years,
    sum(model.migration_rate * model.person_years * case when model.age < scenarios.step_years then 0.5 else 1 end) as movers
from {{ ref('stg_scenarios') }} as scenarios
cross join {{ ref('model_schedules') }} as model
group by all
