-- Five-year groups in every calendar year, for Karup-King to split. Each grows at a compound rate through its step.
with

series as (

    select
        series.*,
        scenarios.launch_year,
        scenarios.last_year,
        scenarios.open_age,
        scenarios.karup_king_limit,
        scenarios.karup_king_closing
    from {{ ref('single_year_series') }} as series
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    where not series.is_residual

),

-- The first five years of the open age take the life table's share of it.
closings as (

    select
        series.series,
        sum(tables.person_years) filter (where tables.age < series.open_age + 5) / sum(tables.person_years)
            as first_open_share
    from series
    inner join {{ ref('life_table_ages') }} as tables using (life_table)
    where tables.age >= series.open_age and series.karup_king_closing = 'temporary_group'
    group by all

),

steps as (

    select
        stepped.*,
        lead(stepped.population) over (partition by series, stepped.age_from order by stepped.year) as next_population
    from {{ ref('series_groups') }} as stepped
    semi join series using (series)

),

years as (

    select
        series,
        steps.year + later.years as year,
        steps.age_from,
        case
            when later.years = 0 then steps.population
            -- Nothing grows from or to zero at a compound rate, so such a group moves on a straight line.
            when least(steps.population, steps.next_population) < 1e-9
                then steps.population + (steps.next_population - steps.population) * later.years / 5
            else steps.population * power(steps.next_population / steps.population, later.years / 5)
        end as population,
        series.karup_king_limit,
        closings.first_open_share
    from steps
    inner join series using (series)
    left join closings using (series)
    inner join (select cast(unnest(range(5)) as integer) as years) as later
        on later.years = 0 or steps.next_population is not null

)

select * from years
