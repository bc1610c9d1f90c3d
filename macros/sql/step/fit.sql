{# The migrants that each group of `cohorts` should have: its target, within the limits of loss and gain. #}
{% macro migrant_aims(cohorts) -%}
    select
        target_group,
        sum(case when target_counted then migrants end) as all_migrants,
        sum(abs(migrants)) as all_turnover,
        sum(size * survival_ratio) as all_survivors,
        sum(case when target_counted then size * survival_ratio end) as counted_survivors,
        sum(case when target_counted and is_fitted then greatest(migrants, 0) end) as all_gains,
        sum(case when target_counted and is_fitted then model_movers end) as all_movers,
        -- A loss that is held as a rate shrinks with the population.
        coalesce(case when max(target_total) < 0 then
            {{ divide('sum(case when age_from > 0 then size end)', 'max(size_behind_loss)') }}
        end, 1) as target_scale,
        -- A target that names only part of the step leaves the rest to the rates.
        max(target_total) * target_scale + (1 - max(target_coverage)) * all_migrants as free_target,
        -- A loss held as a count would empty a shrinking area, and a gain held as a rate would compound without end.
        case
            when coalesce(free_target, all_migrants) < -max(loss_limit) * all_survivors then -max(loss_limit) * all_survivors
            when coalesce(free_target, all_migrants) > max(gain_limit) * all_survivors then max(gain_limit) * all_survivors
        end as limited_target,
        coalesce(limited_target, free_target) as target,
        greatest(target - all_migrants - 0.05 * max(rules.step_years) * counted_survivors, 0) as flood
    from {{ cohorts }} as cohorts
    inner join rules using (series)
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
    group by target_group
{%- endmacro %}

{# The migrants of the `cohorts` whose group has one of the `aims`, fitted to it. #}
{% macro fit_migrants(cohorts, aims) -%}
    with weighed as (
        select
            series,
            age_from,
            target_group,
            target_counted,
            target,
            is_fitted,
            size,
            size * survival_ratio as survivors,
            -- Those who are there cannot give their ages to a flood. Beyond a twentieth of them a year, newcomers have the
            -- ages that gained in the past, topped up with a hundred typical movers.
            migrants + coalesce(case when is_fitted then
                flood * (greatest(migrants, 0) + 100 * model_movers / all_movers) / (all_gains + 100)
            end, 0) as with_newcomers,
            -- Two K moves each cohort in proportion to its migrants, and one K in proportion to its survivors.
            case
                when not is_fitted then 0
                when one_k_share = 0 then abs(migrants)
                when one_k_share = 1 then survivors
                else (1 - one_k_share) * abs(migrants) * all_survivors + one_k_share * survivors * all_turnover
            end as weight,
            case when is_fitted then (size + 1) * model_migration_rate else 0 end as typical
        from {{ cohorts }} as cohorts
        inner join rules using (series)
        inner join {{ aims }} as aims using (target_group)
        inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
        where target is not null
    ),

    -- A cohort cannot lose more than its survivors. The others then lose that much more, each by what it has left.
    floored as (
        select *, case when is_fitted then greatest(aimed, -survivors) else aimed end as possible
        from ({{ with_control(
            'weighed', 'aimed', 'with_newcomers', 'target', by='target_group', weight='weight', fallback='typical',
            counted='target_counted'
        ) }}) as on_target
    )

    select series, age_from, fitted_migrants
    from ({{ with_control(
        'floored', 'fitted_migrants', 'possible', 'target', by='target_group',
        weight='case when is_fitted then survivors + possible else 0 end',
        fallback='case when is_fitted then size + 1 else 0 end', counted='target_counted'
    ) }}) as fitted
{%- endmacro %}
