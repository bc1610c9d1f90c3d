"""A life table's level against what people live to, the area's other tables, and its deaths."""

from cohortcast.study.slips.slip import Slip

_TABLE = "area, year, subgroup, sex"

_LEVELS = f"""
    with
    widths as (
        select
            *,
            age_to - age_from + 1 as width,
            age_to = max(age_to) over (partition by {_TABLE}) as is_last,
            coalesce(death_rate * width, -ln(greatest(1 - death_probability, 1e-12))) as hazard,
            pow(10, round(log10(greatest(first(person_years / width) over by_age, 1e-12)))) as radix
        from with_model(life_tables)
        window by_age as (partition by {_TABLE} order by age_from)
    ),
    starts as (
        select
            *,
            coalesce(
                per(survivors, first(survivors) over by_age),
                exp(-coalesce(sum(hazard) over (by_age rows between unbounded preceding and 1 preceding), 0))
            ) as alive
        from widths
        window by_age as (partition by {_TABLE} order by age_from)
    ),
    spans as (
        select
            *,
            case
                when person_years is not null then person_years / radix
                when is_last then alive * coalesce(per(model_years, model_deaths), 1)
                else width * (alive + lead(alive) over (partition by {_TABLE} order by age_from)) / 2
            end as lived
        from starts
    ),
    tables as (
        select
            {_TABLE},
            min(source_row) as source_row,
            bool_or(is_projected = 'yes') as is_projected,
            sum(lived) as expectancy,
            -- Mortality up to old age, as a multiple of the built-in table's.
            arg_max(ln(greatest(lived / width, 1e-12)) / ln(model_years / width), age_from)
                filter (where not is_last and age_to between 50 and 84) as mortality
        from spans
        group by {_TABLE}
        having max(age_from) >= 50
    ),
    recorded as (
        select area, per(2 * sum(total), sum((least_deaths + most_deaths) * years)) as recorded, avg(middle) as dated
        from exposed
        where flow = 'deaths'
        group by area
        having sum(total) >= 200
    ),
    compared as (
        select
            *,
            median(expectancy) over (
                partition by area, subgroup, sex order by year range between 15 preceding and 15 following
                exclude current row
            ) as of_other_years,
            max(expectancy) filter (where sex = 'female') over (partition by area, year, subgroup) as of_women,
            -- The two measures agree well only where mortality has about the built-in shape.
            if(subgroup is null and least(mortality, recorded) < 1.2, 1.8, 3) as tolerance
        from tables
        left join recorded using (area)
    )
    select
        area,
        source_row,
        abs(expectancy - 75) as weight,
        case
            when expectancy not between 30 and if(is_projected, 105, 95) or mortality < if(is_projected, 0.08, 0.3)
                then 'level'
            when abs(year - dated) <= 10 and not is_near(mortality, recorded, tolerance) then 'deaths'
            when abs(expectancy - of_other_years) > 12 then 'years'
            when sex = 'male' and expectancy > of_women + 2 then 'sexes'
        end as fault,
        concat(
            'the table of ', concat_ws(', ', year, subgroup, sex), ' gives a life expectancy of about ',
            said(round(expectancy)),
            case fault
                when 'deaths' then ', and ' || said(per(mortality, recorded)) || ' times the mortality of its deaths'
                when 'years' then ', against ' || said(round(of_other_years)) || ' in other years'
                when 'sexes' then ', against ' || said(round(of_women)) || ' for women'
            end
        ) as figure,
        case
            when fault = 'sexes' then 'are the sexes swapped? If so, correct them.'
            when fault is not null
                then 'is it per 100 or 1,000, or another column of the life table, such as qx for mx '
                || 'or lx for Lx? Give the column its right name and unit.'
        end as doubt
    from compared
"""

SLIPS = (Slip("life_table_implausible", "life_tables", _LEVELS),)
