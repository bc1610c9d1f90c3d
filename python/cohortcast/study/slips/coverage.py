"""A breakdown of events must hold both sexes and all ages, since what it leaves out is read as none."""

from cohortcast.study.slips.slip import Slip
from cohortcast.study.slips.yardsticks import rests_on_records

_PERIOD = "area, span_start, span_end"


def _one_sex(table: str, value: str, least_share: float, refused_if: str = "false") -> Slip:
    query = f"""
        with
        sexes as (
            select
                {_PERIOD},
                min(source_row) as source_row,
                sum({value}) as events,
                coalesce(sum({value}) filter (where sex = 'male'), 0) as males,
                if(2 * males < events, 'male', 'female') as lacking,
                least(males, events - males) as few,
                count(distinct sex) = 1 as has_no_rows
            from {table}
            where sex is not null
            group by {_PERIOD}
        ),
        places as (select area, per(sum(men), sum(total)) as men from people group by area)
        select
            area,
            source_row,
            concat(
                if(few = 0, 'none', 'only ' || said(few)), ' of the ', said(events), ' {_noun(table)} by sex in ',
                period_label(span_start, span_end), ' are ', lacking
            ) as figure,
            events as weight,
            if(
                events >= 30 and few <= {least_share} * events and deviations(few, events / 2) > 6,
                'are the ' || lacking || ' rows missing? Add them, or leave sex blank in counts of both sexes.',
                null
            ) as doubt,
            bool_and(has_no_rows and events >= 100) over (partition by area)
            and area not in (select area from {table} where sex is null)
            and min(year(span_start)) over (partition by area) < (select max(year) from people) as is_throughout
        from sexes
        left join places using (area)
        -- A study may be of one sex, and a place may be a monastery.
        where coalesce(men, (select per(sum(men), sum(total)) from people)) between 0.2 and 0.8
            or not exists (from population where sex is not null)
    """
    return Slip("sex_missing", table, query, refused_if)


def _noun(table: str) -> str:
    return "migrants" if table == "migration" else table


def _missing_ages(table: str, sex: str, share: str, least_expected: str) -> Slip:
    """Find each run of ages with no events, where the built-in schedule's `share` of them should be many."""
    series = f"{_PERIOD}, sex, age_column"
    query = f"""
        with
        filled as (
            select {_PERIOD}, {sex} as sex, age_column, age_from, age_to, sum({table}) as events,
                min(source_row) as source_row
            from {table}
            where age_column is not null and {table} > 0
            group by all
        ),
        runs as (
            select
                *,
                sum(events) over (partition by {series}) as total,
                coalesce(max(age_to) over (by_age rows between unbounded preceding and 1 preceding) + 1, 0) as reached,
                max(age_to) over (partition by {series}) as oldest
            from filled
            window by_age as (partition by {series} order by age_from, age_to)
        ),
        gaps as (
            select {series}, total, source_row, reached as age_from, runs.age_from - 1 as age_to, null as at_most
            from runs
            where runs.age_from > reached
            union all
            -- Where events have dwindled by the last age, few are missing after it.
            select {series}, total, source_row, oldest + 1, 999, per(events, {share})
            from with_model(runs)
            where age_to = oldest and oldest < 99
        )
        select
            area,
            source_row,
            {share} * least(total / greatest(1 - {share}, 0.01), at_most) as weight,
            concat(
                'none of the ', said(total), ' ', sex || ' ', '{table} by age in ', period_label(span_start, span_end),
                ' are at ', if(age_column = 'mother_age', 'mothers'' ', ''), 'ages ', age_from,
                if(age_to = 999, '+', '-' || nullif(age_to, age_from)), ', where about ', percent({share}), ' are usual'
            ) as figure,
            if(
                weight >= {least_expected},
                'are rows missing? An age left out has no {table}: add it, or end the last age with + if it is open.',
                null
            ) as doubt
        from with_model(gaps)
    """
    return Slip("ages_missing", table, query)


SLIPS = (
    _one_sex("births", "births", 0.3),
    _one_sex("deaths", "deaths", 0.15, f"is_throughout and {rests_on_records('deaths')}"),
    _one_sex("migration", "coalesce(in_migrants + out_migrants, abs(net_migrants))", 0),
    # Births to teenagers or after 45, and deaths of the young, are all but absent in some places.
    _missing_ages(
        "births",
        "null::varchar",
        "model_births",
        "case when age_from >= 45 then null when age_to < 20 then 250 else 25 end",
    ),
    _missing_ages("deaths", "sex", "model_deaths", "if(age_to < 40 or age_from >= 95, 40, 15)"),
)
