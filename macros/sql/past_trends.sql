{#
    The trend of each area in the `given` totals at the launch, and at up to two earlier dates from which it can be tried
    against the launch. It is that of the last ten years, with four tenths from the latest two where those are known.
#}
{% macro past_trends(given) -%}
    with

    counts as (select * from {{ given }}),

    launches as (select distinct launch_year from {{ ref('stg_scenarios') }}),

    years as (select year from counts group by year qualify count(*) >= 0.5 * max(count(*)) over ()),

    -- A trial needs a past that is at least half as long as the time that it is scored over.
    origins as (

        select launch_year, launch_year as year from launches
        union
        select launch_year, first(year order by abs(launch_year - year - trials.span), year) as year
        from launches
        cross join years
        cross join (select unnest([5, 10]) as span) as trials
        where year < launch_year and year - (select min(earliest.year) from years as earliest) >= least(launch_year - year, 10) / 2
        group by launch_year, trials.span

    ),

    earlier as (

        select
            launch_year,
            year,
            counts.area,
            counts.population,
            year - past.past_year as years,
            past.past_population,
            (counts.population - past.past_population) / years as change,
            coalesce({{ divide('2 * change', 'counts.population + past.past_population') }}, 0) as rate
        from origins
        inner join counts using (year)
        left join (select * rename (year as past_year, population as past_population) from counts) as past
            on counts.area = past.area and past.past_year < counts.year

    ),

    measured as (

        select
            launch_year,
            year,
            area,
            population,
            min_by(years, abs(years - 10.1)) as past_years,
            min_by(past_population, abs(years - 10.1)) as past_population,
            min_by(change, abs(years - 10.1)) as long_change,
            min_by(rate, abs(years - 10.1)) as long_rate,
            min_by(change, abs(years - 2.1)) filter (where years <= 3) as recent_change,
            min_by(rate, abs(years - 2.1)) filter (where years <= 3) as recent_rate
        from earlier
        group by all

    ),

    -- A place that lost two fifths of its people has nearly always lost land, which it cannot lose again.
    judged as (select *, coalesce(population < 0.6 * past_population, false) as is_break from measured)

    select
        launch_year,
        year,
        area,
        population,
        past_years,
        past_population,
        is_break,
        case when is_break then 0 else coalesce(0.6 * long_change + 0.4 * recent_change, long_change, 0) end as yearly_change,
        case when is_break then 0 else least(coalesce(0.6 * long_rate + 0.4 * recent_rate, long_rate, 0), 0) end as yearly_rate
    from judged
{%- endmacro %}
