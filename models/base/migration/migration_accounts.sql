-- Each period between counts with its residual and its recorded household migrants, side by side, for a year.
with

-- Records that name one stream alone leave out the other. A parent goes by its own records, or else by its children's.
streams as (

    select
        tree.ancestor as area,
        count(distinct given.stream) = 1 and count(given.stream) = count(*) as lacks_stream
    from ({{ on_current_boundaries(study_table('migration'), [], 'coalesce(given.year, year(given.period_start))') }}) as given
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    group by tree.ancestor, tree.distance
    qualify tree.distance = min(tree.distance) over (partition by tree.ancestor)

),

residuals as (

    select
        scenario,
        area,
        period,
        periods.starts_at,
        periods.ends_at,
        sum(cohorts.end_population) as population,
        sum(cohorts.net_migrants / (periods.ends_at - periods.starts_at)) as residual
    from {{ ref('history_cohorts') }} as cohorts
    inner join {{ ref('history_periods') }} as periods using (scenario, area, period)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

),

recorded as (

    select
        scenario,
        area,
        residuals.period,
        weighted_avg(slices.yearly, {{ time_overlap('slices', 'residuals') }}) as recorded,
        sum({{ time_overlap('slices', 'residuals') }} / (residuals.ends_at - residuals.starts_at)) as coverage
    from {{ ref('household_migrants') }} as slices
    inner join residuals using (scenario, area)
    where {{ time_overlap('slices', 'residuals') }} > 0
    group by all

),

accounts as (

    select
        residuals.*,
        recorded.recorded,
        recorded.coverage,
        streams.lacks_stream is true as lacks_stream
    from residuals
    left join recorded using (scenario, area, period)
    left join streams using (area)

)

select * from accounts
