with

steps as (select * from {{ ref('cohort_step') }} where is_loss_limited or is_gain_limited or held_at_zero > 0),

added as (

    select
        scenario, tree.ancestor as area, year, subgroup, sex, age_from,
        sum(net_migrants) as added, sum(greatest(net_migrants, 0)) as added_arrivals
    from {{ keyed('what_if_ledger') }}
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    group by all

),

ledger as (select * from {{ published_ledger() }} left join added using (scenario, area, year, subgroup, sex, age_from)),

-- The assumed counts that name a whole step, and differ from what was published. The what-ifs' migrants come on top.
missed as (

    select
        counts.*,
        sum(case counts.measure
            when 'births' then ledger.births
            when 'deaths' then ledger.deaths
            when 'net_migrants' then ledger.net_migrants - coalesce(ledger.added, 0)
            when 'in_migrants' then coalesce(ledger.in_migrants - coalesce(ledger.added_arrivals, 0), 0)
            when 'population' then ledger.end_population
        end) as published
    from {{ ref('assumed_counts') }} as counts
    inner join {{ ref('stg_groups') }} as members
        on counts.subgroup = members.given_subgroup and counts.sex = members.given_sex
    inner join ledger
        on
            counts.scenario = ledger.scenario and counts.area = ledger.area and counts.year = ledger.year
            and members.subgroup = ledger.subgroup and members.sex = ledger.sex
            and counts.age_from <= ledger.age_from and counts.age_until > ledger.age_from
    where members.is_counted and counts.coverage > 0.999999 and not counts.is_on_the_way
    group by all
    having abs(published - counts.total) >= 0.01

),

parents as (

    select
        scenario,
        area,
        sum(population) as population
    from (
        select scenario, area, year, population from {{ ref('projected_population') }}
        where is_additive and not is_lowest
        union all
        select scenario, area, year, -population as population from {{ ref('summed_population') }}
        where is_additive
    ) as both_ways
    semi join (select scenario, launch_year as year from {{ ref('stg_scenarios') }}) as launch using (scenario, year)
    group by all

),

unused as (

    select given.*
    from {{ ref('stg_assumptions') }} as given
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_areas') }} as areas using (area)
    where
        given.is_count and (
            given.ends_at <= scenarios.launch_year
            or given.starts_at > scenarios.horizon_year
            or (areas.is_reference and given.measure != 'population')
            or (
                given.measure = 'population' and (given.starts_at - scenarios.launch_year) % scenarios.step_years != 0
                and given.starts_at > coalesce(scenarios.single_years_until, 0)
                and not exists (
                    select 1 from {{ ref('population_paths') }} as paths
                    where
                        (paths.scenario, paths.area, paths.subgroup, paths.sex, paths.age_from, paths.age_until)
                        = (given.scenario, given.area, given.subgroup, given.sex, given.age_from, given.age_until)
                        and given.starts_at in (paths.earlier_year, paths.assumed_year)
                )
            )
        )

)

{{ finding('parent_differs', whole('population')) }} from parents
where abs(population) > 0.5 and area in (select areas.area from {{ ref('stg_cohort_areas') }} as areas where not areas.is_lowest)
union all
{{ finding('loss_limited', listed('year')) }} from steps where is_loss_limited group by all
union all
{{ finding('gain_limited', listed('year')) }} from steps where is_gain_limited group by all
union all
{{ finding('held_at_zero', "format('{:,.1f}', sum(held_at_zero))") }} from steps
group by all
having sum(held_at_zero) >= 0.5
union all
{{ finding('population_spread', listed('assumed_year')) }} from {{ ref('population_paths') }} group by all
union all
{{ finding('assumption_not_met', first_of(
    "measure || ' for ' || year || '-' || year_to || ' is ' || " ~ whole('published') ~ " || ', not ' || " ~ whole('total')
)) }} from missed group by all
union all
{{ finding('assumption_unused', listed("measure || ' of ' || starts_at")) }} from unused group by all
