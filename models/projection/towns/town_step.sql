-- Each town's total, a pass behind its parent's. The first pass brings the launch counts to the parent's.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, year integer, population double, extrapolated double'
) }}

with

last_pass as (select * from {{ this }} where pass = {{ next_pass(this) }} - 1),

towns as (

    select
        inputs.*,
        inputs.step * inputs.step_years as years,
        -- The people of events are kept apart, or they would draw more of the parent's change.
        greatest(earlier.population - inputs.extra_before, 0) as start_population,
        earlier.extrapolated as extrapolated_before,
        case when not inputs.is_top then coalesce(inputs.host_total, parents.population) * inputs.coverage end as total
    from {{ ref('town_inputs') }} as inputs
    left join last_pass as earlier using (scenario, area)
    left join last_pass as parents on inputs.scenario = parents.scenario and inputs.family = parents.area
    where inputs.pass = {{ next_pass(this) }}

),

-- The usual rules, from the launch.
by_rule as (

    select
        *,
        greatest(case rule
            when 'linear' then counted + linear_change * years
            when 'exponential'
                then counted * coalesce(power({{ clamp(divide('counted', 'past_population'), 0.1, 10) }}, years / past_years), 1)
            when 'shift_share' then counted + family_count * yearly_shift * years
            -- Shares of a growth that was near zero, or of the other sign, would be wild. Plus-minus then takes their place.
            when 'share_of_growth' then counted + linear_change * years + case
                when step = 0 or family_turnover = 0 then 0
                when abs(family_change) >= family_turnover / 4 and family_change * (total - family_count) >= 0
                    then linear_change / family_change
                else abs(linear_change) / family_turnover
            end * (total - family_count - family_change * years)
            else counted
        end, 0) as extrapolated,
        case
            when step = 0 then counted
            when rule = 'damped' then start_population + weight * {{ own_change('start_population', 'step_years') }}
            else start_population * coalesce({{ divide('extrapolated', 'extrapolated_before') }}, 1)
        end as kept,
        case when rule = 'damped' and step > 0 then {{ swing_weight('start_population', 'step_years') }} else kept end as swing
    from towns

),

swung as (

    select
        *,
        {{ control('kept', 'total - sum(extra) over siblings', by='scenario, family, is_top', weight='swing', fallback='1') }}
            as linear
    from by_rule
    window siblings as (partition by scenario, family, is_top)

),

-- What the parent takes away goes as a rate, so that nobody is left with less than nothing.
proposed as (

    select
        *,
        greatest(
            case when linear < kept and kept != swing then kept * exp(linear / kept - 1) else linear end
            + extra + extra_share * coalesce(start_population, 0), 0
        ) as proposal,
        total - coalesce(sum(assumed) over (partition by scenario, family, is_top), 0) as free_total
    from swung

),

-- One factor brings the free towns to their parent, each as far as its ceiling. Taking the fullest first, it is the
-- largest of those that would do it if all before were full.
candidates as (

    select
        *,
        (free_total - coalesce(sum(coalesce(ceiling, 1e15)) filter (where assumed is null) over fuller, 0))
        / nullif(sum(proposal) filter (where assumed is null) over others, 0) as factor
    from proposed
    window
        by_room as (partition by scenario, family, is_top order by {{ divide('ceiling', 'proposal') }} nulls last, area),
        fuller as (by_room rows between unbounded preceding and 1 preceding),
        others as (by_room rows between current row and unbounded following)

)

select
    cast(pass as integer) as pass,
    scenario,
    area,
    year_to as year,
    family,
    total,
    extrapolated,
    coalesce(
        assumed, least(proposal * greatest(coalesce(max(factor) over (partition by scenario, family, is_top), 1), 0), ceiling)
    ) as population
from candidates
