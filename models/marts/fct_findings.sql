{{ config(alias='findings') }}

with

found as (

    select * from {{ ref('base_findings') }}
    union all
    select * from {{ ref('record_findings') }}
    union all
    select * from {{ ref('quarters_findings') }}
    union all
    select * from {{ ref('setting_findings') }}
    union all
    select * from {{ ref('survival_findings') }}
    union all
    select * from {{ ref('fertility_findings') }}
    union all
    select * from {{ ref('migration_findings') }}
    union all
    select * from {{ ref('projection_findings') }}
    union all
    select * from {{ ref('overlap_findings') }}
    union all
    select * from {{ ref('town_findings') }}
    union all
    select * from {{ ref('replacement_findings') }}
    union all
    select * from {{ ref('what_if_findings') }}
    union all
    select * from {{ ref('single_year_findings') }}
    union all
    select * from {{ ref('share_findings') }}
    union all
    select * from {{ ref('screening_findings') }}

),

findings as (

    select
        found.scenario,
        codes.severity,
        code,
        found.area,
        replace(codes.message, '{}', coalesce(lenders.name || ' (' || lenders.area || ')', found.detail)) as message
    from found
    left join {{ ref('finding_codes') }} as codes using (code)
    left join {{ ref('stg_areas') }} as lenders
        on found.detail = lenders.area and code like '%borrowed' and lenders.name != lenders.area
    union all
    select
        scenarios.scenario,
        notes.severity,
        notes.code,
        notes.area,
        notes.message
    from {{ study_table('reading_notes') }} as notes
    cross join {{ ref('stg_scenarios') }} as scenarios

)

select * from findings
order by severity desc, code, area, scenario
