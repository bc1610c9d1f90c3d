-- Each cohort's usual residual without what an error of mortality explains. Few of the oldest cross the border of a top area, so
-- their residual there is taken for such an error, up to a quarter of their deaths and from age 85 all of them. The areas
-- within it share the error.
with

cohorts as (select * from {{ ref('usual_residuals') }}),

errors as (

    select
        scenario,
        area as top_area,
        period,
        subgroup,
        sex,
        cohorts.age_from,
        case when cohorts.age_from < 85 then 0.25 else 1 end as doubt,
        power(greatest(cohorts.survival_ratio, 1e-6), doubt) as bound,
        {{ clamp(divide('cohorts.end_population', 'cohorts.expected_population'), 'bound', '1 / bound') }} as factor,
        {{ clamp(divide('cohorts.net_migrants', 'cohorts.deaths'), '-doubt', 'doubt') }} as share_of_deaths
    from cohorts
    semi join (select * from {{ ref('stg_cohort_areas') }} where projected_depth = 0) as tops using (area)
    semi join (select * from {{ ref('base_scenarios') }} where old_age_residual = 'mortality') as scenarios using (scenario)
    left join {{ ref('implied_deaths') }} as implied using (scenario, area, period, subgroup, sex, age_from)
    -- Mortality that no deaths confirm is in doubt from an earlier age.
    where cohorts.age_from >= case when implied.deaths is null then 80 else 70 end

),

residuals as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        age_from,
        cohorts.usual_share,
        cohorts.end_population,
        cohorts.expected_population * coalesce(errors.factor, 1) as expected_population,
        cohorts.net_migrants - cohorts.deaths * coalesce(errors.share_of_deaths, 0) as net_migrants
    from cohorts
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    left join errors using (scenario, top_area, period, subgroup, sex, age_from)

)

select * from residuals
