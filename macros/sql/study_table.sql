{# An input table, with its scenarios, areas, subgroups and sexes as keys. #}
{% macro study_table(name) -%}
    {%- set casts = [] -%}
    {%- for label in input_columns(name).replace(',', ' ').split() -%}
        {%- for key in ('scenario', 'area', 'subgroup', 'sex') if label in key_columns(key).split() -%}
            {%- do casts.append(as_key(key, label) ~ ' as ' ~ label) -%}
        {%- endfor -%}
    {%- endfor -%}
    (select * replace ({{ casts | join(', ') }}) from {{ given_table(name) }})
{%- endmacro %}

{#
    A project that installs this one names its own tables in vars such as cohortcast_population.
    They may lack optional columns and have any type that can be cast. The tables that it does not name are then empty.
#}
{% macro given_table(name) -%}
    {%- set own = var('cohortcast_' ~ name, '') -%}
    {%- if own or var('cohortcast_population', '') -%}
        {%- set casts, blanks = [], [] -%}
        {%- for column in input_columns(name).split(',') -%}
            {%- set label, _, type = (column | trim).partition(':') -%}
            {%- do casts.append('cast("' ~ label ~ '" as ' ~ (type or 'varchar') ~ ') as "' ~ label ~ '"') -%}
            {%- do blanks.append('null as "' ~ label ~ '"') -%}
        {%- endfor -%}
        (
            select {{ casts | join(', ') }}
            from (select {{ blanks | join(', ') }} where false {% if own %} union all by name select * from {{ own }} {% endif %})
        )
    {%- else -%}
        {{ ref('cohortcast', name) }}
    {%- endif -%}
{%- endmacro %}

{# The columns of a table, which are text unless a type follows the name. With no name, the tables. #}
{% macro input_columns(name=none) -%}
    {%- set tables = {
        'settings': 'scenario, setting, value',
        'areas': 'area, name, parent, level, is_reference, land_area:double',
        'area_changes': 'old_area, area, year:integer, weight:double',
        'subgroups': 'subgroup, name, part_of, overlaps',
        'population': 'area, year:integer, subgroup, sex, age, population:double',
        'births': 'area, year:integer, period_start:date, period_end:date, subgroup, sex, mother_age, births:double',
        'deaths': 'area, year:integer, period_start:date, period_end:date, subgroup, sex, age, cohort_age, deaths:double',
        'migration': 'area, year:integer, period_start:date, period_end:date, subgroup, sex, age, cohort_age, stream,
            net_migrants:double, in_migrants:double, out_migrants:double',
        'life_tables': 'is_projected, area, year:integer, subgroup, sex, age, person_years:double, survivors:double,
            death_probability:double, death_rate:double, years_lived_by_dying:double',
        'adjustments': 'area, year:integer, subgroup, sex, age, change:double',
        'undercount': 'area, year:integer, subgroup, sex, age, undercount_rate:double',
        'group_quarters': 'is_projected, area, year:integer, facility, kind, opened:integer, subgroup, sex, age,
            population:double',
        'assumptions': 'scenario, area, year:integer, year_to:integer, subgroup, sex, age, to_subgroup, measure, value:double',
        'target_sharing': 'scenario, year:integer, year_to:integer, past_year:integer, past_year_to:integer, rule',
        'households': 'scenario, area, year:integer, subgroup, sex, age, household_type, households:double,
            headship_rate:double',
        'household_sizes': 'area, year:integer, household_type, size, households:double, population:double',
        'traits': 'scenario, area, year:integer, trait, unit, subgroup, sex, age, count:double, share:double, multiple:double',
        'education': 'area, year:integer, subgroup, sex, age, level:integer, population:double',
        'housing': 'area, year:integer, housing_units:double, households:double',
        'employment': 'area, year:integer, jobs:double, labour_force:double',
        'age_bands': 'band, age',
        'reading_notes': 'severity, code, area, message',
        'reading_shapes': 'area, geojson, wkt, outline',
    } -%}
    {{ tables[name] if name else tables | join(' ') }}
{%- endmacro %}

{# An input table, with the rows of each scenario repeated for its variants. #}
{% macro with_variants(name) -%}
    (
        select given.* replace (coalesce(variants.scenario, given.scenario) as scenario)
        from {{ study_table(name) }} as given
        left join {{ ref('stg_variants') }} as variants on given.scenario = variants.origin
    )
{%- endmacro %}
