-- The residents at each census and at the end of each step: for each facility, its latest count or else its first.
with

cells as (select * from {{ ref('group_quarters_cells') }}),

dates as (

    select distinct scenario, year as at_year from {{ ref('population_counts') }}
    union
    select scenario, year_to as at_year from {{ ref('scenario_steps') }}

),

counts as (

    select distinct
        scenario,
        area,
        facility,
        opened,
        year,
        is_projected,
        bool_or(is_projected) over (partition by scenario, area, facility) as has_plan
    from cells

),

standing as (

    select
        counts.* exclude (opened),
        dates.at_year
    from counts
    inner join dates using (scenario)
    where
        counts.year <= dates.at_year
        or (not counts.is_projected and dates.at_year >= coalesce(counts.opened, dates.at_year))
    qualify row_number() over (
        partition by counts.scenario, counts.area, counts.facility, dates.at_year
        order by counts.year > dates.at_year, abs(counts.year - dates.at_year), counts.is_projected
    ) = 1

),

records as (

    select
        scenario,
        area,
        standing.at_year as year,
        cells.subgroup,
        cells.sex,
        cells.age_from,
        sum(cells.residents) as residents,
        sum(case when standing.has_plan or cells.age_from < scenarios.group_quarters_until_age then cells.residents else 0 end)
            as held,
        -- A count that stands in for an earlier one must not empty the households of that date.
        case
            when bool_and(cells.counted_year > standing.at_year)
                then greatest(sum(cells.residents / (cells.people + 1e-9)), 0.5)
        end as largest_share
    from standing
    inner join cells using (scenario, area, facility, year, is_projected)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    group by all

)

select * from records
