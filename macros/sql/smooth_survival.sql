{#
    Makes survival_ratio fall from ages 10-14 on, and be higher for women than for men. `by` names a pair of `schedules`,
    one for each sex. A pair that already has both qualities gives no rows.
#}
{% macro smooth_survival(schedules, by) -%}
    {%- set windows -%}
        window
            younger as (partition by {{ by }}, sex, is_ordered order by age_from),
            older as (partition by {{ by }}, sex, is_ordered order by age_from rows between current row and unbounded following)
    {%- endset -%}
    with pairs as (
        select
            {{ by }},
            age_from,
            max(age_until) as age_until,
            max(case when sex = 'male' then survival_ratio end) as of_men,
            max(case when sex = 'female' then survival_ratio end) as of_women
        from {{ schedules }}
        group by {{ by }}, age_from
    ),

    disordered as (
        select distinct {{ by }}
        from pairs
        left join (
            select {{ by }}, age_until as age_from, of_men as younger_men, of_women as younger_women
            from pairs
            where age_from >= 10
        ) as before using ({{ by }}, age_from)
        where of_men > younger_men or of_women > younger_women or of_women < power(of_men, 0.99)
    ),

    logged as (
        select
            {{ by }}, sex, age_from, age_until, survival_ratio,
            age_from >= 10 as is_ordered,
            ln(-ln({{ clamp('survival_ratio', 1e-12, '1 - 1e-9') }})) as level
        from {{ schedules }}
        semi join disordered using ({{ by }})
    ),

    bounded as (
        select
            *,
            max(level) over younger as highest_before,
            min(level) over older as lowest_after
        from logged
        {{ windows }}
    ),

    -- An age is in order if nothing younger lies above it and nothing older below. The ends anchor the rest.
    anchored as (
        select
            *,
            case
                when highest_before = lowest_after then level
                when age_from = 10 then lowest_after
                when age_until = {{ end_of_life() }} then highest_before
            end as anchor
        from bounded
    ),

    bracketed as (
        select
            *,
            max(anchor) over younger as anchor_before,
            max(case when anchor is not null then age_from end) over younger as age_before,
            min(anchor) over older as anchor_after,
            min(case when anchor is not null then age_from end) over older as age_after
        from anchored
        {{ windows }}
    ),

    falling as (
        select
            {{ by }}, sex, age_from,
            case
                when not is_ordered or highest_before = lowest_after then survival_ratio
                else exp(-exp(coalesce(
                    anchor, anchor_before + (anchor_after - anchor_before) * (age_from - age_before) / (age_after - age_before)
                )))
            end as survival_ratio
        from bracketed
    )

    -- Women's mortality is held to 99% of men's at most.
    select falling.* replace (
        case when sex = 'male' then survival_ratio else greatest(survival_ratio, power(men.male_ratio, 0.99)) end as survival_ratio
    )
    from falling
    left join (select {{ by }}, age_from, survival_ratio as male_ratio from falling where sex = 'male') as men
        using ({{ by }}, age_from)
{%- endmacro %}
