"""Keep text in a CSV file from being run as a formula. Quotes do not stop a spreadsheet; a leading apostrophe does."""

import re

from cohortcast.results.database import literal

_FORMULA = r"\s*[-=+@]"
_NUMBER = r"[-+]?[0-9]*\.?[0-9]+"


def guarded(text: str) -> str:
    return f"'{text}" if re.match(_FORMULA, text) and not re.fullmatch(_NUMBER, text) else text


def guarded_sql(column: str) -> str:
    """Return SQL that does to a column what `guarded` does to one text."""
    is_formula = f"regexp_matches({column}, {literal('^' + _FORMULA)})"
    is_number = f"regexp_full_match({column}, {literal(_NUMBER)})"
    return f"case when {is_formula} and not {is_number} then '''' || {column} else {column} end"
