with

-- What an area borrowed for its base does not matter where its fertility is assumed from the launch on.
base as (

    select
        census.*,
        projected.source
    from {{ ref('census_fertility') }} as census
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('projected_fertility') }} as projected using (scenario, area, subgroup, age_from)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    where
        census.census_year = scenarios.launch_year and projected.at_year = scenarios.launch_year
        and not areas.is_reference and projected.source != 'assumption'

)

{{ finding('mother_ages_borrowed', listed("coalesce(pattern_from, 'the built-in schedule or an assumption')")) }} from base
where not has_ages
group by all
union all
{{ finding('births_borrowed', listed("coalesce(level_from, 'the children counted')")) }} from base
where not has_births and source != 'total fertility'
group by all
union all
{{ finding('births_implied', listed('period')) }} from {{ base_ref('history_births') }} where not is_recorded group by all
union all
{{ finding('fertility_trend_bounded', listed(age_label())) }} from {{ ref('projected_fertility') }}
where is_bounded
group by all
union all
{{ finding('fertility_smoothed', listed(age_label())) }} from {{ ref('projected_fertility') }}
where is_smoothed
group by all
union all
{{ finding('fertility_outlier', listed('round(base_rate, 3)')) }} from {{ ref('local_fertility') }}
where is_outlier
group by all
