-- Each cohort's residual without the one-offs that are set aside, which all ages share by their size.
with

one_offs as (

    select
        scenario,
        area,
        accounts.period,
        accounts.ends_at - accounts.starts_at as years,
        accounts.residual - coalesce(accounts.recorded, accounts.residual) as unrecorded,
        sum(slices.one_off * {{ time_overlap('slices', 'accounts') }}) as recorded_migrants,
        -- Only as much of it as the counts bear out.
        {{ clamp('recorded_migrants + unrecorded * years', 'least(recorded_migrants, 0)', 'greatest(recorded_migrants, 0)') }}
            as migrants,
        sum({{ time_overlap('slices', 'accounts') }}) / years as share_of_years
    from {{ ref('migrant_slices') }} as slices
    inner join {{ ref('migration_accounts') }} as accounts using (scenario, area)
    where slices.one_off != 0 and slices.is_set_aside and {{ time_overlap('slices', 'accounts') }} > 0
    group by scenario, area, accounts.period, years, unrecorded

),

shares as (

    select
        scenario,
        area,
        period,
        greatest({{ divide('max(one_offs.migrants)', 'sum(cohorts.expected_population)') }}, -0.95) as rate,
        1 - max(one_offs.share_of_years) as usual_share
    from one_offs
    inner join {{ ref('history_cohorts') }} as cohorts using (scenario, area, period)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all
    having sum(cohorts.expected_population) > 0

),

usual as (

    select
        cohorts.* replace (
            cohorts.expected_population * (1 + coalesce(shares.rate, 0)) as expected_population,
            cohorts.net_migrants - cohorts.expected_population * coalesce(shares.rate, 0) as net_migrants
        ),
        greatest(coalesce(shares.usual_share, 1), 1e-6) as usual_share
    from {{ ref('history_cohorts') }} as cohorts
    left join shares using (scenario, area, period)

)

select * from usual
