-- A first guess at the cells of towns among which some have ages of their own. The others take what those leave.
with

patterns as (select * from {{ ref('town_patterns') }}),

areas as (select * from {{ ref('stg_areas') }} where is_lowest and host is not null),

totals as (

    select scenario, area, areas.host, year, population as town_total from {{ ref('town_step') }}
    inner join areas using (area)
    semi join (select scenario, areas.host from patterns inner join areas using (area)) as patterned using (scenario, host)

),

cells as (

    select
        scenario,
        area,
        host,
        year,
        subgroup,
        sex,
        age_from,
        hosts.is_additive,
        totals.town_total,
        hosts.population * sum(town_total) over siblings / hosts.total as column_total,
        -- An age that nobody had at the count can still be reached.
        hosts.population * town_total / hosts.total * case
            when patterns.ratio is null then null
            when patterns.ages_year = year then patterns.ratio + 1e-9
            else greatest(patterns.ratio, 0.05)
        end as own
    from totals
    inner join {{ ref('host_cells') }} as hosts using (scenario, host, year)
    left join patterns using (scenario, area, subgroup, sex, age_from)
    where hosts.total > 0
    window siblings as (partition by scenario, host, year, subgroup, sex, age_from)

),

guessed as (

    select
        *,
        coalesce(own, greatest(column_total - sum(own) over siblings, 0.001 * column_total) * {{ divide(
            'town_total', 'sum(town_total) filter (where own is null) over siblings'
        ) }}, column_total * {{ divide('town_total', 'sum(town_total) over siblings') }}, 0) as guess
    from cells
    window siblings as (partition by scenario, host, year, subgroup, sex, age_from)

)

select
    row_number() over (order by scenario, area, year, subgroup, sex, age_from) as cell,
    dense_rank() over (order by scenario, host, year) as table_id,
    dense_rank() over (order by scenario, area, year) as row_id,
    dense_rank() over (order by scenario, host, year, subgroup, sex, age_from) as column_id,
    * exclude (own, guess, town_total),
    coalesce(guess * town_total / nullif(sum(guess) filter (where is_additive) over (partition by scenario, area, year), 0), 0)
        as population
from guessed
