"""No person or event may be counted twice: no duplicate rows, and no overlapping ages or periods in a breakdown."""

from cohortcast.study.checks.checker import Checker
from cohortcast.study.spec import Table


def check(checker: Checker, table: Table) -> None:
    timing = table.span.columns if table.span else ()
    series = [c.name for c in table.columns if c.key and c.name not in (*timing, *table.age_columns)]
    span = ["span_start", "span_end"] if table.span else []
    age_column, age_label = (["age_column"], ["age_label"]) if table.age_columns else ([], [])

    _duplicates(checker, table, [*series, *span, *age_column, *age_label])
    if table.age_columns:
        _overlapping_ages(checker, table, [*series, *span, *age_column])
    if table.span:
        ages = age_label if table.span.is_per_age else age_column
        _overlapping_spans(checker, table, [*series, *ages])


def _duplicates(checker: Checker, table: Table, key: list[str]) -> None:
    shown = ", ".join(column.name for column in table.columns if column.key)
    grouped = ", ".join(key)
    if not checker.query(f"select 1 from {table.name} group by {grouped} having count(*) > 1 limit 1"):
        return
    checker.refuse(
        table.name,
        "duplicate row",
        f"""
        select
            source_row,
            concat_ws(', ', {shown}),
            'duplicates row ' || min(source_row) over same || '; keep one of them'
        from {table.name}
        window same as (partition by {grouped})
        qualify source_row > min(source_row) over same
        """,
    )


def _overlapping_ages(checker: Checker, table: Table, breakdown: list[str]) -> None:
    grouped = ", ".join(breakdown)
    checker.refuse(
        table.name,
        "overlapping ages",
        f"""
        with ages as (
            select {grouped}, age_label, age_from, age_to, min(source_row) as source_row
            from {table.name}
            where age_label is not null and not ({table.may_overlap})
            group by all
        )
        select
            source_row,
            age_label,
            'these ages overlap those of row ' || arg_max(source_row, age_to) over younger
            || '; correct one, or delete the one that is a subtotal'
        from ages
        window younger as (
            partition by {grouped} order by age_from, age_to rows between unbounded preceding and 1 preceding
        )
        qualify age_from <= max(age_to) over younger
        """,
    )


def _overlapping_spans(checker: Checker, table: Table, series: list[str]) -> None:
    grouped = ", ".join(series)
    checker.refuse(
        table.name,
        "overlapping periods",
        f"""
        with spans as (
            select {grouped}, span_start, span_end, min(source_row) as source_row
            from {table.name}
            where not ({table.may_overlap})
            group by all
        )
        select
            source_row,
            concat(span_start, ' to ', span_end),
            'this period overlaps that of row ' || arg_max(source_row, span_end) over earlier
            || '; shorten or delete one of them'
        from spans
        window earlier as (
            partition by {grouped} order by span_start, span_end rows between unbounded preceding and 1 preceding
        )
        qualify span_start < max(span_end) over earlier
        """,
    )
