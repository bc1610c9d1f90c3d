"""A crosswalk must lose nobody, invent nobody, and add up only counts that are broken down alike."""

from cohortcast.study.checks.checker import Checker
from cohortcast.study.spec import Table

WEIGHT_TOLERANCE = 0.001

_OLD_AREAS = """(
    select
        old_area,
        min(year) as change_year,
        count(distinct coalesce(year, 0)) as years,
        round(sum(coalesce(weight, 1)), 9) as weights,
        min(source_row) as first_row,
        old_area in (select area from given_areas where area is not null) as is_listed
    from area_changes
    anti join (select old_area from given_area_changes where is_flawed) using (old_area)
    group by old_area
)"""


def on_present_areas(name: str, year: str = "year") -> str:
    """Return a relation of the table's rows, each also under every area to which it is shared, with its `origin`."""
    return f"""(
        select *, area as origin from {name}
        union all
        select counts.* exclude (dated) replace (changes.area as area), counts.area
        from (select *, {year} as dated from {name}) as counts
        inner join given_area_changes as changes
            on counts.area = changes.old_area and counts.dated < coalesce(changes.year, 9999)
    )"""


def check(checker: Checker) -> None:
    if checker.tables["area_changes"].rows.empty or not checker.tables["areas"].is_readable:
        return
    checker.refuse(
        "area_changes",
        "several years",
        f"select first_row, old_area, 'an old area changes once; give all its rows one year' from {_OLD_AREAS} "
        "where years > 1",
    )
    checker.refuse(
        "area_changes",
        "bad weights",
        f"""
        select
            first_row,
            old_area,
            concat(
                'its weights add up to ', weights,
                if(weights > 1, '; lower them to 1 in all', '; raise them to 1 in all, or list it in areas')
            )
        from {_OLD_AREAS}
        where weights > {1 + WEIGHT_TOLERANCE} or (weights < {1 - WEIGHT_TOLERANCE} and not is_listed)
        """,
    )
    for table in checker.tables.values():
        if table.spec.follows_area_changes and not table.rows.empty:
            _check_none_later(checker, table.spec)
            _check_breakdowns(checker, table.spec)


def _year(table: Table) -> str:
    return "year(span_start)" if table.span else "year"


def _check_none_later(checker: Checker, table: Table) -> None:
    checker.refuse(
        table.name,
        "after the area changed",
        f"""
        select
            min(source_row),
            area,
            concat('this area ended in ', change_year, '; give later rows under the new areas, or list it in areas')
        from {table.name}
        inner join {_OLD_AREAS} on area = old_area
        where not is_listed and years = 1 and {_year(table)} >= change_year
        group by area, change_year
        """,
    )


def _check_breakdowns(checker: Checker, table: Table) -> None:
    """A total is the level of the breakdown beside it, so a total of only some of the merged areas would shrink it."""
    date = ["span_start", "span_end"] if table.span else ["year"]
    series = ", ".join(["area", *date, *(name for name in ("stream", "facility") if name in table.column_names)])
    if "sex" not in table.column_names:
        return
    checker.refuse(
        table.name,
        "unlike breakdowns",
        f"""
        with
        shapes as (
            select
                {series},
                origin,
                source_row,
                concat_ws(
                    ', ', if(subgroup is null, null, 'subgroup'), if(sex is null, null, 'sex'), age_column
                ) as shape
            from {on_present_areas(table.name, _year(table))}
            where area in (select area from area_changes)
        ),
        origins as (
            select
                {series},
                origin,
                min(source_row) as source_row,
                string_agg(distinct if(shape = '', 'as a total', 'by ' || shape), ' and '
                    order by if(shape = '', 'as a total', 'by ' || shape)) as given
            from shapes
            group by {series}, origin
        )
        select
            source_row,
            origin,
            concat(
                'is given ', given, ', but joins ', area, ' with ', first(origin) over merged, ', which is given ',
                first(given) over merged, '; break both down alike for ', {date[0]}
            )
        from origins
        window merged as (partition by {series} order by source_row)
        qualify given != first(given) over merged
        """,
    )
