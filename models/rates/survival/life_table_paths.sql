-- Survival at each date for the areas that have projected life tables, joined to their past ones.
with

tables as (

    select * from {{ base_ref('usable_life_tables') }}
    qualify
        detail = max(detail) filter (where is_projected) over (partition by scenario, area, subgroup, sex)
        and row_number() over (partition by scenario, area, subgroup, sex, detail, year order by is_projected desc) = 1

),

knots as (

    select
        scenario,
        tables.area,
        tables.subgroup,
        tables.sex,
        ratios.age_from,
        tables.at_year as starts_at,
        tables.at_year as ends_at,
        ratios.survival_ratio
    from tables
    inner join {{ base_ref('life_table_ratios') }} as ratios using (scenario, life_table)

),

extended as (

    {{ extend_path(
        'knots', 'scenario, area, subgroup, sex, age_from', 'survival_ratio',
        'power(survival_ratio, power(' ~ divide('ln(survival_ratio)', 'ln(earlier_value)') ~ ', spans_ahead))'
    ) }}

),

paths as ({{ interpolate('extended', 'scenario, area, subgroup, sex, age_from', ['survival_ratio']) }})

select * from paths
