-- The probability of completing a level between one age band and the next, measured along cohorts. Those at risk lacked
-- the level at the start and have the one below it by the end, so a cohort can pass several levels in turn but skip none.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

banded as (

    select
        bands.*,
        observed.year,
        observed.subgroup,
        observed.sex,
        observed.level,
        avg(observed.share) as share
    from {{ ref('observed_education') }} as observed
    inner join {{ ref('education_bands') }} as bands using (scenario, area)
    where observed.age_from >= bands.age_from and observed.age_from < bands.age_until
    group by all

),

reached as (

    select
        * exclude (share),
        sum(share) over downwards as reached,
        sum(share) over downwards + lead(share) over downwards as reached_below
    from banded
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

-- A move lasts from the middle of one band to the middle of the next. In a shorter series it starts at the first date.
ends as (

    select
        series.*,
        (series.age_until - series.younger_from) / 2 as duration,
        greatest(series.year - duration, series.first_year) as start_year
    from series
    inner join scenarios using (scenario)
    where
        series.age_from between scenarios.education_first_age and scenarios.education_last_age
        and series.age_from < scenarios.open_age
        and series.reached_below is not null
        and series.year >= series.last_year - scenarios.share_trend_years
        and series.year >= least(series.first_year + duration, series.last_year)

),

-- A start between two dates of the series lies on the line between them.
started as (

    select
        ends.*,
        row_number() over (order by scenario, area, ends.year, subgroup, sex, ends.age_from, level) as move_id,
        [starts.year, starts.next_year] as dates_around,
        starts.reached + coalesce(
            (starts.next_reached - starts.reached) * (ends.start_year - starts.year) / (starts.next_year - starts.year), 0
        ) as on_line
    from ends
    inner join series as starts using (scenario, area, subgroup, sex, level)
    where
        starts.age_from = ends.younger_from
        and ends.start_year >= starts.year and ends.start_year < coalesce(starts.next_year, 9999)

),

cohort_ages as (

    select
        * exclude (year, age_from, age_until),
        unnest(dates_around) as year,
        started.younger_from + unnest(dates_around) - start_year as age_from,
        started.age_from + unnest(dates_around) - start_year as age_until
    from started
    where start_year > dates_around[1]

),

-- That line joins two other cohorts, so the start is kept between what its own cohort had at those dates.
limits as (

    select move_id, min(reached) as lowest, max(reached) as highest
    from (
        select
            cohort_ages.move_id,
            year,
            weighted_avg(series.reached, {{ age_overlap('series', 'cohort_ages') }}) as reached
        from cohort_ages
        inner join series using (scenario, area, year, subgroup, sex, level)
        where {{ age_overlap('series', 'cohort_ages') }} > 0
        group by all
    ) as at_dates
    group by all
    having count(*) = 2

),

moves as (

    select
        started.*,
        {{ clamp('started.on_line', 'coalesce(limits.lowest, 0)', 'coalesce(limits.highest, 1)') }} as start_reached,
        started.reached - start_reached as moved,
        greatest(started.reached_below - start_reached, 0) as at_risk,
        case when at_risk > 1e-9 then moved / at_risk end as probability,
        started.year > started.last_year - 5 as is_recent
    from started
    left join limits using (move_id)

),

-- The last five years are pooled, since an annual survey is too noisy to start from its last year alone.
transitions as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        age_until,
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
