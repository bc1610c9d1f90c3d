select
    scenario,
    area,
    periods.year,
    periods.year_to,
    cohorts.age_from,
    case when cohorts.age_from < periods.cohort_open_age then cohorts.age_from + areas.step_years - 1 end as age_to,
    sum(cohorts.net_migrants) filter (where cohorts.sex = 'male') as males,
    sum(cohorts.net_migrants) filter (where cohorts.sex = 'female') as females,
    sum(cohorts.net_migrants) as total
from {{ base_ref('history_cohorts') }} as cohorts
inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
where not areas.is_reference
group by all
order by all
