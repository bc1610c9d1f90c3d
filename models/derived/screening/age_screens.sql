-- Broad ages unlike those of any US county of 5,000 from 1990 to 2020.
{{ config(tags=['whole_study']) }}

with

totals as ({{ totals_screened_by_age() }}),

children as (

    select
        *,
        under_5 / women_15_44 as value,
        format('{:,.0f} children under 5 for {:,.0f} women of 15-44 in {}', under_5, women_15_44, year) as detail
    from totals

),

young as (

    select
        *,
        under_15 / population as value,
        format('only {:.1f}% of its people under 15 in {}', 100 * value, year) as detail
    from totals

),

old as (

    select
        *,
        from_65 / population as value,
        format('{:.1f}% of its people are 65 or over in {}', 100 * value, year) as detail
    from totals

),

roots as (select area, max_by(ancestor, distance) as root from {{ ref('stg_cohort_tree') }} group by area),

wholes as (

    select scenario, roots.root, everyone.year, {{ divide('sum(from_85)', 'sum(population)') }} as share_85
    from {{ ref('screened_totals') }} as everyone
    inner join roots using (area)
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
    group by all

),

oldest as (

    select
        totals.*,
        from_85 / population / wholes.share_85 as value,
        format(
            '{:.1f}% of its people are 85 or over in {}, against {:.1f}% in all areas together',
            100 * from_85 / population, year, 100 * wholes.share_85
        ) as detail
    from totals
    inner join roots using (area)
    inner join wholes using (scenario, root, year)

),

-- In a larger area, many young men or many people of 20-24 are no sign of a prison, a base or a college.
towns as (

    select * from totals
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
    where year = launch_year and population < 1e6

),

stayers as (

    select
        totals.*,
        (totals.extra_men_45_69 - greatest(towns.extra_men_45_69, 0)) / towns.extra_men_20_44 as value,
        -- A drift that is small in each such area is still a fault if it shows in their sum.
        sum(totals.extra_men_45_69) over together > 0.4 * sum(totals.extra_men_20_44) over together
        and sum(towns.extra_men_45_69) over together <= 0.4 * sum(towns.extra_men_20_44) over together as is_widespread,
        format(
            'from {:,.0f} in {} to {:,.0f} in {}', towns.extra_men_45_69, towns.year, totals.extra_men_45_69, totals.year
        ) as detail
    from totals
    inner join towns using (scenario, area)
    where not totals.is_counted and towns.extra_men_20_44 > 0.5 * towns.women_20_44
    window together as (partition by scenario, totals.year)

),

students as (

    select
        later.*,
        later.aged_20_24 / earlier.aged_20_24 as value,
        format(
            'from {:,.0f} in {} to {:,.0f} in {}', earlier.aged_20_24, earlier.year, later.aged_20_24, later.year
        ) as detail
    from totals as later
    inner join totals as earlier
        on (later.scenario, later.area, later.year - 10) = (earlier.scenario, earlier.area, earlier.year)
    inner join towns on (later.scenario, later.area) = (towns.scenario, towns.area)
    where not later.is_counted and towns.population >= 20000 and towns.aged_20_24 > 0.11 * towns.population

),

figures as (

    {{ screen('children_implausible', 'births', 'year - 5', low=0.1, high=0.65) }} from children
    union all
    {{ screen('children_implausible', 'ages', low=0.015, figure=15) }} from young
    union all
    {{ screen('old_age_implausible', 'ages', high=0.6, figure=65) }} from old
    union all
    {{ screen('old_age_implausible', 'ages', high=4, figure=85) }} from oldest
    union all
    {{ screen('young_men_age_in_place', 'ages', high='case when is_widespread then 0.1 else 0.4 end') }} from stayers
    union all
    {{ screen('students_not_kept', 'ages', 'year - 10', low=0.65, high=1.9) }} from students

)

{{ beyond_limits('figures') }}
