"""Births, deaths and migrants against the people that they happened to, and each period against those around it."""

from cohortcast.study.checks.checker import Checker
from cohortcast.study.slips.slip import Slip
from cohortcast.study.slips.yardsticks import BEYOND_CHANCE, levels, on_present_boundaries, rests_on_records

# Each flow's table, and the sum that gives it.
_FLOWS = {
    "births": ("births", "births"),
    "deaths": ("deaths", "deaths"),
    "net migrants": ("migration", "coalesce(net_migrants, in_migrants - out_migrants)"),
    "arrivals": ("migration", "in_migrants"),
    "departures": ("migration", "out_migrants"),
}
_YEARS_FROM_A_COUNT = 12
_STATED = "concat(said(total), ' ', flow, ' in ', period_label(span_start, span_end))"
_PANDEMIC = "(starts < 2023 and ends > 2020)"


def prepare(checker: Checker) -> None:
    """Create `flows`, with each period's total, and `exposed`, which sets it between the counts before and after.

    A figure must be at odds with both counts, so that neither a boom nor a slip in one count is laid to the events.
    """
    given = [flow for flow, (table, _) in _FLOWS.items() if not checker.tables[table].rows.empty]
    totals = " union all ".join(f"({_totals(flow)})" for flow in given or ["births"])
    bounds = ", ".join(
        f"{pick}({name}, lead({name}) over by_year) as {bound}_{name}"
        for pick, bound in (("least", "least"), ("greatest", "most"))
        for name in ("total", "mothers", "deaths", "babies")
    )
    checker.query(f"""
        create table flows as
        select
            *,
            in_years(span_start) as starts,
            in_years(span_end) as ends,
            ends - starts as years,
            total / years as yearly
        from ({totals});

        create table exposed as
        with
        -- Running totals rise in a straight line from about nothing.
        series as (
            select
                flow,
                area,
                count(*) >= 4 and abs(corr(yearly, starts)) between 0.98 and 1.01
                and is_near(per(arg_max(yearly, starts), arg_min(yearly, starts)), count(*), 1.5) as is_cumulative
            from flows
            group by flow, area
        ),
        eras as (
            select
                area,
                year as since,
                coalesce(lead(year) over by_year, year + {_YEARS_FROM_A_COUNT}) as until,
                {bounds}
            from (
                from people
                union all
                select * replace (year - {_YEARS_FROM_A_COUNT} as year)
                from people
                qualify people.year = min(people.year) over (partition by area)
            )
            window by_year as (partition by area order by year)
        )
        select *, (starts + ends) / 2 as middle
        from flows
        inner join series using (flow, area)
        inner join eras using (area)
        where middle >= since and middle < until
    """)


def _totals(flow: str) -> str:
    table, value = _FLOWS[flow]
    stream = "stream" if table == "migration" else "null"
    rows = f"(select *, {stream} as part from {table} where {value} is not null)"
    streams = f"""
        select
            area,
            span_start,
            span_end,
            coalesce(sum(total) filter (where part is null), sum(total)) as total,
            min(source_row) as source_row
        from ({levels(rows, "area, span_start, span_end, part", value)})
        group by area, span_start, span_end
    """
    totals = on_present_boundaries(streams, "span_start, span_end", "year(span_start)")
    return f"select '{flow}' as flow, * from ({totals})"


def _against_people(flow: str, rated: str) -> Slip:
    """`rated` gives the `figure`, the yearly number that is `expected`, `is_high`, `is_low` and `is_impossible`."""
    query = f"""
        with rated as (select *, {rated} from exposed where flow = '{flow}')
        select
            area,
            source_row,
            figure,
            deviations(total, expected * years) as weight,
            case
                when weight <= {BEYOND_CHANCE} or (is_high or is_low) is not true then null
                when is_high and is_cumulative then 'are these running totals? Give each period its own {flow}.'
                when is_high and yearly > 200 * expected then 'is the population in thousands? Give both in persons.'
                when is_high then 'are these the {flow} of several years, or of a larger area? '
                    || 'Correct them, or give their period_start and period_end.'
                when total = 0 then 'is 0 a placeholder? Leave out a period that is not known.'
                when is_near(1000 * yearly, expected, 1.5) then 'are these thousands? Give the number of {flow}.'
                when yearly between 3 and 55 and yearly < expected / 15 or (yearly < 55 and total != round(total))
                    then 'are these rates for each 1,000 people? Give the number of {flow}.'
                when yearly < expected / 200 then 'are these thousands, or rates? Give the number of {flow}.'
                else 'are these the {flow} of a month or a quarter, or of only some people? '
                    || 'Complete them, or give their period_start and period_end.'
            end as doubt,
            -- Only then is every method sure to rest on an impossible figure.
            bool_and(coalesce(is_impossible and least_total >= 5000, false)) over (partition by area)
            and min(ends) over (partition by area) <= (select max(year) + 1 from people)
            and {rests_on_records(flow)} as is_refused
        from rated
    """
    return Slip(f"{flow}_implausible", flow, query, "is_refused")


