-- Each date at which an area has rows of a series: whether it can be used, its categories, and the observation that
-- lends it the detail that its counts lack.
{{ config(tags=['whole_study']) }}

with

tree as (select * from {{ ref('stg_area_ancestors') }}),

records as (select * from {{ ref('stg_shares') }} where is_observed),

censuses as (

    select scenario, area, min(year) as first_census from {{ base_ref('population_counts') }} group by all
    union all
    select scenario, area, launch_year as first_census from {{ ref('stg_scenarios') }}
    cross join (select * from {{ ref('stg_areas') }} where is_lowest and host is not null) as towns

),

dates as (

    select
        scenario,
        kind,
        series,
        unit,
        area,
        year,
        min(row_id) as observation,
        bit_or(layer) as layers,
        max(layer) % 2 = 1 as is_finest_by_category,
        count(distinct age_from) as ages,
        bool_or(not is_count) as has_shares,
        bool_or(is_count and kind != 'education') as needs_population,
        list(distinct category) filter (where category != 'all') as categories
    from records
    group by all

),

-- A count from before the first census would be set against the wrong people, so it is a last resort.
judged as (

    select
        dates.*,
        censuses.first_census,
        not dates.needs_population or coalesce(
            dates.year >= least(censuses.first_census, max(dates.year) over (partition by scenario, dates.series, area))
            and censuses.first_census is not null,
            false
        ) as is_usable
    from dates
    left join censuses using (scenario, area)

),

patterns as (

    select
        own.observation,
        offers.observation as pattern,
        offers.area as pattern_area,
        offers.year as pattern_year,
        offers.ages > 1 as pattern_has_ages,
        case when offers.is_finest_by_category then offers.categories end as pattern_categories
    from judged as own
    inner join tree using (area)
    inner join judged as offers on own.scenario = offers.scenario and own.series = offers.series and tree.ancestor = offers.area
    where offers.is_usable and not own.has_shares and (offers.ages > own.ages or offers.layers | own.layers != own.layers)
    qualify row_number() over (
        partition by own.observation
        order by offers.ages <= own.ages, tree.distance, abs(offers.year - own.year), offers.year desc
    ) = 1

),

roots as (select area, max_by(ancestor, distance) as root from tree group by area),

-- All areas of one tree share their levels of education, so that each can borrow from those above it.
ladders as (

    select
        scenario,
        kind,
        roots.root,
        list(distinct records.category) as levels
    from records
    inner join roots using (area)
    where kind = 'education'
    group by all

),

observations as (

    select
        judged.* exclude (layers, is_finest_by_category, ages, categories),
        patterns.* exclude (observation, pattern_has_ages, pattern_categories),
        judged.layers >= 8 or coalesce(patterns.pattern_has_ages, false) as has_ages,
        coalesce(ladders.levels, judged.categories, patterns.pattern_categories, ['all']) as categories
    from judged
    inner join roots using (area)
    left join patterns using (observation)
    left join ladders using (scenario, kind, root)

)

select * from observations
