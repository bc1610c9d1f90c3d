with

scenarios as (select * from {{ ref('stg_scenarios') }}),

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

given as (select * from {{ ref('stg_what_ifs') }}),

added as (select * from {{ ref('what_if_migrants') }}),

events as (select * from {{ ref('event_persons') }}),

named as (

    select * from added semi join given using (scenario, area, measure)
    union all
    select scenario, area, year, year_to, measure, sum(persons) as asked, sum(persons) as migrants from events
    semi join (select * from {{ ref('stg_towns') }} where host is null) as ageless using (area)
    group by all

),

targets as (select * from {{ ref('capacity_targets') }}),

totals as (

    select scenario, area, year, sum(population) as population from {{ published_population() }}
    where is_additive
    group by all
    union all
    select {{ as_key('scenario', 'scenario') }}, {{ as_key('area', 'area') }}, year, population from {{ ref('ageless_totals') }}

),

unused as (

    select given.*
    from given
    inner join scenarios using (scenario)
    inner join {{ ref('stg_areas') }} as areas using (area)
    where
        case
            when given.is_event
                then areas.is_reference or given.starts_at < scenarios.launch_year or given.ends_at > scenarios.horizon_year
            when measure in ('housing_units', 'jobs') then given.starts_at > scenarios.launch_year and not exists (
                select 1 from targets where targets.scenario = given.scenario and targets.area = given.area
            )
            when measure = 'population_ceiling' then areas.is_reference
            else not exists (
                select 1 from {{ ref('capacity_ratios') }} as ratios
                inner join {{ ref('stg_area_ancestors') }} as within using (area)
                where
                    ratios.scenario = given.scenario and within.ancestor = given.area
                    and (ratios.kind = 'homes') = (given.measure = 'vacancy_rate')
            )
        end

),

unmet as (

    select
        scenario,
        area,
        'only ' || {{ whole('-migrants') }} || ' of the ' || {{ whole('-asked') }} || ' who were to leave in ' || year || '-'
        || year_to || ' were there' as detail
    from named
    where migrants - asked >= 0.5
    union all
    select
        scenario,
        area,
        'its population has use for ' || {{ whole("case kind when 'homes' then homes_needed else jobs_supported end") }} || ' '
        || kind || ' in ' || year_to || ', not ' || {{ whole('target') }} as detail
    from targets
    inner join (select * rename (year as year_to) from {{ ref('capacity_needs') }}) as needs using (scenario, area, year_to)
    where abs(case kind when 'homes' then homes_needed else jobs_supported end - target) > 0.5 + 0.001 * target
    union all
    select
        scenario,
        area,
        'it has ' || {{ whole('population') }} || ' people in ' || year_to || ', over its ceiling of ' || {{ whole('ceiling') }}
            as detail
    from {{ ref('ceilings') }}
    inner join (select * rename (year as year_to) from totals) as published using (scenario, area, year_to)
    where population > ceiling + 0.5

),

-- An event can add nobody to an area whose own population, homes or jobs are assumed.
overridden as (

    select scenario, area, events.measure, 'population' as fixed from events
    semi join (
        select * from {{ ref('assumed_counts') }} where measure = 'population' and not has_age
    ) as assumed using (scenario, area, year)
    union
    select scenario, area, events.measure, 'population' as fixed from events
    semi join {{ ref('town_targets') }} as assumed using (scenario, area, year)
    union
    select scenario, area, events.measure, targets.kind as fixed from events
    inner join targets using (scenario, area, year)
    where targets.kind is distinct from {{ capacity_kind() }}

),

