-- net_migrants replaces an area's migration, and is often mistaken for something that adds to it.
with

assumed as (

    select scenario, area, year, year_to, assumption, total, coverage, subgroup, sex from {{ ref('assumed_counts') }}
    where measure = 'net_migrants' and not has_age
        and (scenario, area) in (select (given.scenario, given.area) from {{ ref('stg_assumptions') }} as given)
        and (scenario, area, year) not in (
            select (later.scenario, later.area, later.year) from {{ ref('later_events') }} as later
            where later.measure = 'net_migrants'
        )

),

own as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        sum(start_population) as population,
        sum(net_migrants - migrants_to_target - migrants_to_parent) as by_rates
    from {{ ref('cohort_step') }}
    semi join assumed using (scenario, area, year)
    group by all

),

compared as (

    select
        assumed.scenario,
        assumed.area,
        assumed.year,
        assumed.year_to,
        assumed.total,
        assumed.coverage * (assumed.year_to - assumed.year) as years,
        assumed.coverage * sum(coalesce(worked.worked_target, own.by_rates)) as expected,
        sum(own.population) as population
    from assumed
    inner join {{ ref('stg_groups') }} as members on assumed.subgroup = members.given_subgroup and assumed.sex = members.given_sex
    inner join own
        on
            assumed.scenario = own.scenario and assumed.area = own.area and assumed.year = own.year
            and members.subgroup = own.subgroup and members.sex = own.sex
    left join {{ ref('migrant_targets') }} as worked
        on
            own.scenario = worked.scenario and own.area = worked.area and own.year = worked.year
            and own.subgroup = worked.subgroup and own.sex = worked.sex
    where members.is_counted
    group by assumed.scenario, assumed.area, assumed.year, assumed.year_to, assumed.assumption, assumed.total, assumed.coverage

),

judged as (

    select
        compared.*,
        {{ whole('total') }} || ' for ' || cast(round(years) as integer) || ' of the years ' || year || '-' || year_to
        || ' replace the ' || {{ whole('expected') }} as detail,
        abs(total - expected) > greatest(50, 0.5 * abs(expected), 0.001 * years * population) as is_far,
        -- A gain that lowers the population, or a loss that raises it, in an area that is not planned throughout.
        total * expected > 0 and abs(total) < 0.95 * abs(expected) - 50
        and (max(year_to) over in_area - min(year) over in_area) <= 10
        and sum(years) over in_area < 0.7 * (scenarios.horizon_year - scenarios.launch_year) as is_backwards
    from compared
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    window in_area as (partition by scenario, area)

)

{{ finding('migrants_replaced_by_fewer', 'min_by(detail, year)') }} from judged where is_backwards group by all
union all
{{ finding('migrants_replaced', 'min_by(detail, year)') }} from judged
anti join (select * from judged where is_backwards) as warned using (scenario, area)
where is_far
group by all
