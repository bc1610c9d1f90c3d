{# Bear. The babies of each series, from the women among `cohorts`, as the rates give them and as they are controlled. #}
{% macro bear(cohorts) -%}
    with by_mother as (
        select
            series as mother_series,
            sum(
                births_per_start * size + births_per_death * {{ cohort_deaths() }}
                + births_per_end * {{ not_negative('size + migrants + transfers - ' ~ cohort_deaths()) }}
            ) as births
        from {{ cohorts }} as women
        inner join (
            select series, age_from, births_per_start, births_per_end, births_per_death from {{ cohort_rates() }} as rates
            where births_per_start + births_per_end > 0 and age_from > 0
        ) as fertility using (series, age_from)
        group by series
    ),

    by_sex as (
        select series, year, 0 as age_from, sex_share, has_own_fertility, coalesce(by_mother.births, 0) * sex_share as own_births
        from rules
        left join by_mother using (mother_series)
    ),

    babies as (
        select by_sex.*, own_births + coalesce(changed.gain, 0) as births
        from by_sex
        left join ({{ group_changes('by_sex', 'own_births', 'birth_share') }}) as changed using (series, age_from)
    )

    {{ controlled('babies', 'births', fallback='sex_share', is_held='has_own_fertility') }}
{%- endmacro %}
