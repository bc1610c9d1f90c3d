with

observations as (select * from {{ ref('share_observations') }}),

observed as (

    select * from {{ ref('observed_headship') }}
    union all
    select * from {{ ref('observed_shares') }}

),

projected as (select * from {{ ref('projected_series') }}),

records as (select distinct scenario, series, area, category, is_observed from {{ ref('stg_shares') }}),

transitions as (

    select
        scenario,
        cohorts.area,
        transition_lender,
        transitions.has_series,
        transitions.is_floored,
        transitions.age_from,
        scenarios.education_trend = 'logit' and abs(transitions.slope) > {{ steepest_slope() }} as is_bounded
    from (select distinct scenario, area, transition_lender from {{ ref('education_cohorts') }}) as cohorts
    inner join (select * rename (area as transition_lender) from {{ ref('education_transitions') }}) as transitions
        using (scenario, transition_lender)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

sizes as (

    select
        scenario,
        area,
        year,
        lender,
        abs(sum(households * mean_size) - any_value(household_population)) as unhoused
    from {{ ref('tilted_sizes') }}
    group by all

),

patterns as (select distinct scenario, area, lender, category, source from {{ ref('size_patterns') }})

{{ finding('shares_built_in', listed('series')) }} from {{ ref('stg_capacity_shares') }}
semi join (select * from {{ ref('stg_areas') }} where cohort_area is not null) as aged using (area)
where share is not null
group by all
union all
{{ finding('capacity_dated', first_of("kind || ' are those of ' || (scenarios.launch_year + years_off)")) }}
from {{ ref('stg_capacities') }}
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
where abs(years_off) > 1
group by all
union all
{{ finding('capacity_implausible', first_of(whole('capacity') ~ " || ' ' || kind || ' for ' || " ~ whole('population')
    ~ " || ' people' || coalesce(' in ' || " ~ whole("case when kind = 'homes' then users end") ~ " || ' households', '')"
)) }}
from {{ ref('stg_capacities') }}
inner join (
    select scenario, tree.ancestor as area, sum(population) as population from {{ ref('own_bases') }}
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    semi join (select scenario, launch_year as year from {{ ref('stg_scenarios') }}) as launch using (scenario, year)
    where is_published and not tree.ancestor_is_reference
    group by all
) as people using (scenario, area)
where
    population >= 500 and (
        capacity / population not between case kind when 'homes' then 0.1 else 0.03 end and 5
        or (kind = 'homes' and users > 1.03 * capacity)
    )
group by all
union all
{{ finding('shares_borrowed', listed("series || ' from ' || lender")) }} from projected where lender != area group by all
union all
{{ finding('share_pattern_borrowed', listed("series || ' from ' || pattern_area || ' in ' || pattern_year")) }}
from observations
where pattern is not null and is_usable
group by all
union all
{{ finding('share_change_borrowed', listed("series || ' from ' || coalesce(guide, trend_lender)")) }} from projected
where coalesce(guide, trend_lender) not in (area, lender)
group by all
union all
{{ finding('share_rows_unused', listed('unused')) }} from (
    select scenario, area, series || ' in ' || year || ', which has no population to compare with' as unused
    from observations
    anti join observed using (scenario, series, area, year)
    union all
    select scenario, area, 'future rates of the type ' || category || ', which no household has at the launch' as unused
    from records
    anti join (select * exclude (area) rename (guide as area) from projected) as led using (scenario, series, area, category)
    where not is_observed and category != 'all'
) as unused_rows
group by all
union all
{{ finding('share_base_later', listed("series || ' in ' || year")) }} from observations
where is_usable and needs_population and year < first_census
group by all
union all
{{ finding('share_capped', listed('series')) }} from (
    select scenario, area, series from observed where is_capped
    union all
    select scenario, area, series from projected where is_capped
) as capped
group by all
union all
{{ finding('count_exceeds_base', listed("series || ' in ' || year")) }} from (
    select scenario, area, series, year from observed group by all having sum(excess) > 0.5
) as unmet
group by all
union all
{{ finding('share_trend_bounded', listed('series')) }} from (
    select scenario, area, series from projected where is_bounded
    union all
    select scenario, area, 'education' as series from transitions where is_bounded
) as bounded
group by all
union all
{{ finding('household_size_constant', 'min(lender)') }} from {{ ref('projected_households') }}
where is_published and not has_ages
group by all
union all
{{ finding('heads_kept_from_children', 'min(age_from)') }} from {{ ref('share_records') }} where is_cut group by all
union all
{{ finding('sizes_borrowed', 'min(lender)') }} from sizes where lender != area group by all
union all
{{ finding('sizes_without_types', "'households_by_size'") }} from (
    select scenario, lender as area from patterns where source = 'unlinked'
) as unlinked
group by all
union all
{{ finding('one_person_type_matched', listed('category')) }} from (
    select scenario, patterns.lender as area, category from patterns
    semi join (select * from {{ ref('one_person_types') }} where is_matched) as matched using (scenario, area, category)
    where patterns.source = 'one person'
) as inferred
group by all
union all
{{ finding('sizes_shared_by_types', listed('category')) }} from (
    select scenario, lender as area, category from patterns
    where source = 'rest'
    qualify count(*) over (partition by scenario, patterns.area) > 1
) as alike
group by all
union all
{{ finding('sizes_not_met', listed('year')) }} from sizes where unhoused > 0.01 group by all
union all
{{ finding('education_assumed', listed('year')) }} from observed where is_assumed and age_from >= 15 and base >= 0.5 group by all
union all
{{ finding('transitions_borrowed', 'min(transition_lender)') }} from transitions
where transition_lender != area
group by all
union all
{{ finding('transitions_from_one_date', 'min(transition_lender)') }} from transitions where not has_series group by all
union all
{{ finding('transitions_floored', listed('age_from')) }} from transitions where is_floored group by all
