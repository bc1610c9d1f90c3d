with

steps as (select * from {{ ref('cohort_step') }} where is_loss_limited or is_gain_limited or held_at_zero > 0),

missed as (

    select
        *,
        measure || ' for ' || year || '-' || year_to || ' is ' || {{ whole('published') }} || ', not ' || {{ whole('total') }}
            as detail
    from {{ ref('assumption_outcomes') }}
    where not is_met

),

unused as (

    select given.*
    from {{ ref('stg_assumptions') }} as given
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_areas') }} as areas using (area)
    where
        given.is_count and (
            given.ends_at <= scenarios.launch_year
            or given.starts_at > scenarios.horizon_year
            or (areas.is_reference and given.measure != 'population')
            or (
                given.measure = 'population' and (given.starts_at - scenarios.launch_year) % scenarios.step_years != 0
                and given.starts_at > coalesce(scenarios.single_years_until, 0)
                and not exists (
                    select 1 from {{ ref('population_paths') }} as paths
                    where
                        (paths.scenario, paths.area, paths.subgroup, paths.sex, paths.age_from, paths.age_until)
                        = (given.scenario, given.area, given.subgroup, given.sex, given.age_from, given.age_until)
                        and given.starts_at in (paths.earlier_year, paths.assumed_year)
                )
            )
        )

)

{{ finding('loss_limited', listed('year')) }} from steps where is_loss_limited group by all
union all
{{ finding('gain_limited', listed('year')) }} from steps where is_gain_limited group by all
union all
{{ finding('held_at_zero', "format('{:,.1f}', sum(held_at_zero))") }} from steps
group by all
having sum(held_at_zero) >= 0.5
union all
{{ finding('population_spread', listed('assumed_year')) }} from {{ ref('population_paths') }} group by all
union all
{{ finding('assumption_not_met', first_of('detail')) }} from missed group by all
union all
{{ finding('assumption_unused', listed("measure || ' of ' || starts_at")) }} from unused group by all
