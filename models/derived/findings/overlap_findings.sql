with

parts as (

    select
        scenario,
        area,
        overlapping_group as subgroup,
        {{ listed('members.subgroup') }} as names
    from {{ ref('overlap_members') }} as members
    where is_part
    group by scenario, area, overlapping_group

),

moves as (

    select
        scenario,
        area,
        subgroup,
        year,
        parts.names,
        sum(bounds.population) as total,
        sum(bounds.moved) as change,
        greatest(sum(greatest(bounds.moved, 0)), sum(greatest(-bounds.moved, 0))) as persons,
        -- Among a few hundred people, a hundredth of the total is within the rounding.
        abs(change) > greatest(0.01 * total, 5) as shapes_total
    from {{ ref('overlap_bounds') }} as bounds
    inner join parts using (scenario, area, subgroup)
    group by scenario, area, subgroup, year, parts.names
    having persons >= 0.5

),

largest as (

    select
        *,
        subgroup || ' was kept between ' || names || ' and everyone' as rule
    from moves
    qualify row_number() over (
        partition by scenario, area, subgroup order by shapes_total desc, round(abs(change), 6) desc, round(persons, 6) desc, year
    ) = 1

)

{{ finding('overlap_reshaped', listed("rule || ', which changed the age of up to ' || " ~ whole('persons') ~ " || ' of them'")) }}
from largest
where not shapes_total
group by all
union all
{{ finding('overlap_bounded', listed(
    "rule || ', which makes it ' || " ~ whole('total') ~ " || ' in ' || year || ', not ' || " ~ whole('total - change')
)) }}
from largest
where shapes_total
group by all
