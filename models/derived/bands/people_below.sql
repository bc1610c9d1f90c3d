-- The people of each lowest-level area who are younger than each edge of a band.
with

edges as (select distinct unnest([age_from, age_until]) as edge from {{ ref('stg_age_bands') }}),

groups as (

    select scenario, area, year, age_from, age_until, sum(population) as population from {{ ref('projected_population') }}
    where is_lowest and is_additive
    group by all

),

single_ages as (

    select scenario, area, year, cuts.edge, sum(population) filter (where age < cuts.edge) / nullif(sum(population), 0) as share
    from {{ ref('single_age_totals') }} as ages
    inner join {{ ref('band_edges') }} as cuts using (scenario)
    where age >= cuts.age_from and age < cuts.age_until and cuts.age_until < {{ end_of_life() }}
    group by all

),

cut as (

    select
        scenario,
        area,
        year,
        edge,
        groups.population * coalesce(
            single_ages.share,
            -- Elsewhere the launch's shares are those of passing cohorts.
            case
                when year = cuts.launch_year or age_from in (15, 20) or age_until = {{ end_of_life() }} then launch.share_below
            end,
            -- Students come and go at 18, so those aged 15-17 number about three fifths of those aged 10-14.
            case when age_from = 15 and age_until = 20 then
                least(edge - 15, 3) / 3 * greatest(least(0.6, 0.63 * younger.ratio), least(0.66, 0.6 * younger.ratio))
                * (1 - greatest(edge - 18, 0) / 2) + greatest(edge - 18, 0) / 2
            end,
            cuts.share_below
        ) as population
    from groups
    inner join {{ ref('band_edges') }} as cuts using (scenario, age_from, age_until)
    left join single_ages using (scenario, area, year, edge)
    left join {{ ref('launch_age_shares') }} as launch using (scenario, area, edge)
    left join (
        select scenario, area, year, coalesce({{ divide(
            'sum(population) filter (where age_from = 10)', 'sum(population) filter (where age_from = 15)'
        ) }}, 1) as ratio
        from groups
        where age_from in (10, 15)
        group by all
    ) as younger using (scenario, area, year)

),

parts as (

    select scenario, area, year, edge, case when age_until <= edge then population else 0 end as population from groups
    cross join edges
    union all
    select * from cut

)

select scenario, area, year, edge, sum(population) as population from parts
group by all
