{{ config(alias='migrant_targets') }}

select
    scenario,
    area,
    year,
    subgroup,
    sex,
    worked.period as past_period,
    worked.past_migrants,
    case
        when targets.is_assumed and counts.is_recorded then 'recorded since the launch'
        when targets.is_assumed then 'assumption'
        when worked.period like 'average %' then 'past average'
        else 'share of the parent'
    end as source,
    targets.target_total * steps.target_scale as target,
    count(*) over (partition by scenario, area, year, targets.target_group) > 1 as is_joint
from {{ ref('step_targets') }} as targets
inner join (select * from {{ ref('cohort_step') }} where age_from = 0) as steps using (scenario, area, year, subgroup, sex)
left join {{ ref('migrant_targets') }} as worked using (scenario, area, year, subgroup, sex)
left join (
    select distinct scenario, area, year, true as is_recorded from {{ ref('later_events') }}
    where measure = 'net_migrants'
) as counts using (scenario, area, year)
where targets.target_total is not null
order by scenario, area, year, subgroup, sex
