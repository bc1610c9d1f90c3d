-- Each count of a facility by subgroup, sex and age group. What a row leaves open is filled in by the people of the
-- area's nearest census, each as likely to be a resident as people of that age are for the facility's kind.
with

usable as (

    select
        scenarios.scenario,
        given.*,
        row_number() over () as row_id,
        given.age_until - given.age_from = {{ end_of_life() }} as has_no_age
    from {{ ref('stg_group_quarters') }} as given
    inner join {{ ref('base_scenarios') }} as scenarios
        on case when given.is_projected then not scenarios.is_backtest else given.year <= scenarios.launch_year end

),

counts as (select * rename (year as counted_year) from {{ ref('population_counts') }}),

nearest as (

    select
        scenario,
        area,
        given.year,
        first(counted.counted_year order by abs(counted.counted_year - given.year), counted.counted_year) as counted_year
    from (select distinct scenario, area, year from usable) as given
    inner join (select distinct scenario, area, counted_year from counts) as counted using (scenario, area)
    group by all

),

covered as (

    select
        usable.* exclude (subgroup, sex, age_from, age_until, population),
        counted_year,
        counts.subgroup,
        counts.sex,
        counts.age_from,
        members.is_counted,
        usable.population as total,
        counts.population as people,
        counts.age_until - counts.age_from as width,
        greatest(usable.age_from, counts.age_from) as first_age,
        least(usable.age_until, counts.age_until) as end_age
    from usable
    inner join nearest using (scenario, area, year)
    inner join counts using (scenario, area, counted_year)
    inner join {{ ref('stg_groups') }} as members
        on
            usable.subgroup = members.given_subgroup and usable.sex = members.given_sex
            and counts.subgroup = members.subgroup and counts.sex = members.sex
    where {{ age_overlap('usable', 'counts') }} > 0

),

rates as (

    select
        spans.*,
        sum(ages.rate * {{ overlap('spans.first_age', 'spans.end_age', 'ages.age_from', 'ages.age_until') }}) as rate
    from (select distinct kind, first_age, end_age from covered) as spans
    inner join {{ ref('group_quarters_ages') }} as ages
        on spans.kind = ages.kind and spans.first_age < ages.age_until and spans.end_age > ages.age_from
    group by all

),

shared as (

    select
        covered.*,
        (people + 1e-9) * (end_age - first_age) / width as room,
        -- With neither a kind nor an age, residents are adults.
        (people + 1e-9) / width * case
            when kind = 'none' and has_no_age then greatest(end_age - greatest(first_age, 18), 0)
            else coalesce(rates.rate, 0)
        end as likely,
        {{ control('0', 'total', by='row_id', weight='likely * 1e6', fallback='room', counted='is_counted') }} as first_share
    from covered
    left join rates using (kind, first_age, end_age)

),

-- A large facility can overfill its likeliest ages. The rest then go where there is room.
filled as (

    select
        *,
        case when is_projected then first_share else least(first_share, people) end as within_count,
        {{ control(
            'within_count', 'total', by='row_id',
            weight='greatest(people - within_count, 0) * first_share / (people + 1e-9)', fallback='first_share',
            counted='is_counted'
        ) }} as residents
    from shared

),

cells as (

    select
        scenario,
        area,
        facility,
        opened,
        year,
        is_projected,
        counted_year,
        subgroup,
        sex,
        age_from,
        sum(residents) as residents,
        max(people) as people,
        bool_or(kind = 'none' and has_no_age) as is_taken_for_adults
    from filled
    group by all

)

select * from cells
