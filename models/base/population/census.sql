-- Each count as published, as corrected for errors and undercount, and without those who are held at their ages: group
-- quarters and standing peaks. Only the rates see the corrections.
{{ config(tags=['whole_study']) }}

with

peaks as (

    select
        scenario,
        tree.ancestor as area,
        year,
        subgroup,
        sex,
        age_from,
        sum(excess) as excess
    from {{ ref('standing_peaks') }}
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    where is_held and not tree.ancestor_is_reference
    group by all

),

census as (

    select
        counts.* exclude (amended),
        counts.amended / counts.counted_share as corrected,
        least(counts.given_group_quarters, counts.population) as group_quarters,
        {{ clamp('least(counts.given_held, counts.population) + coalesce(peaks.excess, 0)', 0, 'counts.population') }} as held,
        greatest(greatest(counts.amended - counts.given_held, 0) - coalesce(peaks.excess, 0), 0) / counts.counted_share
            as household
    from {{ ref('corrected_counts') }} as counts
    left join peaks using (scenario, area, year, subgroup, sex, age_from)

)

select * from census
