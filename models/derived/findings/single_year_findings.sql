with

between_steps as (

    select
        counts.*,
        'population for ' || counts.year || coalesce(
            ' is ' || {{ whole('met.published') }} || ', not ' || {{ whole('counts.total') }}, ' names only part of the open age'
        ) as detail
    from {{ ref('single_year_assumptions') }} as counts
    left join (
        select assumed.assumption, sum(assumed.population + coalesce(bounds.moved, 0)) as published
        from {{ ref('assumed_single_years') }} as assumed
        left join {{ ref('overlap_single_years') }} as bounds using (series, year, age)
        where assumed.is_counted
        group by all
    ) as met using (assumption)
    where not counts.is_usable or abs(met.published - counts.total) >= 0.01

)

{{ finding('assumption_not_met', first_of('detail')) }} from between_steps group by all
union all
{{ finding('single_years_far', 'max(years)') }} from (
    select
        scenario,
        series.area,
        scenarios.single_years_until - scenarios.launch_year as years
    from {{ ref('single_year_series') }} as series
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where series.is_residual
) as residual_series
where years > 15
group by all
