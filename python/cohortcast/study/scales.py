"""Find where a file says that its figures are in thousands or millions."""

import re

from cohortcast.study.words import fold, squeeze, unaccented

_THOUSANDS = r"thousands?|1[,. ]?000s?|milliers|milhares|migliaia|tausend|tsd|tusen(?:tal)?|tusinde?|tuhatta"
_MILLIONS = r"millions?|millones|milhoes|milioni|millionen|mio"
_OF_PEOPLE = r"(?: (?:of |de |di )?(?:persons|people|personnes|personas|pessoas|persone|personen))?"
_SCALE = re.compile(
    rf"(?:\b(?:in|en|em) |[(\[]|\b(?:units?|figures|numbers)(?: are|:) |\bx ?)"
    rf"(?:(?P<millions>{_MILLIONS})|{_THOUSANDS})\b{_OF_PEOPLE}"
    rf"|\ben miles\b{_OF_PEOPLE}|\bmiles de personas\b|['\u2019(]000s?\b|(?<![^ _])000s\b"
    rf"|(?:^|[,:_-] ?)(?:thousands|(?P<bare>millions)|milliers|milhares|migliaia){_OF_PEOPLE}\.?$"
)
# Beside these words, the figures of the table may be in persons after all.
_OTHERWISE = re.compile(
    r"\b(not|no longer|originally|were|converted|multiplied|per|except|dollars|euros|pounds|acres|gdp|income)\b"
    r"|[$\u20ac\u00a3]"
)
_NO_COUNT = re.compile(r"\bper (1[,. ]?000|100[,. ]?000|thousand|cent)\b|\bpercent|%|\u2030|\bin hundreds\b")
_UNIT_HEADERS = ("unit", "units", "uom", "unitmeasure", "unitofmeasure", "scale", "multiplier", "scalarfactor")
_UNIT_CELL = re.compile(rf"(?:(?P<millions>{_MILLIONS})|{_THOUSANDS}|miles|ths)(?:[ _]per)?{_OF_PEOPLE}")
_POWERS = {"3": 1000, "6": 10**6}


def scale_of(text: str) -> int:
    """Return the multiplier that a header, a title or a note names, or 1."""
    if not (match := _SCALE.search(unaccented(fold(text)))):
        return 1
    return 10**6 if match["millions"] or match["bare"] else 1000


def is_plain_statement(text: str) -> bool:
    return not _OTHERWISE.search(fold(text))


def denies_counts(text: str) -> bool:
    """Tell whether the text speaks of rates, or of a unit that is not read."""
    return bool(_NO_COUNT.search(fold(text)))


def is_unit_header(header: str) -> bool:
    return squeeze(header) in _UNIT_HEADERS


def without_scale(header: str) -> str:
    plain, found = _SCALE.subn(" ", header)
    return plain.strip(" )]") if found else header


def scale_in_column(header: str, cell: str) -> int:
    """Return the multiplier that a cell gives its row, in a column that is none of the table's own."""
    name = squeeze(header)
    if name in ("unitmult", "unitmultiplier") and cell in _POWERS:
        return _POWERS[cell]
    match = _UNIT_CELL.fullmatch(unaccented(fold(cell)))
    if is_unit_header(header):
        return (10**6 if match["millions"] else 1000) if match else scale_of(cell)
    return scale_of(cell) if match and not cell[0].isdigit() else 1
