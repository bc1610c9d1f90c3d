-- Migrant targets from the top down. A top area's is its past average. Its children share it, starting from their own
-- net migrants in the chosen past period. One pass for each level, and one more for steps that repeat an earlier one.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, year integer, subgroup varchar, sex varchar, target double,
        is_binding boolean'
) }}

with

every_span as (

    select
        scenario,
        area,
        spans.year,
        spans.period,
        spans.rule,
        spans.purpose,
        areas.parent,
        areas.projected_depth,
        spans.repeated_step
    from {{ base_ref('migration_spans') }} as spans
    cross join {{ ref('stg_cohort_areas') }} as areas
    where spans.purpose != 'recent' and not areas.is_reference
    qualify spans.purpose = case
        when areas.projected_depth = 0 then 'average'
        else max(spans.purpose) over (partition by scenario, area, spans.year)
    end

),

spans as (

    select
        *,
        cast(dense_rank() over (order by projected_depth, repeated_step nulls first) as integer) as pass
    from every_span
    qualify pass = {{ next_pass(this) }}

),

assumed as (

    select
        counts.scenario,
        counts.area,
        counts.year,
        members.subgroup,
        members.sex,
        members.is_counted,
        counts.assumption,
        counts.household_total as assumed_total,
        counts.coverage as assumed_coverage
    from {{ ref('assumed_counts') }} as counts
    inner join {{ ref('stg_groups') }} as members
        on counts.subgroup = members.given_subgroup and counts.sex = members.given_sex
    where counts.measure = 'net_migrants' and not counts.has_age
    qualify row_number() over (
        partition by counts.scenario, counts.area, counts.year, members.subgroup, members.sex
        order by members.detail desc, counts.assumption
    ) = 1

),

started as (

    select
        spans.*,
        subgroup,
        sex,
        past.population,
        past.turnover,
        -- Nothing changes for ten years. Over ten more the domestic trend comes in, and the recent years fade out.
        {{ clamp('(year + scenarios.step_years / 2 - scenarios.launch_year - 10) / 10', 0, 1) }} as progress,
        scenarios.step_years * case
            when spans.purpose = 'sharing' then past.yearly
            else
                past.yearly + progress * (scenarios.domestic_migration_factor - 1) * past.domestic
                + (1 - progress) * scenarios.recent_weight * coalesce(recent.yearly - past.yearly, 0)
        end as undamped,
        -- Men and women bear the damping together. Where one sex gained and the other lost, multiplying each would let
        -- more migrants bring fewer mothers, and so a smaller population.
        coalesce(repeated.target, {{ control(
            'undamped', 'scenarios.migration_damping * sum(undamped) over (partition by scenario, area, year, subgroup)',
            by='scenario, area, year, subgroup', weight='past.turnover', fallback='abs(undamped)'
        ) }}) as past_migrants,
        parents.target as parent_target,
        coalesce(parents.is_binding, false) as is_parent_binding
    from spans
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('past_migrants') }} as past using (scenario, area, period)
    left join (
        select scenario, area, subgroup, sex, yearly from {{ ref('past_migrants') }}
        where period like 'latest %' and source in ('recorded', 'residual')
    ) as recent using (scenario, area, subgroup, sex)
    left join (select scenario, area as parent, year, subgroup, sex, target, is_binding from {{ this }}) as parents
        using (scenario, parent, year, subgroup, sex)
    left join (select scenario, area, year as repeated_step, subgroup, sex, target from {{ this }}) as repeated
        using (scenario, area, repeated_step, subgroup, sex)

),

-- An assumed total is split among subgroups and sexes as two K would split it.
given as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        {{ control(
            'past_migrants', filled_total('past_migrants', 'assumed', by='assumption'), by='assumption',
            weight='turnover', fallback='population + 1', counted='is_counted'
        ) }} as assumed_target
    from started
    inner join assumed using (scenario, area, year, subgroup, sex)

),

-- Under an assumed total, siblings make room for one that has an assumption of its own.
marked as (

    select
        started.*,
        narrowest.assumed_target,
        started.is_parent_binding and narrowest.assumed_target is not null as is_held,
        case when is_held then narrowest.assumed_target else started.past_migrants end as start_from,
        case when started.rule != 'own' or started.is_parent_binding then started.parent_target end as total
    from started
    left join given as narrowest using (scenario, area, year, subgroup, sex)

),

weighed as (

    select
        *,
        case
            when is_held then 0
            -- Losses can be held only while the gains can make up the rest.
            when
                rule = 'hold_losses' and start_from < 0
                and max(case when not is_held then start_from end) over siblings > 0
                and total >= sum(case when is_held or start_from < 0 then start_from end) over siblings
                then 0
            -- One factor serves only if it is positive and modest, and else would turn gains to losses or blow both up.
            when
                rule = 'proportional' and (total - sum(case when is_held then start_from else 0 end) over siblings)
                / nullif(sum(case when not is_held then start_from end) over siblings, 0) between 0 and 3
                then start_from * sign(sum(case when not is_held then start_from end) over siblings)
            else abs(start_from)
        end as weight
    from marked
    window siblings as (partition by scenario, parent, year, subgroup, sex)

),

targets as (

    select
        pass,
        scenario,
        area,
        year,
        subgroup,
        sex,
        period,
        repeated_step,
        past_migrants,
        {{ control(
            'start_from', 'total', by='scenario, parent, year, subgroup, sex',
            weight='weight', fallback='case when is_held then 0 else population + 1 end'
        ) }} as worked_target,
        coalesce(assumed_target, worked_target) as target,
        assumed_target is not null as is_assumed,
        is_assumed or is_parent_binding as is_binding
    from weighed

)

select * from targets
