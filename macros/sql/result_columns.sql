{# The result tables of lowest-level areas, of parents and of parents' own runs have the same columns. #}
{% macro population_columns() -%}
    scenario, area, year, subgroup, sex, age_from, {{ age_to('age_until') }} as age_to, {{ age_label() }} as age_group,
    population, population_rounded
{%- endmacro %}

{% macro component_columns() -%}
    scenario, area, year, year_to, subgroup, sex, age_from, {{ age_to('age_until') }} as age_to,
    {{ age_label() }} as age_group,
    start_population, births, deaths, net_migrants, in_migrants, out_migrants, transfers, adjustment, end_population
{%- endmacro %}

{# Opens a select that sums `cells` to wider areas or subgroups. The caller joins them, and groups by all. #}
{% macro summed_population(cells, ages, area='cells.area', subgroup='cells.subgroup') -%}
    select
        cells.scenario,
        {{ area }} as area,
        cells.year,
        {{ subgroup }} as subgroup,
        cells.sex,
        {{ ages }},
        sum(cells.population) as population,
        cast(sum(cells.population_rounded) as bigint) as population_rounded
    from {{ cells }} as cells
{%- endmacro %}

{# The sex and ages of `cells`. Households that were given without ages are published for all heads together. #}
{% macro head_columns() -%}
    case when cells.has_ages then cells.sex else 'all' end as sex,
    case when cells.has_ages then cells.age_from else 0 end as age_from,
    case when cells.has_ages and cells.age_from < scenarios.open_age then cells.age_from + scenarios.step_years - 1 end as age_to
{%- endmacro %}

{# The sums of the components of `ledger`. Gross flows are summed only if every row has them. #}
{% macro summed_components() -%}
    sum(ledger.start_population) as start_population,
    sum(ledger.births) as births,
    sum(ledger.deaths) as deaths,
    sum(ledger.net_migrants) as net_migrants,
    case when count(ledger.in_migrants) = count(*) then sum(ledger.in_migrants) end as in_migrants,
    case when count(ledger.out_migrants) = count(*) then sum(ledger.out_migrants) end as out_migrants,
    sum(ledger.transfers) as transfers,
    sum(ledger.adjustment) as adjustment,
    sum(ledger.end_population) as end_population
{%- endmacro %}
