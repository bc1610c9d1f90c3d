{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('stg_scenarios') }}),

towns as (select * from {{ ref('town_trends') }}),

steps as (select * from {{ ref('town_step') }}),

families as (

    select distinct scenario, family as area, family_count, parent_count, coverage from towns
    where abs(family_count - parent_count) >= 0.5

),

unmet as (

    select scenario, family as area, year, max(total) as total, sum(population) as summed from steps
    where total is not null
    group by all
    having abs(summed - max(total)) >= 0.5

),

given as (

    {% for table in ('births', 'deaths', 'migration', 'life_tables', 'adjustments', 'undercount', 'group_quarters') %}
        select distinct scenario, area, '{{ table }}' as name from {{ study_table(table) }} cross join scenarios
        union all
    {% endfor %}
    select scenario, area, 'assumed ' || measure as name from {{ ref('stg_given_assumptions') }}
    inner join scenarios using (scenario)
    where
        not is_what_if
        and not (measure = 'population' and not has_age and subgroup = 'all' and sex = 'all' and starts_at > launch_year)

),

extremes as (

    select scenario, area, steps.year, towns.counted, steps.population from steps
    inner join towns using (scenario, area)
    anti join {{ ref('town_targets') }} as assumed using (scenario, area)
    anti join {{ ref('stg_what_ifs') }} as asked using (scenario, area)
    where
        steps.year <= towns.launch_year + 30
        and ((counted >= 100 and population < counted / 3) or (population >= 1000 and population > 10 * counted))

)

{{ finding('no_ages', whole('count(*)')) }} from (select scenario, null as area from towns where host is null) as ageless
group by all
union all
{{ finding('ages_borrowed', 'min(host)') }} from towns
anti join {{ ref('town_patterns') }} as own using (scenario, area)
where host is not null
group by all
union all
{{ finding('ages_carried', 'min(ages_year)') }} from {{ ref('town_patterns') }} group by all
union all
{{ finding('trend_weight', "min(round(weight, 2) || case
    when areas_tried is null then ', as set'
    when areas_tried = 0 then ', the cautious default, as no earlier period could test it'
    else ', learned from the earlier periods of ' || " ~ whole('areas_tried') ~ " || ' areas'
end)") }} from (select *, null as area from {{ ref('trend_weights') }}) as weights
semi join (select * from towns where rule = 'damped') as damped using (scenario)
group by all
union all
{{ finding('town_new', 'min(launch_year)') }} from towns where past_years is null and not is_top group by all
union all
{{ finding('no_trend', 'min(launch_year)') }} from towns where past_years is null and is_top group by all
union all
{{ finding('town_break', 'min(' ~ whole('past_population') ~ " || ' to ' || " ~ whole('counted') ~ ')') }} from towns
where is_break and rule = 'damped' and counted > 0
group by all
union all
{{ finding(
    'towns_reconciled', 'min(' ~ whole('family_count') ~ " || ', and its own count is ' || " ~ whole('parent_count') ~ ')'
) }}
from families
where coverage = 1
group by all
union all
{{ finding('towns_differ', 'min(' ~ whole('family_count') ~ " || ', and its own count is ' || " ~ whole('parent_count') ~ ')') }}
from families
where coverage != 1
group by all
union all
{{ finding('towns_not_met', first_of("year || ' add up to ' || " ~ whole('summed') ~ " || ', not ' || " ~ whole('total'))) }}
from unmet
group by all
union all
{{ finding('town_rows_unused', listed('name')) }} from given semi join towns using (scenario, area) group by all
union all
{{ finding(
    'town_extreme', 'max_by(' ~ whole('counted') ~ " || ' people to ' || " ~ whole('population') ~ " || ' in ' || year, year)"
) }}
from extremes
group by all
