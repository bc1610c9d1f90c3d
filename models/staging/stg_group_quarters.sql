with

given as (

    select
        area,
        coalesce(facility, '') as facility,
        lower(kind) as kind,
        opened,
        year,
        coalesce(cast(is_projected as boolean), false) as is_projected,
        {{ stage_who() }},
        population
    from ({{ on_current_boundaries(study_table('group_quarters'), ['population']) }}) as counts

),

-- A row with no kind that equals the kinds beside it is their total.
parts as (

    select
        *,
        count(distinct kind) over one_count > 1 as has_kinds
    from given
    window one_count as (partition by area, facility, year, is_projected)
    qualify not (
        has_kinds and coalesce(kind, 'total') in ('total', 'all')
        and abs(2 * population - sum(population) over one_count) <= 0.05 * population
    )

),

-- A facility that lists several kinds at once is several facilities. Any other may name its kind in just one row.
named as (

    select
        * exclude (has_kinds) replace (
            facility || case
                when bool_or(has_kinds) over (partition by area, facility) then coalesce(' ' || kind, '') else ''
            end as facility
        )
    from parts

),

staged as (

    select
        * exclude (given_kind) replace (
            min(opened) over (partition by area, facility) as opened,
            case
                when regexp_matches(given_kind, 'juvenile') then 'juvenile'
                when regexp_matches(given_kind, 'prison|jail|correctional') then 'prison'
                when regexp_matches(given_kind, 'military|barracks') then 'military'
                when regexp_matches(given_kind, 'college|universit|student') then 'college'
                when regexp_matches(given_kind, 'nursing|care.home') then 'nursing'
                when regexp_matches(given_kind, '^other.institution') then 'other_institution'
                when regexp_matches(given_kind, '^other') then 'other'
                else 'none'
            end as kind
        )
    from (select *, max(kind) over (partition by area, facility) as given_kind from named) as kinds

),

leveled as ({{ breakdown_at_level('staged', 'population', 'area, facility, year, is_projected') }})

select * from leveled
anti join {{ ref('stg_towns') }} as towns using (area)
