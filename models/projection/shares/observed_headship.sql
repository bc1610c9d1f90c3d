-- Heads of household as a share of the household population, at each date with rows.
with

observations as (select * from {{ ref('share_observations') }} where kind = 'households'),

bases as (

    select
        * rename (age_from as age_group, household_population as base),
        'household_population' as unit
    from {{ ref('own_bases') }}

),

fitted as ({{ fit_shares('observations', 'bases') }})

select * from fitted
