-- What the user has decided, and when. A rate of migration decides nothing: where it leads may still come as a surprise.
with

assumptions as (select * from {{ ref('stg_assumptions') }}),

topics (measure, topic) as (

    values
    ('population', 'total'), ('net_migrants', 'total'), ('in_migrants', 'total'),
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
            when measure in ('population', 'total_fertility', 'life_expectancy') then scenarios.launch_year
            else assumptions.starts_at
        end as starts_at,
        case when assumptions.is_count then assumptions.ends_at else scenarios.horizon_year end as ends_at
    from assumptions
    inner join topics using (measure)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where assumptions.has_age or topics.topic != 'ages'

)

select * from decided
