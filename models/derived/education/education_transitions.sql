-- The probability of completing a level in a step, by the age reached, measured along cohorts. Those at risk lacked the
-- level at the start and have the one below it by the end, so a cohort can pass several levels in turn but skip none.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

reached as (

    select
        * exclude (share),
        sum(share) over downwards as reached,
        sum(share) over downwards + lead(share) over downwards as reached_below
    from {{ ref('observed_education') }}
    window downwards as (partition by scenario, area, year, subgroup, sex, age_from order by level desc)

),

series as (

    select
        *,
        min(year) over whole_series as first_year,
        max(year) over whole_series as last_year,
        lead(year) over in_time as next_year,
        lead(reached) over in_time as next_reached
    from reached
    window
        whole_series as (partition by scenario, area),
        in_time as (partition by scenario, area, subgroup, sex, age_from, level order by year)

),

-- Where the series is shorter than a step, its first date stands for the step's start.
ends as (

    select
        series.*,
        series.age_from - scenarios.step_years as start_age,
        greatest(series.year - scenarios.step_years, series.first_year) as start_year
    from series
    inner join scenarios using (scenario)
    where
        series.age_from between scenarios.education_first_age and scenarios.education_last_age
        and series.reached_below is not null
        and series.year >= series.last_year - scenarios.share_trend_years
        and series.year >= least(series.first_year + scenarios.step_years, series.last_year)

),

-- A start between two dates of the series lies on the line between them.
moves as (

    select
        ends.*,
        starts.reached + coalesce(
            (starts.next_reached - starts.reached) * (ends.start_year - starts.year) / (starts.next_year - starts.year), 0
        ) as start_reached,
        ends.reached - start_reached as moved,
        greatest(ends.reached_below - start_reached, 0) as at_risk,
        case when at_risk > 1e-9 then moved / at_risk end as probability,
        ends.year > ends.last_year - 5 as is_recent
    from ends
    inner join series as starts using (scenario, area, subgroup, sex, level)
    where
        starts.age_from = ends.start_age
        and ends.start_year >= starts.year and ends.start_year < coalesce(starts.next_year, 9999)

),

-- The last five years are pooled, since an annual survey is too noisy to start from its last year alone.
transitions as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        level,
        first_year < last_year as has_series,
        avg(year) filter (where is_recent) as year,
        case
            when sum(at_risk) filter (where is_recent) > 1e-9
                then least(greatest(sum(moved) filter (where is_recent) / sum(at_risk) filter (where is_recent), 0), 1)
            else 0
        end as probability,
        sum(moved) filter (where is_recent) < -0.001 as is_floored,
        {{ logit_slope('moves.probability', 'moves.year') }} as slope
    from moves
    group by all

)

select * from transitions
