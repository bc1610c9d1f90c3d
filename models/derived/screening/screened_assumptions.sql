-- What the user has decided, and when. A rate of migration decides nothing: where it leads may still come as a surprise.
with

assumptions as (select * from {{ ref('stg_given_assumptions') }}),

topics (measure, topic) as (

    values
    ('population', 'total'), ('net_migrants', 'total'), ('in_migrants', 'total'),
    ('extra_migrants', 'total'), ('new_homes', 'total'), ('new_jobs', 'total'), ('housing_units', 'total'), ('jobs', 'total'),
    ('extra_migrants', 'ages'), ('new_homes', 'ages'), ('new_jobs', 'ages'),
    ('population', 'ages'), ('net_migrants', 'ages'), ('in_migrants', 'ages'),
    ('births', 'births'), ('total_fertility', 'births'), ('fertility_rate', 'births'), ('cohort_fertility_rate', 'births'),
    ('deaths', 'deaths'), ('life_expectancy', 'deaths'), ('survival_ratio', 'deaths'),
    ('life_expectancy', 'life'), ('survival_ratio', 'life')

),

decided as (

    select distinct
        scenario,
        assumptions.area,
        topics.topic,
        -- These are approached from the launch.
        case
            when measure in ('population', 'total_fertility', 'life_expectancy', 'housing_units', 'jobs')
                then scenarios.launch_year
            else assumptions.starts_at
        end as starts_at,
        case when assumptions.is_count or assumptions.is_what_if then assumptions.ends_at else scenarios.horizon_year end
            as ends_at
    from assumptions
    inner join topics using (measure)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where assumptions.has_age or topics.topic != 'ages'

)

select * from decided
union all
select scenario, area, 'life' as topic, launch_year as starts_at, horizon_year as ends_at from {{ ref('stg_scenarios') }}
cross join {{ ref('stg_cohort_areas') }}
where mortality_change != 0
