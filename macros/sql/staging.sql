{# The columns that say who a row of a study table is about. #}
{% macro stage_who(age='age') -%}
    coalesce(subgroup, {{ as_key('subgroup', "'all'") }}) as subgroup,
    coalesce(sex, {{ as_key('sex', "'all'") }}) as sex,
    {{ age_from(age) }} as age_from,
    {{ age_until(age) }} as age_until
{%- endmacro %}

{# Rows of one layer break a count down in the same way. The higher the number, the finer the breakdown. #}
{% macro layer() -%}
    (
        4 * cast(age_until - age_from < {{ end_of_life() }} as integer)
        + 2 * cast(subgroup != 'all' as integer) + cast(sex != 'all' as integer)
    )
{%- endmacro %}

{# The `counts` without the rows of a combined group whose parts are given too, since those rows are subtotals. #}
{% macro without_subtotals(counts, by) -%}
    select * from {{ counts }}
    anti join (
        select distinct {{ by }}, subgroups.part_of as subgroup
        from {{ counts }}
        inner join {{ study_table('subgroups') }} as subgroups using (subgroup)
    ) as combined using ({{ by }}, subgroup)
{%- endmacro %}

{# The rows of `counts` that no finer row overlaps, brought to the level of their subtotals and then of their total. #}
{% macro breakdown_at_level(counts, value, by) -%}
    with layered as (select *, {{ layer() }} as layer from {{ counts }}),

    numbered as (
        select
            *,
            row_number() over (order by {{ by }}, subgroup, sex, age_from, age_until) as row_id,
            max(case when layer = 0 then {{ value }} end) over (partition by {{ by }}) as level,
            subgroup not in (select subgroup from {{ ref('stg_groups') }} where not is_additive) as is_counted
        from ({{ without_subtotals('layered', by ~ ', layer') }}) as kept
    ),

    cells as (
        select numbered.* replace (members.subgroup as subgroup, members.sex as sex)
        from numbered
        inner join {{ ref('stg_groups') }} as members
            on numbered.subgroup = members.given_subgroup and numbered.sex = members.given_sex
    ),

    pairs as (
        select
            fine.row_id,
            coarse.row_id as coarse_id,
            coarse.layer as coarse_layer,
            coarse.{{ value }} as subtotal,
            coarse.layer > 0 and coarse.layer & fine.layer = coarse.layer
            and coarse.age_from <= fine.age_from and coarse.age_until >= fine.age_until as is_subtotal
        from cells as coarse
        inner join cells as fine using ({{ by }}, subgroup, sex)
        where coarse.layer < fine.layer and {{ age_overlap('coarse', 'fine') }} > 0
    ),

    finest as (
        select * from numbered
        left join (
            select row_id, max_by(coarse_id, coarse_layer) as subtotal_id, max_by(subtotal, coarse_layer) as subtotal
            from pairs
            where is_subtotal
            group by row_id
        ) as nearest using (row_id)
        where row_id not in (select coarse_id from pairs)
    ),

    on_subtotals as (
        select * replace (
            {{ control(value, 'subtotal', 'subtotal_id', weight='abs(' ~ value ~ ')', fallback='1', counted='is_counted') }}
                as {{ value }}
        )
        from finest
    )

    select * exclude (layer, row_id, level, is_counted, subtotal_id, subtotal) replace (
        {{ control(value, 'level', by, weight='abs(' ~ value ~ ')', fallback='1', counted='is_counted') }} as {{ value }}
    )
    from on_subtotals
{%- endmacro %}

{# The rows of a study `table` on today's boundaries, with their `counts` shared out as stg_area_changes says. #}
{% macro on_current_boundaries(table, counts, year='given.year') -%}
    select given.* replace (
        coalesce(changes.area, given.area) as area
        {%- for count in counts -%}
            , given.{{ count }} * coalesce(changes.weight, 1) as {{ count }}
        {%- endfor %}
    )
    from {{ table }} as given
    left join {{ ref('stg_area_changes') }} as changes on given.area = changes.old_area and {{ year }} < changes.year
{%- endmacro %}

{% macro is_labour_force(series='series') -%}
    regexp_matches(lower({{ series }}), '^trait labou?r[ _]?force$')
{%- endmacro %}

{# What a measure of assumptions is about. #}
{% macro capacity_kind() -%}
    case when measure in ('housing_units', 'new_homes') then 'homes' when measure in ('jobs', 'new_jobs') then 'jobs' end
{%- endmacro %}
