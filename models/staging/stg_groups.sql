-- What each subgroup and sex that a row may name stands for. A blank is staged as 'all'.
with

given as (

    select
        subgroup,
        part_of,
        coalesce(cast("overlaps" as boolean), false) as is_overlapping
    from {{ study_table('subgroups') }}

),

projected as (

    select * from given
    where not exists (select 1 from given as parts where parts.part_of = given.subgroup)

),

subgroups as (

    select
        subgroup as given_subgroup,
        subgroup,
        true as is_counted,
        not is_overlapping as is_additive,
        2 as detail
    from projected
    union all
    select
        part_of as given_subgroup,
        subgroup,
        true as is_counted,
        not is_overlapping as is_additive,
        1 as detail
    from projected
    where part_of is not null
    union all
    select
        'all' as given_subgroup,
        subgroup,
        not is_overlapping as is_counted,
        not is_overlapping as is_additive,
        0 as detail
    from projected
    union all
    select
        'all' as given_subgroup,
        'all' as subgroup,
        true as is_counted,
        true as is_additive,
        0 as detail
    where not exists (select 1 from given)

),

sexes (given_sex, sex) as (

    values ('female', 'female'), ('male', 'male'), ('all', 'female'), ('all', 'male')

),

members as (

    select
        subgroups.given_subgroup,
        sexes.given_sex,
        subgroups.subgroup,
        sexes.sex,
        subgroups.is_counted,
        subgroups.is_additive,
        subgroups.given_subgroup = subgroups.subgroup and sexes.given_sex = sexes.sex as is_itself,
        2 * subgroups.detail + cast(sexes.given_sex = sexes.sex as integer) as detail
    from subgroups
    cross join sexes

)

select * replace (
    {{ as_key('subgroup', 'given_subgroup') }} as given_subgroup,
    {{ as_key('sex', 'given_sex') }} as given_sex,
    {{ as_key('subgroup', 'subgroup') }} as subgroup,
    {{ as_key('sex', 'sex') }} as sex
)
from members
