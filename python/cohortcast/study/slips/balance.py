"""Between two counts, the events must roughly add up to the change.

Records and censuses disagree in many a sound area, and a build names those. A slip is in the file, so it is named only
where most of the areas that could show it do.
"""

from cohortcast.study.slips.slip import Slip

_COVERED = 0.7

# Each flow over each interval between counts, at the yearly rate of the part that is covered.
_INTERVALS = f"""
    pairs as (
        select
            area,
            lag(year) over by_year as first_year,
            year as last_year,
            lag(total) over by_year as first_count,
            total as last_count
        from people
        window by_year as (partition by area order by year)
    ),
    overlapping as (
        select *, least(ends, last_year) - greatest(starts, first_year) as overlap
        from pairs
        inner join flows using (area)
        where overlap > 0 and is_near(last_count, first_count, 7)
    ),
    covered as (
        select
            area, first_year, last_year, first_count, last_count, flow,
            sum(yearly * overlap) / sum(overlap) * (last_year - first_year) as total,
            min(source_row) as source_row
        from overlapping
        group by area, first_year, last_year, first_count, last_count, flow
        having sum(overlap) >= {_COVERED} * (last_year - first_year)
    ),
    intervals as (
        select
            area, first_year, last_year, last_count,
            last_count - first_count - max(total) filter (where flow = 'births')
            + max(total) filter (where flow = 'deaths') as residual,
            max(total) filter (where flow = 'net migrants') as recorded,
            max(source_row) filter (where flow = 'net migrants') as source_row
        from covered
        group by area, first_year, last_year, first_count, last_count
    )
"""

_MIGRANTS = f"""
    with
    {_INTERVALS},
    judged as (
        select
            area,
            min(source_row) as source_row,
            sum(residual) as implied,
            sum(recorded) as given,
            abs(implied - given) as weight,
            concat(
                'net migrants of ', min(first_year), '-', max(last_year), ' add up to ', said(given),
                ', where the counts, births and deaths leave ', said(implied)
            ) as figure,
            per(given, implied) as ratio,
            case
                when ratio between -2 and -0.5
                    then 'are arrivals and departures swapped, or the sign reversed? A gain is positive.'
                when ratio > 3.5 then 'are these running totals, those of several years or of another area? '
                    || 'Give each period its own.'
                when abs(ratio) < 0.1 and given != 0
                    then 'are these thousands, rates, or those of a month? Give the number of migrants in each period.'
            end as suspicion
        from intervals
        where residual + recorded is not null and area not in (select area from named_rows where name != 'migration')
        group by area
        having greatest(abs(implied), abs(given)) > greatest(300, 0.03 * max(last_count))
    )
    select *, if(count(*) over (partition by suspicion) > count(*) over () / 2, suspicion, null) as doubt from judged
"""

_SWAPPED = """
    with
    sums as (
        select
            area,
            min(source_row) filter (where flow = 'births') as source_row,
            avg(yearly) filter (where flow = 'births') as births,
            avg(yearly) filter (where flow = 'deaths') as deaths,
            avg(least_babies + most_babies) / 2 as babies,
            avg(least_deaths + most_deaths) / 2 as dying
        from exposed
        where flow in ('births', 'deaths')
        group by area
        having not is_near(births, deaths, 1.25) and deviations(births, deaths) > 3
    ),
    judged as (
        select
            *,
            is_near(deaths, babies, 1.15) and not is_near(births, babies, 1.2)
            and (is_near(births, dying, 1.4) or births between dying and deaths) as is_crossed
        from sums
    )
    select
        area,
        source_row,
        concat(
            'there are ', said(births), ' births and ', said(deaths), ' deaths a year, where the population suggests ',
            said(babies), ' and ', said(dying)
        ) as figure,
        abs(births - deaths) as weight,
        if(
            is_crossed and count_if(is_crossed) over () > count(*) over () / 2,
            'are births and deaths swapped? Put each in its own table.',
            null
        ) as doubt
    from judged
"""

SLIPS = (Slip("flows_swapped", "births", _SWAPPED), Slip("migrants_off_counts", "migration", _MIGRANTS))
