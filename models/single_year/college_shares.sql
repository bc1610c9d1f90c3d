-- A campus, a prison or a base makes ages 15-24 too uneven for any formula, so they keep the shares of the launch census.
select
    series.series,
    launch.age,
    launch.share
from {{ ref('single_year_series') }} as series
inner join (select * rename (area as cohort_area) from {{ ref('launch_single_ages') }}) as launch
    using (scenario, cohort_area, subgroup, sex)
where not series.is_residual and launch.has_college_ages and launch.age between 15 and 24 and launch.share is not null
