-- The yearly totals that are to be fitted. Step years are fixed, and so are years in which any of the ages is assumed.
with

assumed as (select * from {{ ref('assumed_single_years') }} where not is_held),

totals as (

    select
        anchors.anchor,
        scenario,
        anchors.anchor_area as area,
        year,
        anchors.is_smoothed,
        sum(ages.population) as preliminary,
        case
            when (year - scenarios.launch_year) % 5 = 0 or count(assumed.population) > 0
                then sum(coalesce(assumed.population, ages.population))
        end as fixed
    from {{ ref('preliminary_single_years') }} as ages
    inner join {{ ref('single_year_anchors') }} as anchors using (series)
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    left join assumed using (series, year, age)
    where subgroups.is_additive
    group by anchors.anchor, scenario, anchors.anchor_area, year, anchors.is_smoothed, scenarios.launch_year

)

select * from totals
