-- Every scenario, area, subgroup and sex that the study names, and the sources of rates.
-- Each kind becomes an enum, which as_key() casts to.
{{ config(post_hook={'transaction': false, 'sql': "
    {% for key in ('scenario', 'area', 'subgroup', 'sex', 'source') %}
        create or replace type {{ key_type(this, key) }} as enum (
            select label from {{ this }} where key = '{{ key }}' order by label
        );
    {% endfor %}
"}) }}

select 'scenario' as key, 'base' as label
union select 'subgroup', 'all'
union select 'sex', unnest(['all', 'female', 'male'])
union select 'source', unnest([
    'assumption', 'assumed above', 'built-in', 'child-woman ratio', 'constant', 'general rate', 'history', 'life expectancy',
    'life tables', 'none', 'parent', 'recorded', 'regression', 'residual', 'total fertility'
])
{%- for table in ('settings', 'assumptions', 'target_sharing') %}
    union select distinct 'scenario', coalesce(scenario, 'base') || '_' || variant from {{ given_table(table) }}
    cross join (select distinct variant from {{ ref('variant_changes') }}) as variants
    where exists (select 1 from {{ given_table('settings') }} where setting = 'variants')
{%- endfor %}
{%- for table in input_columns().split() %}
    {%- for column in input_columns(table).replace(',', ' ').split() %}
        {%- for key in ('scenario', 'area', 'subgroup', 'sex') if column in key_columns(key).split() %}
            union select distinct '{{ key }}', {{ column }} from {{ given_table(table) }} where {{ column }} is not null
        {%- endfor %}
    {%- endfor %}
{%- endfor %}
