-- Each count as published, as corrected for errors and undercount, and without group quarters.
-- Only the rates see the corrections.
with

counts as (select * from {{ ref('population_counts') }}),

adjustments as (

    select
        scenarios.scenario,
        given.*
    from {{ ref('stg_adjustments') }} as given
    cross join {{ ref('base_scenarios') }} as scenarios

),

quarters as (select * from {{ ref('group_quarters_records') }}),

with_changes as (
    {{ prorate('adjustments', 'change', 'counts', 'population', on=['scenario', 'area', 'year'], name='change') }}
),

with_quarters as (
    {{ prorate('quarters', 'population', 'counts', 'population', on=['scenario', 'area', 'year'], name='residents') }}
),

changes as ({{ with_parents('with_changes', 'change') }}),

residents as ({{ with_parents('with_quarters', 'residents') }}),

joined as (

    select
        counts.*,
        1 - coalesce(undercount.undercount_rate, 0) as counted_share,
        greatest(counts.population + coalesce(changes.change, 0), 0) as amended,
        coalesce(residents.residents, 0) as given_group_quarters
    from counts
    left join changes using (scenario, area, year, subgroup, sex, age_from)
    left join residents using (scenario, area, year, subgroup, sex, age_from)
    left join {{ ref('undercount_rates') }} as undercount using (scenario, area, year, subgroup, sex, age_from)

),

census as (

    select
        * exclude (amended),
        amended / counted_share as corrected,
        least(given_group_quarters, population) as group_quarters,
        greatest(amended - given_group_quarters, 0) / counted_share as household
    from joined

)

select * from census
