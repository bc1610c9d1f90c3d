{{ config(alias='borrowed_ages') }}

select
    scenario,
    area,
    case when own.ages_year is null then towns.host else area end as ages_from,
    coalesce(own.ages_year, towns.launch_year) as ages_year
from {{ ref('town_trends') }} as towns
left join (select distinct scenario, area, ages_year from {{ ref('town_patterns') }}) as own using (scenario, area)
where towns.host is not null
order by scenario, area
