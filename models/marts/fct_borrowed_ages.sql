{{ config(alias='borrowed_ages') }}

select
    scenario,
    area,
    case when own.ages_year is null then towns.host else area end as ages_from,
    coalesce(own.ages_year, towns.launch_year) as ages_year
from {{ ref('town_trends') }} as towns
left join (select distinct scenario, area, ages_year from {{ ref('town_patterns') }}) as own using (scenario, area)
where towns.host is not null
union all
-- An area without ages among those that have them is projected by cohorts.
select scenario, area, lender as ages_from, lender_year as ages_year
from {{ base_ref('age_splits') }} as splits
semi join (select scenario, launch_year as year from {{ ref('stg_scenarios') }}) as launches using (scenario, year)
semi join (select * from {{ ref('stg_areas') }} where is_lowest) as lowest using (area)
where age_from = 0 and age_until = {{ end_of_life() }} and lender is not null
order by scenario, area
