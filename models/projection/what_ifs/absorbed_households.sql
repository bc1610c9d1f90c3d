-- They stay as they were once homes no longer lead.
with

led as (

    select scenario, area, year_to, sum(absorbed) as households from {{ ref('what_if_leads') }}
    where kind = 'homes'
    group by all

)

select scenario, area, steps.year_to as year, max_by(led.households, led.year_to) as households
from led
inner join {{ ref('scenario_steps') }} as steps using (scenario)
where led.year_to <= steps.year_to
group by all
