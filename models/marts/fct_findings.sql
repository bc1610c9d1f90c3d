{{ config(alias='findings') }}

with

towns as (

    select area, host, count(*) over (partition by host) as siblings from {{ ref('stg_areas') }}
    where is_lowest and host is not null

),

-- What holds for the shares of all of a host's towns is said once, of the host.
of_shares as (

    select *, count(*) over (partition by scenario, host, code, detail) = siblings as is_common
    from (select * from {{ ref('share_findings') }} union all select * from {{ ref('missing_share_findings') }}) as both_kinds
    left join towns using (area)

),

found as (

    select * from {{ ref('base_findings') }}
    union all
    select * from {{ ref('record_findings') }}
    union all
    select * from {{ ref('unused_record_findings') }}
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
    select distinct scenario, case when is_common then host else area end as area, code, detail from of_shares
    -- That they borrow from the host goes without saying.
    where not coalesce(is_common and code like '%borrowed' and list_bool_and(
        list_transform(string_split(detail, ', '), lambda loan: ends_with(' ' || loan, ' ' || host))
    ), false)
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
