{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('stg_scenarios') }}),

census as (

    select
        census.*,
        census.year = scenarios.launch_year as is_launch
    from {{ base_ref('census') }} as census
    inner join scenarios using (scenario)

),

sexes as (

    select
        scenario,
        area,
        sex
    from census
    where is_launch
    group by all
    having sum(population) = 0

)

{{ finding('ages_split', listed(age_label())) }} from {{ base_ref('age_splits') }} where spans_groups group by all
union all
{{ finding('groups_split', listed('year')) }} from {{ base_ref('population_by_age') }}
anti join (select * from {{ ref('stg_groups') }} where is_itself) as members using (subgroup, sex)
group by all
union all
{{ finding('census_moved', 'min(counted_year)') }} from {{ base_ref('history_counts') }} where counted_year != year group by all
union all
{{ finding('one_sex', "coalesce(nullif(" ~ listed('sex') ~ ", 'female, male'), 'at all')") }} from sexes group by all
union all
{{ finding('group_quarters_capped', whole('sum(given_group_quarters - group_quarters)')) }} from census
where given_group_quarters > group_quarters + 1e-6
group by all
union all
{{ finding('correction_floored', listed('year')) }} from census where corrected = 0 and population > 0 group by all
union all
{{ finding('events_extended', listed("replace(event || ' in ' || period, 'in deaths ', '')")) }}
from {{ base_ref('event_totals') }}
semi join (
    select scenario, area, period, 'deaths' as event from {{ base_ref('history_periods') }}
    union all
    select scenario, area, period, 'births' as event from {{ base_ref('history_periods') }}
    where not is_stand_in
    union all
    select scenario, area, period, 'births' as event from {{ base_ref('fertility_periods') }}
) as used using (scenario, area, period, event)
where coverage < 0.999
group by all
union all
{{ finding('children_incomplete', listed('missing')) }} from (
    select scenario, area, replace(event, '_', ' ') as missing from {{ base_ref('event_totals') }}
    where is_scaled_up and event != 'international_migrants'
    union all
    select scenario, ancestor as area, 'the population of ' || year as missing
    from ({{ areas_to_sum(base_ref('population_records'), 'scenario, year') }}) as sources
    where coverage < 1 - 1e-9
) as gaps
group by all
union all
{{ finding('boundaries_changed', listed('old_area')) }} from {{ ref('stg_area_changes') }} cross join scenarios group by all
union all
{{ finding('horizon_extended', 'horizon_year') }} from (select *, null as area from scenarios) as whole_study
where horizon_year != asked_horizon_year