-- Assumed migrants of a parent that the what-ifs within it changed after all.
without_room as (

    select scenario, area, year, sum(added.migrants) as migrants
    from added
    semi join (
        select * from {{ ref('assumed_counts') }} where measure = 'net_migrants' and coverage > 0.999999
    ) as assumed using (scenario, area, year)
    semi join (select * from {{ ref('stg_areas') }} where not is_lowest) as parents using (area)
    anti join (select * from {{ ref('later_events') }} where measure = 'net_migrants') as recorded using (scenario, area, year)
    anti join (
        select scenario, tree.area from given inner join tree on given.area = tree.ancestor
    ) as asked using (scenario, area)
    where added.measure != 'migration_change'
    group by all
    having abs(sum(added.migrants)) >= 0.5

),

large as (

    select named.*, totals.population from named
    inner join totals using (scenario, area, year)
    where abs(migrants) > greatest(500, 0.04 * (year_to - year + 1) * totals.population)

),

-- Without counted households or a counted labour force, the launch's rate is only what the built-in rates imply.
uncounted as (

    select scenario, case when built_in.area = tree.area then tree.ancestor else tree.area end as area, is_of_homes
    from (
        select scenario, area, kind = 'households' as is_of_homes from {{ ref('stg_capacity_shares') }}
        semi join {{ ref('stg_capacities') }} as own using (scenario, area)
        group by all
        having count(amount) = 0
    ) as built_in
    inner join tree on built_in.area in (tree.area, tree.ancestor)

),

guessed as (

    select
        scenario,
        area,
        given.measure,
        case given.measure
            when 'vacancy_rate' then 1 - needs.households / needs.homes_needed
            else needs.labour_force * (1 - scenarios.launch_unemployment) / needs.jobs_supported
        end as implied
    from given
    inner join scenarios using (scenario)
    inner join {{ ref('capacity_needs') }} as needs using (scenario, area)
    where
        given.measure in ('vacancy_rate', 'commuting_ratio') and needs.year = scenarios.launch_year and implied is not null
        and (scenario, area, given.measure = 'vacancy_rate') in (
            select (uncounted.scenario, uncounted.area, uncounted.is_of_homes) from uncounted
        )

),

not_apart as (

    select scenario, area, year
    from {{ ref('stg_variants') }} as variants
    inner join scenarios using (scenario)
    inner join totals using (scenario)
    inner join (select * rename (scenario as origin) from totals) as central using (origin, area, year)
    where
        variants.variant is not null and year > scenarios.launch_year
        and (totals.population - central.population) * case variants.variant when 'high' then 1 else -1 end < 1e-6

)

{{ finding('what_if_added', listed('detail')) }} from (
    select
        scenario,
        area,
        {{ whole('sum(migrants)') }} || ' by ' || measure || ' in ' || min(year) || '-' || max(year_to) as detail
    from named
    group by scenario, area, measure
) as sums
group by all
union all
{{ finding('what_if_unused', listed("measure || ' of ' || starts_at")) }} from unused group by all
union all
{{ finding('what_if_not_met', first_of('detail')) }} from unmet group by all
union all
{{ finding('what_if_overridden', first_of("measure || ' adds nobody, as its ' || fixed")) }} from overridden group by all
union all
{{ finding('what_if_without_room', first_of(whole('migrants') ~ " || ' in the step from ' || year")) }} from without_room
group by all
union all
{{ finding('what_if_large', first_of(
    "measure || ' brings ' || " ~ whole('migrants') ~ " || ' net migrants in ' || year || '-' || year_to
    || ' to a population of ' || " ~ whole('population')
)) }} from large group by all
union all
{{ finding('room_made', whole('sum(migrants)')) }} from added
semi join (select * from {{ ref('stg_areas') }} where is_lowest) as lowest using (area)
where measure = 'room'
group by all
having abs(sum(migrants)) >= 0.5
union all
{{ finding('launch_rate_guessed', "min(measure || ' sets out from ' || round(implied, 3))") }} from guessed group by all
union all
{{ finding('variant_fixed', listed('year')) }} from not_apart
anti join (
    select scenario, towns.area, year from not_apart
    inner join (select * from {{ ref('stg_areas') }} where town_depth is not null) as towns on not_apart.area = towns.parent
) as told_above using (scenario, area, year)
group by all
