-- The people whom shares are taken of: the method's own run, and the population at each observation.
with

scenarios as (select * from {{ ref('stg_scenarios') }} semi join {{ ref('stg_shares') }} as given using (scenario)),

quarters as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        least(cells.age_from, scenarios.open_age) as age_from,
        sum(cells.residents) as residents
    from {{ base_ref('group_quarters_by_step') }} as cells
    inner join scenarios using (scenario)
    group by all

),

own as (

    select scenario, area, year, subgroup, sex, age_from, sum(population) as population from ({{ own_population() }}) as pieces
    semi join scenarios using (scenario)
    semi join (select * from {{ ref('stg_areas') }} where is_lowest) as areas using (area)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

),

-- A town has its share of its host's group quarters.
residents as (

    select
        scenario, own.area, year, subgroup, sex, age_from,
        quarters.residents * case when areas.host is null then 1 else own.population / nullif(
            sum(own.population) over (partition by scenario, cohort_area, year, subgroup, sex, age_from), 0
        ) end as residents
    from own
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join (select * rename (area as cohort_area) from quarters) as quarters
        using (scenario, cohort_area, year, subgroup, sex, age_from)

),

published as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        cells.population,
        -- Prisons and halls keep their size, but care homes grow with the old.
        greatest(cells.population - coalesce(quarters.residents, 0) * case
            when age_from < scenarios.institutional_share_age then 1
            else coalesce({{ divide('cells.population', 'first(cells.population) over since_launch') }}, 1)
        end, 0) as household_population
    from own as cells
    inner join scenarios using (scenario)
    left join residents as quarters using (scenario, area, year, subgroup, sex, age_from)
    window since_launch as (partition by scenario, area, subgroup, sex, age_from order by year)

),

dates as (

    select distinct scenario, area, year, first_census from {{ ref('share_observations') }}
    anti join published using (scenario, area, year)

),

members as (select subgroup, sex from {{ ref('stg_groups') }} where is_itself and is_additive),

censuses as (

    select
        *,
        lead(year) over (partition by scenario, area order by year) as next_year
    from (select distinct scenario, area, year from {{ base_ref('census') }} semi join dates using (scenario, area)) as counted

),

-- A date between two censuses lies on the line between them, and any other takes the nearest.
weights as (

    select
        scenario,
        area,
        dates.year as at_year,
        coalesce(greatest(dates.year - censuses.year, 0) / (censuses.next_year - censuses.year), 0) as progress,
        unnest([censuses.year, censuses.next_year]) as year,
        unnest([1 - progress, progress]) as weight
    from dates
    inner join censuses using (scenario, area)
    where greatest(dates.year, dates.first_census) >= censuses.year and dates.year < coalesce(censuses.next_year, 9999)

),

counted as (

    select
        scenario,
        area,
        weights.at_year as year,
        subgroup,
        sex,
        least(census.age_from, scenarios.open_age) as age_from,
        sum(weights.weight * census.population) as population,
        sum(weights.weight * (census.population - census.group_quarters)) as household_population
    from weights
    inner join {{ base_ref('census') }} as census using (scenario, area, year)
    inner join scenarios using (scenario)
    semi join members using (subgroup, sex)
    group by all

),

-- A reference area without a population can still lend shares, for which these are only weights.
uncounted as (

    select
        scenario,
        dates.area,
        dates.year,
        members.subgroup,
        sex,
        least(model.age // scenarios.step_years * scenarios.step_years, scenarios.open_age) as age_from,
        sum(model.person_years) as population,
        sum(model.person_years) as household_population
    from dates
    inner join scenarios using (scenario)
    cross join members
    inner join {{ ref('model_schedules') }} as model using (sex)
    where dates.first_census is null
    group by all

)

select *, true as is_published from published
union all
select *, false as is_published from counted
union all
select *, false as is_published from uncounted
