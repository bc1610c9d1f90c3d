-- Each count as published, as corrected, and without group quarters. Only the rates see the corrections.
with

counts as (select * from {{ ref('population_counts') }}),

adjustments as (

    select
        scenarios.scenario,
        given.*
    from {{ ref('stg_adjustments') }} as given
    cross join {{ ref('stg_scenarios') }} as scenarios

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
        greatest(counts.population + coalesce(changes.change, 0), 0) as corrected,
        coalesce(residents.residents, 0) as given_group_quarters
    from counts
    left join changes using (scenario, area, year, subgroup, sex, age_from)
    left join residents using (scenario, area, year, subgroup, sex, age_from)

),

census as (

    select
        *,
        least(given_group_quarters, population) as group_quarters,
        greatest(corrected - given_group_quarters, 0) as household
    from joined

)

select * from census
