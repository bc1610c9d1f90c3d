"""What each row must satisfy by itself: its table's rules, and codes that are listed."""

from cohortcast.study.checks.checker import Checker
from cohortcast.study.problems import SHOWN_PER_KIND, Problem, suggestion
from cohortcast.study.spec import Column, OneOf, Rule, Table


def check(checker: Checker, table: Table) -> None:
    rules = [*map(_filled, table.alternatives), *table.rules]
    conditions = [f"({rule.when})" for rule in rules]
    if rules and checker.query(f"from {table.name} where {' or '.join(conditions)} limit 1"):
        for rule in rules:
            cause = (rule.cause if "; " in rule.cause else f"{rule.cause}; correct the row").replace("'", "''")
            faults = f"select source_row, {rule.value}, '{cause}' from {table.name} where {rule.when}"
            checker.refuse(table.name, rule.cause, faults)
        checker.set_aside(table.name, " or ".join(conditions))

    unknown = [
        condition
        for column in table.columns
        if column.refers_to and (condition := _check_codes(checker, table, column, column.refers_to))
    ]
    if unknown:
        checker.set_aside(table.name, " or ".join(unknown))


def _filled(alternative: OneOf) -> Rule:
    incomplete = [" or ".join(f"{name} is null" for name in option) for option in alternative.options]
    return Rule(
        " and ".join(f"({condition})" for condition in incomplete), "null", f"the row needs {alternative}; fill it in"
    )


def _check_codes(checker: Checker, table: Table, column: Column, listed_in: str) -> str | None:
    """Report each unlisted code once, and return the condition that finds its rows, if there are any."""
    listing = checker.tables[listed_in]
    if not listing.is_readable:
        return None
    code = listing.spec.columns[0].name
    listed = f"select {code} from given_{listed_in} where {code} is not null"
    if listed_in == "areas" and table.follows_area_changes:
        if not checker.tables["area_changes"].is_readable:
            return None
        listed += " union select old_area from given_area_changes where old_area is not null"
    condition = f"({column.name} is not null and {column.name} not in ({listed}))"
    unknown = checker.query(
        f"select min(source_row), {column.name}, count(*) from given_{table.name} where {condition} "
        "group by all order by all"
    )
    if not unknown:
        return None

    known = [row[0] for row in checker.query(listed)]
    first = []
    for row, value, count in unknown[:SHOWN_PER_KIND]:
        extent = f" ({count:,} rows)" if count > 1 else ""
        cure = _likely_code(value, known) or "; list it there, or correct it"
        cause = f"{column.name} is not listed in {listing.file}{extent}{cure}"
        first.append(Problem(f"unknown {column.name}", checker.tables[table.name].file, cause, row, value))
    checker.problems.add_first(first, len(unknown))
    return condition


def _likely_code(value: str, known: list[str]) -> str:
    """Offer the codes that differ only by leading zeros, which spreadsheets drop. Other numbers are all alike."""
    if not value.isdigit():
        return suggestion(value, known)
    padded = [code for code in sorted(known) if code.lstrip("0") == value.lstrip("0")]
    return f"; did you mean {' or '.join(map(repr, padded))}?" if padded else ""
