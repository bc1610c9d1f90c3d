-- Each count as published, as amended for errors, and its declared group quarters.
with

counts as (select * from {{ ref('population_counts') }}),

adjustments as (

    select
        scenarios.scenario,
        given.*
    from {{ ref('stg_adjustments') }} as given
    cross join {{ ref('base_scenarios') }} as scenarios

),

with_changes as (
    {{ prorate('adjustments', 'change', 'counts', 'population', on=['scenario', 'area', 'year'], name='change') }}
),

changes as ({{ with_parents('with_changes', ['change']) }}),

quarters as (

    select
        records.* replace (
            least(records.residents, records.largest_share * counts.population) as residents,
            least(records.held, records.largest_share * counts.population) as held
        )
    from {{ ref('group_quarters_records') }} as records
    inner join counts using (scenario, area, year, subgroup, sex, age_from)

),

residents as ({{ with_parents('quarters', ['residents', 'held']) }}),

corrected as (

    select
        counts.*,
        1 - coalesce(undercount.undercount_rate, 0) as counted_share,
        greatest(counts.population + coalesce(changes.change, 0), 0) as amended,
        coalesce(residents.residents, 0) as given_group_quarters,
        coalesce(residents.held, 0) as given_held
    from counts
    left join changes using (scenario, area, year, subgroup, sex, age_from)
    left join residents using (scenario, area, year, subgroup, sex, age_from)
    left join {{ ref('undercount_rates') }} as undercount using (scenario, area, year, subgroup, sex, age_from)

)

select * from corrected
