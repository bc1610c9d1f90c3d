{#
    Shares each row of `totals` among the `cells` that it covers, in proportion to `weight`.

    Both have the columns in `on`, and subgroup, sex, age_from and age_until. A total may name any label of
    stg_groups and any span of ages. `also_by` lists further columns that tell cells apart.
    Gives the cells with one more column, `name`, which is null where no total covers them.
#}
{% macro prorate(totals, amount, cells, weight, on, name, also_by=[]) -%}
    {%- set key = (on + also_by + ['subgroup', 'sex', 'age_from']) | join(', ') -%}
    with covered as (
        select
            cells.*,
            totals.total_id,
            totals.total_amount,
            members.is_counted as is_summed,
            -- The speck shares a total evenly among cells that all weigh nothing.
            (cells.{{ weight }} + 1e-18) * {{ age_overlap('cells', 'totals') }}
            / (cells.age_until - cells.age_from) as cell_weight
        from (select *, {{ amount }} as total_amount, row_number() over () as total_id from {{ totals }}) as totals
        inner join {{ ref('stg_groups') }} as members
            on totals.subgroup = members.given_subgroup and totals.sex = members.given_sex
        inner join {{ cells }} as cells
            on
                members.subgroup = cells.subgroup and members.sex = cells.sex
                {% for column in on -%} and totals.{{ column }} = cells.{{ column }} {% endfor %}
                and totals.age_from < cells.age_until and totals.age_until > cells.age_from
    ),

    parts as (
        select
            {{ key }},
            total_amount * (cell_weight / sum(case when is_summed then cell_weight end) over (partition by total_id))
                as part
        from covered
    )

    select
        cells.*,
        shares.share as {{ name }}
    from {{ cells }} as cells
    left join (select {{ key }}, sum(part) as share from parts group by {{ key }}) as shares using ({{ key }})
{%- endmacro %}

{# The `cells`, with `value` scaled to the `totals` that cover it, and unchanged where none does. #}
{% macro scale_to(totals, amount, cells, value, on, also_by=[]) -%}
    select * exclude (scaled) replace (coalesce(scaled, {{ value }}) as {{ value }})
    from ({{ prorate(totals, amount, cells, value, on, 'scaled', also_by) }}) as prorated
{%- endmacro %}