_BIRTHS = f"""
    per(yearly, most_mothers) > 9 or yearly > 1.75 * most_babies as is_high,
    per(yearly, least_mothers) < 0.4 or yearly < 0.55 * least_babies as is_low,
    per(yearly, most_mothers) > 15 as is_impossible,
    coalesce(if(is_high, most_babies, least_babies), 1.8 * if(is_high, most_mothers, least_mothers)) as expected,
    concat(
        'total fertility would be ', coalesce(said(per(2 * yearly, least_mothers + most_mothers)), 'boundless'),
        ', from ', {_STATED}, ', where the population suggests about ', said(round(expected * years))
    ) as figure
"""

# The built-in mortality is a rich country's. A poor one has several times its rates, but among few old people.
_DEATHS = f"""
    yearly > greatest(2 * most_deaths, 0.02 * most_total) * if({_PANDEMIC}, 1.3, 1) as is_high,
    yearly < 0.4 * least_deaths as is_low,
    yearly > 0.5 * most_total as is_impossible,
    if(is_high, most_deaths, least_deaths) as expected,
    concat(
        'the yearly death rate would be ', coalesce(said(per(2000 * yearly, least_total + most_total)), 'boundless'),
        ' per 1,000, from ', {_STATED}, ', where the ages of the population suggest about ',
        said(round(expected * years))
    ) as figure
"""

# One extraordinary year is the build's to name, as a one-off. A small place may well double in a few years.
_MIGRANTS = f"""
    with rated as (
        select
            *,
            per(abs(yearly), most_total) as share,
            per(abs(sum(total) over by_area), sum(most_total * years) over by_area) as mean_share,
            if(flow = 'net migrants', if(most_total < 20000, 0.2, 0.06), if(most_total < 20000, 0.6, 0.3)) as usual
        from exposed
        where flow not in ('births', 'deaths')
        window by_area as (partition by flow, area)
    )
    select
        area,
        source_row,
        concat({_STATED}, ' would be ', percent(share), ' of the population in a year') as figure,
        share as weight,
        case
            when abs(total) < 200 or share <= usual then null
            when is_cumulative then 'are these running totals? Give each period its own migrants.'
            when mean_share > usual or abs(total) > greatest(0.6, 2 * usual) * most_total * greatest(years, 1)
                then 'are these the migrants of several years, or in another unit than the population? '
                || 'Correct them, or give their period_start and period_end.'
        end as doubt
    from rated
    where share is not null
"""


def _against_other_periods(table: str, flows: str, low: float, high: float) -> Slip:
    """The last period has the most weight in a projection and is the likeliest to be partial, so it is held closer."""
    query = f"""
        with
        -- Events follow the people, when a town booms or a disaster empties it.
        upheavals as (
            select area, least(max(greatest(
                if(most_total > 2 * least_total, per(most_total, least_total), 1),
                if(flow = 'net migrants' and total < -0.15 * most_total, 2, 1)
            )), 50) as boom
            from exposed
            group by area
        ),
        series as (
            select
                *,
                -- The pandemic's deaths and migrants are like no other year's.
                flow != 'births' and {_PANDEMIC} as is_pandemic,
                list(if(is_pandemic, null, yearly)) over around as listed,
                lead(starts) over by_time is null as is_last
            from flows
            where flow in {flows} and area not in (select area from area_changes)
            window
                by_time as (partition by flow, area order by span_start, span_end),
                around as (by_time rows between 3 preceding and 3 following exclude current row)
        ),
        compared as (
            select
                *,
                list_median(listed) as usual,
                abs(per(yearly, usual)) as ratio,
                -- Part of a year has its season.
                case
                    when is_pandemic then if(flow = 'deaths', 1.4, 3)
                    when years < 0.9 then 1.6
                    else 1
                end * coalesce(boom, 1) as slack
            from series
            left join upheavals using (area)
            where list_count(listed) >= if(is_last, 1, 3)
        )
        select
            area,
            source_row,
            concat(
                {_STATED}, ' are ', percent(ratio),
                ' of the ', said(usual * years), ' that the periods around it suggest'
            ) as figure,
            deviations(total, usual * years) as weight,
            case
                when weight <= {BEYOND_CHANCE} then null
                when total = 0 then 'is 0 a placeholder? Leave out a period that is not known.'
                when flow = 'net migrants' then null
                when ratio < {low} / slack or (is_last and yearly < {low + 0.15} * list_min(listed) / slack)
                    then 'is the period incomplete, or a digit missing? '
                    || 'Correct it, leave it out, or give its period_start and period_end.'
                when ratio > {high} * slack
                    then 'is it the sum of several periods, or a digit too many? If so, correct it.'
            end as doubt
        from compared
        where ratio is not null and (flow != 'net migrants' or (is_last and abs(usual) >= 50))
        -- Net migrants come to 0 by chance, but not in a large flow or in most areas at once.
        qualify
            flow != 'net migrants' or abs(usual) >= 1000
            or avg((total = 0)::integer) over (partition by flow) >= 0.5
    """
    return Slip("period_unlike_others", table, query, is_second_opinion=True)


SLIPS = (
    _against_people("births", _BIRTHS),
    _against_people("deaths", _DEATHS),
    Slip("migrants_implausible", "migration", _MIGRANTS),
    _against_other_periods("births", "('births')", 0.65, 1.6),
    _against_other_periods("deaths", "('deaths')", 0.65, 1.6),
    _against_other_periods("migration", "('net migrants', 'arrivals', 'departures')", 0.3, 4),
)
