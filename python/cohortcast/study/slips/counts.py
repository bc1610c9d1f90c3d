"""Each count of people against the one before, and each age against those beside it."""

from cohortcast.study.slips.slip import Slip

# A town may grow from nothing, so a small one is doubted only if it grows by about a power of ten.
# Recorded migrants explain a change, and so does a boom that lasts beyond it.
_TOTALS = """
    with
    pairs as (
        select
            area,
            lag(year) over by_year as earlier_year,
            lag(total) over by_year as earlier,
            lag(source_row) over by_year as earlier_row,
            year,
            total,
            source_row as later_row,
            greatest(
                pow(per(earlier, lag(total, 2) over by_year), 1 / (earlier_year - lag(year, 2) over by_year)),
                pow(per(lead(total) over by_year, total), 1 / (lead(year) over by_year - year))
            ) as growth_around
        from counted
        window by_year as (partition by area order by year)
    ),
    jumps as (
        select
            *,
            least(earlier, total) as smaller,
            greatest(earlier, total) as larger,
            per(larger, smaller) as factor
        from pairs
        where
            earlier is not null
            and larger > smaller * case
                when smaller >= 20000 then 1.3 * pow(if(total > earlier, 1.06, 1.03), year - earlier_year)
                when larger >= 2000 then greatest(if(total > earlier, 8, 4), pow(1.1, year - earlier_year))
                else 300
            end
            and larger >= if(smaller = 0, 2000, 50)
    ),
    moved as (
        select jumps.area, year, sum(yearly * (least(ends, year) - greatest(starts, earlier_year))) as migrants
        from jumps
        inner join flows on jumps.area = flows.area and starts < year and ends > earlier_year
        where flow = 'net migrants'
        group by all
    )
    select
        area,
        if(total < earlier, later_row, earlier_row) as source_row,
        concat(
            'the population goes from ', said(earlier), ' in ', earlier_year, ' to ', said(total), ' in ', year,
            ' (row ', if(total < earlier, earlier_row, later_row), ' has the larger count)'
        ) as figure,
        larger - smaller as weight,
        case
            when migrants / (total - earlier) between 0.5 and 2 then null
            when total > earlier and factor < 4 and growth_around > 1.04 then null
            when is_near(factor, 1000, 2.5) then 'is the smaller count in thousands? Give both in persons.'
            when earlier < 2000 and total > earlier and abs(log10(factor) - round(log10(factor))) > 0.2 then null
            when smaller = 0 then 'is 0 a placeholder? Leave out a count that is not known.'
            else 'is a digit wrong, are rows missing or doubled, or did the boundary move? Correct the count, or list '
                || 'the move in area_changes. If the change is real, check that it should be projected.'
        end as doubt
    from jumps
    left join moved using (area, year)
"""

# Students and soldiers make true peaks, and their towns true troughs, but at young ages and in every count.
_CELLS = """
    with
    cells as not materialized (
        select
            area, year, subgroup, sex, age, age_from, age_to, population, source_row,
            if(age_to = 999, greatest(90 - age_from, 3), age_to - age_from + 1) as width,
            population / width as density
        from population
        semi join (from counted where total >= 2000) using (area, year)
        where age_from < 90
    ),
    odd as (
        select
            *,
            lag(density) over by_age * width as younger,
            lead(density) over by_age * width as older
        from cells
        window by_age as (partition by area, year, subgroup, sex order by age_from)
        qualify
            (population >= 300 and population > if(age_to >= 15 and age_from < 30, 8, 5) * greatest(younger, older))
            or (least(younger, older) >= 150 and population < least(younger, older) / 6 and older is not null)
            or (population = 0 and greatest(younger, older) >= 150 and age_from < 80)
    ),
    compared as (
        select
            odd.*,
            max(alike.population) filter (where alike.year != odd.year and alike.sex is not distinct from odd.sex)
                as at_other_dates,
            max(alike.population) filter (where alike.year = odd.year and alike.sex != odd.sex) as of_other_sex
        from odd
        inner join cells as alike
            on (odd.area, odd.age) = (alike.area, alike.age) and odd.subgroup is not distinct from alike.subgroup
        group by all
    )
    select
        area,
        source_row,
        concat(
            concat_ws(' ', subgroup, sex, 'age', age), ' has ', said(population), ' people in ', year, ', beside ',
            concat_ws(' and ', said(younger), said(older)), ' at the next ages'
        ) as figure,
        abs(population - greatest(younger, older)) as weight,
        case
            when is_near(population, at_other_dates, 3) then null
            when population = 0 then if(
                coalesce(at_other_dates, of_other_sex) >= 150,
                'are counts missing, with 0 in their place? Fill them in.',
                null
            )
            when age_to >= 15 and age_from < 30 and at_other_dates is null and is_near(population, of_other_sex, 3)
                then null
            else 'is a digit wrong? Correct it, or list an institution in group_quarters.'
        end as doubt
    from compared
"""

_SEXES = """
    select
        area,
        source_row,
        concat('males are ', percent(per(men, total)), ' of the ', said(total), ' people in ', year) as figure,
        total as weight,
        if(
            per(men, total) not between 0.1 and 0.97,
            'are the counts of one sex missing, or in thousands? Correct them.',
            null
        ) as doubt
    from people
    inner join (select area, year, source_row from counted) using (area, year)
    where total >= 5000 and (select count(distinct sex) from population) = 2
        and (area, year) in (select (area, year) from population where sex is not null and age is not null)
"""

SLIPS = (
    Slip("count_jumps", "population", _TOTALS),
    Slip("count_out_of_line", "population", _CELLS),
    Slip("count_out_of_line", "population", _SEXES),
)
