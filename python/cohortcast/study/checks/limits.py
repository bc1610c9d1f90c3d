"""No count, and no number of scenarios, may be more than a build can carry."""

from cohortcast.study import limits
from cohortcast.study.checks.checker import Checker

_NAMING_SCENARIOS = ("settings", "assumptions", "target_sharing")


def check(checker: Checker) -> None:
    for name, table in checker.tables.items():
        if not table.rows.empty:
            for column in ["value"] if name == "assumptions" else table.spec.counts:
                _check_count(checker, name, column)
    _check_scenarios(checker)


def _check_count(checker: Checker, name: str, column: str) -> None:
    is_huge = f'abs("{column}") > {limits.COUNT}'
    if checker.query(f"from {name} where {is_huge} limit 1"):
        cause = f"{column} is over the limit of {limits.COUNT:,}; check its unit, and that it is not a code or a date"
        faults = f"""select source_row, printf('%.15g', "{column}"), '{cause}' from {name} where {is_huge}"""
        checker.refuse(name, "huge count", faults)


def _check_scenarios(checker: Checker) -> None:
    named = " union all ".join(f"select '{name}' as listing, scenario from given_{name}" for name in _NAMING_SCENARIOS)
    [(count,)] = checker.query(f"select count(distinct scenario) from ({named})")
    if count > limits.SCENARIOS:
        [(listing,)] = checker.query(
            f"select listing from ({named}) group by listing order by count(distinct scenario) desc, listing limit 1"
        )
        cause = (
            f"the study names {count:,} scenarios, over the limit of {limits.SCENARIOS:,}; "
            "check that the column scenario holds their names, or share them among several studies"
        )
        checker.refuse(listing, "too many scenarios", f"select null, null, '{cause}'")
