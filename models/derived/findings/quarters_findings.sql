-- Group quarters that lack ages, and peaks that look like group quarters but are not declared.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

excesses as (

    select
        scenario,
        area,
        peaks.year,
        peaks.is_held,
        sizes.size,
        case peaks.sex when 'male' then 'men' else 'women' end as who,
        sum(peaks.excess) as excess,
        sum(peaks.excess) - lag(sum(peaks.excess)) over (partition by scenario, area order by peaks.year) as change
    from {{ base_ref('standing_peaks') }} as peaks
    inner join {{ base_ref('area_sizes') }} as sizes using (scenario, area)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    semi join (select * from scenarios where migration != 'none') as moving using (scenario)
    group by scenario, area, peaks.year, peaks.is_held, sizes.size, peaks.sex

),

peaks as (

    select
        *,
        {{ whole('abs(excess)') }} || ' ' || who as detail
    from excesses
    qualify year = max(year) over (partition by scenario, area)

),

students as (

    select
        scenario,
        area,
        year,
        sum(household) filter (where age_from between 20 and 24) as peak,
        sum(household) filter (where age_from between 10 and 14 or age_from between 30 and 34) / 2 as usual
    from {{ base_ref('census') }}
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    anti join peaks using (scenario, area)
    anti join {{ ref('stg_group_quarters') }} as declared using (area)
    group by scenario, area, year
    qualify row_number() over (partition by scenario, area order by year desc) <= 2

)

{{ finding('quarters_taken_for_adults', listed("coalesce(nullif(facility, ''), 'its group quarters')")) }}
from {{ base_ref('group_quarters_cells') }}
where is_taken_for_adults
group by all
union all
{{ finding('standing_peak', 'detail') }} from peaks where is_held and excess >= 1
union all
{{ finding('standing_peak_changed', "who || ' of working age changed by ' || " ~ whole('change')) }} from peaks
where is_held and abs(change) > greatest(0.05 * size, least(0.1 * size, 500))
union all
{{ finding('standing_peak_ages', 'detail') }} from peaks where not is_held and greatest(excess, abs(change)) > 0.1 * size
union all
{{ finding('small_standing_peak_ages', 'detail') }} from peaks
where not is_held and excess >= 1 and greatest(excess, abs(change)) <= 0.1 * size
union all
{{ finding('student_peak', whole('max_by(peak - usual, year)')) }} from students
where peak > 1.5 * usual + 100
group by all
having count(*) = 2
