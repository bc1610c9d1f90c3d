-- Records that a scenario sets aside or squares with the counts.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

slices as (

    select
        slices.*,
        slices.one_off * (slices.ends_at - slices.starts_at) as migrants,
        (slices.recorded - slices.yearly + coalesce(slices.missing_stream, 0)) * (slices.ends_at - slices.starts_at) as residents,
        cast(floor(slices.starts_at + scenarios.time_shift + 1e-6) as integer) as year
    from {{ base_ref('migrant_slices') }} as slices
    inner join scenarios using (scenario)
    where scenarios.migration != 'none' and slices.ends_at > scenarios.launch_year - scenarios.migration_years

),

kept_by_choice as (select * from {{ ref('stg_settings') }} where setting = 'one_off_events' and source in ('scenario', 'study')),

one_offs as (

    select
        scenario,
        area,
        is_set_aside,
        abs(sum(migrants)) > 0.05 * max(size) as is_large,
        {{ whole('sum(migrants)') }} || ' net migrants of ' || {{ listed('year') }} as detail
    from slices
    where one_off != 0
    group by all

),

odd_counts as (

    select
        odd.*,
        scenarios.one_off_events = 'set_aside' as is_set_aside,
        odd.year || ' has ' || {{ whole('odd.young') }} || ' people aged 15-24, where its other counts suggest '
        || {{ whole('odd.usual_young') }} as detail
    from {{ base_ref('odd_counts') }} as odd
    inner join scenarios using (scenario)
    where odd.year >= scenarios.launch_year - scenarios.migration_pattern_years

),

accounts as (

    select
        scenario,
        accounts.area,
        min(accounts.starts_at) as year,
        max(accounts.ends_at) as year_to,
        sum(accounts.recorded * (accounts.ends_at - accounts.starts_at)) as recorded,
        sum(accounts.residual * (accounts.ends_at - accounts.starts_at)) as residual,
        max(accounts.population) as population
    from {{ base_ref('migration_accounts') }} as accounts
    inner join scenarios using (scenario)
    where
        scenarios.migration != 'none' and accounts.ends_at > scenarios.launch_year - scenarios.migration_years
        and accounts.coverage > 0.8 and not accounts.lacks_stream
    group by all

),

-- Censuses err by a few percent themselves, and by more in a small place.
contradictions as (

    select
        *,
        format(
            '{:.0f}-{:.0f} are {}, but its counts, births and deaths imply {}', year, year_to,
            {{ whole('recorded') }}, {{ whole('residual') }}
        ) as detail
    from accounts
    where abs(recorded - residual) > 0.1 * population + 5 * sqrt(population)

)

{{ finding('one_off_set_aside', 'detail') }} from one_offs where is_set_aside and is_large
union all
{{ finding('small_one_off_set_aside', 'detail') }} from one_offs where is_set_aside and not is_large
union all
{{ finding('one_off_kept', 'detail') }} from one_offs
anti join kept_by_choice using (scenario)
where not is_set_aside and is_large
union all
{{ finding('odd_count_set_aside', first_of('detail')) }} from odd_counts where is_set_aside group by all
union all
{{ finding('odd_count_kept', first_of('detail')) }} from odd_counts
anti join kept_by_choice using (scenario)
where not is_set_aside
group by all
union all
{{ finding('migration_contradicts_counts', 'detail') }} from contradictions
union all
{{ finding('stream_from_residual', whole('avg(missing_stream)')) }} from slices where missing_stream is not null group by all
union all
{{ finding('quarters_out_of_migration', whole('sum(residents)')) }} from slices
group by all
having abs(sum(residents)) > 0.005 * max(size)
