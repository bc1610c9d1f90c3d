-- The survival that the projection starts from: the area's own, its model life table's or its parent's, smoothed.
with

observed as (select * from {{ ref('observed_survival') }}),

assignments as (select * from {{ ref('model_table_assignments') }}),

models as (

    select
        scenario,
        assignments.parent,
        subgroup,
        assignments.builds_model as model,
        observed.sex,
        observed.age_from,
        exp(sum(assignments.size * ln(observed.survival_ratio)) / sum(assignments.size)) as survival_ratio
    from observed
    inner join assignments using (scenario, area, subgroup)
    group by all

),

chosen as (

    select
        observed.* replace (
            case
                when areas.is_local and scenarios.local_survival = 'parent' then parents.survival_ratio
                else coalesce(models.survival_ratio, observed.survival_ratio)
            end as survival_ratio
        ),
        scenarios.smooth_survival
    from observed
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    left join assignments using (scenario, parent, area, subgroup)
    left join models using (scenario, parent, subgroup, model, sex, age_from)
    left join (select * rename (area as parent) from observed) as parents using (scenario, parent, subgroup, sex, age_from)

),

rough as (select * from chosen where smooth_survival),

smoothed as ({{ smooth_survival('rough', by='scenario, area, subgroup') }})

select chosen.* exclude (smooth_survival) replace (coalesce(smoothed.survival_ratio, chosen.survival_ratio) as survival_ratio)
from chosen
left join smoothed using (scenario, area, subgroup, sex, age_from)
