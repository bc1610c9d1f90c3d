with

dates as (

    select distinct
        scenario,
        'households' as series,
        bases.area,
        bases.year,
        scenarios.headship_trend = 'logit' as is_trended
    from {{ ref('own_bases') }} as bases
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

rates as ({{ project_shares(ref('observed_headship'), 'dates') }})

select * from rates
