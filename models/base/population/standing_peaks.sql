-- The inmates, soldiers and camp workers whom group_quarters does not list show as an excess of one sex. Where any recent
-- count of an area has one, that sex's households are taken to be as many as the other's, at each age of 15-64.
with

cells as (

    select
        scenario,
        area,
        counts.year,
        counts.subgroup,
        counts.age_from,
        scenarios.standing_peaks = 'hold' and scenarios.migration != 'none' as may_hold,
        counts.year >= scenarios.launch_year - scenarios.migration_pattern_years as is_recent,
        sum(greatest(counts.amended - counts.given_held, 0)) filter (where counts.sex = 'male') as men,
        sum(greatest(counts.amended - counts.given_held, 0)) filter (where counts.sex = 'female') as women,
        sum(counts.amended) filter (where counts.sex = 'male') as all_men,
        sum(counts.amended) filter (where counts.sex = 'female') as all_women
    from {{ ref('corrected_counts') }} as counts
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
    where counts.age_from between 15 and 64
    group by all

),

groups as (

    select
        scenario,
        area,
        year,
        may_hold,
        is_recent,
        sum(men) as men,
        sum(women) as women,
        sum(all_men - all_women) as lead_of_men
    from cells
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    where age_from between 20 and 49
    group by scenario, area, year, may_hold, is_recent, age_from // 5

),

counts as (

    select
        scenario,
        area,
        may_hold,
        sum(lead_of_men) as lead_of_men,
        -- A quarter more of one sex, and far more than chance gives a small place.
        is_recent and sum(abs(men - women)) > greatest(0.25 * sum(least(men, women)), 2.5 * sum(sqrt(men + women)))
        and sum(least(men, women)) > 0 as has_peak
    from groups
    group by scenario, area, year, may_hold, is_recent

),

peaked as (

    select
        scenario,
        area,
        case when sum(lead_of_men) >= 0 then 'male' else 'female' end as sex,
        may_hold and count(*) > 1 as is_held
    from counts
    group by scenario, area, may_hold
    having bool_or(has_peak)

),

peaks as (

    select
        scenario,
        area,
        cells.year,
        cells.subgroup,
        peaked.sex,
        cells.age_from,
        peaked.is_held,
        -- It is negative where the declared residents were put at the wrong ages.
        case peaked.sex
            when 'male' then greatest(all_men - women, 0) - (all_men - men)
            else greatest(all_women - men, 0) - (all_women - women)
        end as excess
    from cells
    inner join peaked using (scenario, area)

)

select * from peaks
