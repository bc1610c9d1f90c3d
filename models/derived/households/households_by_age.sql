select scenario, area, year, age_from, sum(households) as households from {{ ref('projected_households') }}
semi join (select * from {{ ref('stg_scenarios') }} where simulations > 0) as simulated using (scenario)
where is_published
group by all
