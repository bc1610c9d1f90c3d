-- Assumed counts of migrants for each cell. A count for several cells is shared as their migrants are likely to be, and
-- in-migrants by age are scaled to a total where both are given. A total of net migrants is a target, and is not here.
with

covered as (

    select
        cells.*,
        (cells.first_start + 1) * ages.model_migration_rate as weight
    from {{ ref('assumed_cells') }} as cells
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
    where cells.measure = 'in_migrants' or (cells.measure = 'net_migrants' and cells.has_age)

),

by_age as (

    select
        *,
        total * (weight / sum(weight) filter (where is_counted) over (partition by assumption)) as migrants
    from covered
    where has_age

),

to_totals as (

    select
        covered.*,
        {{ control(
            'coalesce(by_age.migrants, 0)', 'covered.total', by='covered.assumption',
            weight='coalesce(by_age.migrants, 0)', fallback='covered.weight', counted='covered.is_counted'
        ) }} as migrants
    from covered
    left join by_age using (scenario, area, year, measure, subgroup, sex, age_from)
    where not covered.has_age

),

counts as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        max(migrants) filter (where measure = 'net_migrants') as net_count,
        max(coverage) filter (where measure = 'net_migrants') as net_coverage,
        min_by(migrants, has_age) filter (where measure = 'in_migrants') as in_count,
        min_by(coverage, has_age) filter (where measure = 'in_migrants') as in_coverage
    from (select * from by_age union all select * from to_totals) as given
    group by all

)

select * from counts
