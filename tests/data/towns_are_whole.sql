{{ config(description='Every town must have a total, and its cells must add up to it.') }}

select * from {{ ref('town_step') }} as totals
inner join {{ ref('stg_areas') }} as areas using (area)
left join (
    select scenario, area, year, sum(population) as summed from {{ keyed('town_cells') }}
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all
) as cells using (scenario, area, year)
where not coalesce(
    isfinite(totals.population) and totals.population >= 0
    and (areas.host is null or not areas.is_lowest or abs(cells.summed - totals.population) < 1e-5 + 1e-11 * cells.summed),
    false
)
