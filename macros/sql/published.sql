{# What is published for areas of every level: the lowest level's own run, and its sums. #}
{% macro published_population() -%}
    (
        select * exclude (is_lowest) from {{ ref('projected_population') }} where is_lowest
        union all by name select * from {{ ref('summed_population') }}
    )
{%- endmacro %}

{% macro published_ledger() -%}
    (
        select * from {{ ref('ledger') }} where area in (select area from {{ ref('stg_areas') }} where is_lowest)
        union all by name select * from {{ ref('summed_ledger') }}
    )
{%- endmacro %}

{# The subgroups that make up each subgroup, each combined group and all together. #}
{% macro group_members() -%}
    (select given_subgroup, subgroup from {{ ref('stg_groups') }} where is_counted and given_sex = 'female')
{%- endmacro %}

{# The pieces of the step's population, as a census would count them. #}
{% macro cohort_population() -%}
    select scenario, area, launch_year as year, subgroup, sex, age_from, population from {{ ref('launch_cells') }}
    union all
    select scenario, area, year_to as year, subgroup, sex, age_from, counted_population as population
    from {{ ref('cohort_step') }}
    union all
    select scenario, area, year, subgroup, sex, least(age_from, areas.open_age) as age_from, held as population
    from {{ base_ref('group_quarters_by_step') }}
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    where year > areas.launch_year
{%- endmacro %}

{# The same with the towns: the method's own run. #}
{% macro own_population() -%}
    {{ cohort_population() }}
    union all
    select scenario, area, year, subgroup, sex, age_from, population from {{ keyed('town_cells') }} as towns
{%- endmacro %}

{# The people whom the what-ifs have added by the end of each step, in the same columns. #}
{% macro added_population() -%}
    select scenario, area, year_to as year, subgroup, sex, age_from, end_population as population
    from {{ keyed('what_if_ledger') }} as added
{%- endmacro %}
