-- The ends of steps on the way to an assumed population: on a line of even growth from the launch or the population
-- assumed before it. After the last, that line runs on to the end of its step.
with

scenarios as (select * from {{ ref('stg_scenarios') }} where population_gap = 'spread'),

assumed as (

    select given.*
    from {{ ref('stg_assumptions') }} as given
    inner join scenarios using (scenario)
    semi join (select * from {{ ref('stg_cohort_areas') }} where not is_reference) as areas using (area)
    where
        given.measure = 'population' and given.starts_at between scenarios.launch_year + 1 and scenarios.horizon_year
        -- Estimates since the launch bind the single-year series alone, as in its paper.
        and (
            given.starts_at >= scenarios.launch_year + scenarios.step_years
            or given.starts_at > coalesce(scenarios.single_years_until, 0)
        )

),

-- Ages that make up a whole population leave the way there to their cohorts, and only their total is approached.
wholes as (

    select
        *,
        coalesce(sum(age_until - age_from) filter (where has_age) over one_date, 0) = {{ end_of_life() }} as is_whole,
        bool_or(not has_age) over one_date as has_total
    from assumed
    window one_date as (partition by scenario, area, subgroup, sex, starts_at)

),

given as (

    select
        scenario,
        area,
        subgroup,
        sex,
        case when is_whole then 0 else age_from end as age_from,
        case when is_whole then {{ end_of_life() }} else age_until end as age_until,
        starts_at as year,
        sum(value) as value
    from wholes
    where not (is_whole and has_age and has_total)
    group by all

),

launch as (

    select
        series.*,
        census.year,
        sum(census.population * {{ age_overlap('series', 'census') }} / (census.age_until - census.age_from)) as value
    from (select distinct * exclude (year, value) from given) as series
    inner join scenarios using (scenario)
    inner join {{ base_ref('census') }} as census using (scenario, area)
    inner join {{ ref('stg_groups') }} as members
        on
            series.subgroup = members.given_subgroup and series.sex = members.given_sex
            and census.subgroup = members.subgroup and census.sex = members.sex
    where census.year = scenarios.launch_year and members.is_counted and {{ age_overlap('series', 'census') }} > 0
    group by all

),

segments as (

    select
        *,
        lag(year) over in_time as earlier_year,
        lag(value) over in_time as earlier_value,
        lead(year) over in_time is null as is_last
    from (select * from given union all by name select * from launch) as knots
    window in_time as (partition by scenario, area, subgroup, sex, age_from, age_until order by year)

),

paths as (

    select
        scenario,
        area,
        segments.subgroup,
        segments.sex,
        segments.age_from,
        segments.age_until,
        segments.age_until - segments.age_from < {{ end_of_life() }} as has_age,
        steps.year,
        steps.year_to,
        segments.earlier_year,
        segments.year as assumed_year,
        (steps.year_to - segments.earlier_year) / (segments.year - segments.earlier_year) as progress,
        case
            when least(earlier_value, value) > 0 then earlier_value * power(value / earlier_value, progress)
            else greatest(earlier_value + (value - earlier_value) * progress, 0)
        end as total
    from segments
    inner join {{ ref('scenario_steps') }} as steps using (scenario)
    -- A population that is assumed for the date itself, in the area or above it, comes first.
    anti join (
        select scenario, tree.area, assumed.starts_at as year_to from assumed
        inner join {{ ref('stg_cohort_tree') }} as tree on assumed.area = tree.ancestor
    ) as named using (scenario, area, year_to)
    where
        steps.year_to > segments.earlier_year
        and (steps.year_to < segments.year or (segments.is_last and steps.year < segments.year))

)

select * from paths
