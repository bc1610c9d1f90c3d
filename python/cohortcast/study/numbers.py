"""Read numbers with either decimal mark. One cell may not tell which is meant, but its column often does."""

import re
from collections import Counter
from collections.abc import Sequence

from cohortcast.study.words import fold

PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)

_OTHER_MARK = {".": ",", ",": "."}
_WRITTEN = {
    mark: re.compile(
        rf"(?P<whole>\d*|[1-9]\d{{0,2}}(?P<gap>[{gap} '\u2019])\d{{3}}(?:(?P=gap)\d{{3}})*)"
        rf"(?:[{mark}](?P<fraction>\d*))?(?P<exponent>e[+-]?\d+)?",
        re.ASCII,
    )
    for mark, gap in _OTHER_MARK.items()
}
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
# Footnote marks, and Eurostat's flags for a break in the series or an estimated or provisional figure.
_REMARK = re.compile(r"(?<=\d)( ?[*\u2020\u2021]{1,3}| ?\[\w{1,2}\]| ?\([a-z]\)| [bdepru]{1,3})$")


def plain(text: str, mark: str) -> str | None:
    """Return the number as Python writes it, or None if the text is no number with this decimal mark."""
    sign, digits = _unsigned(text)
    if not (match := _WRITTEN[mark].fullmatch(digits)) or not (match["whole"] or match["fraction"]):
        return None
    whole = match["whole"].replace(match["gap"], "") if match["gap"] else match["whole"]
    return f"{sign}{whole or 0}{'.' + match['fraction'] if match['fraction'] else ''}{match['exponent'] or ''}"


def is_number(text: str) -> bool:
    return any(plain(text, mark) for mark in _WRITTEN)


def is_ambiguous(text: str) -> bool:
    """Tell whether the text is a different number under each decimal mark, as 1.234 is."""
    return bool(_EITHER.fullmatch(_unsigned(text)[1]))


def ambiguity(text: str) -> str:
    """Return the cause and the cure for an ambiguous number."""
    small, large = sorted((plain(text, mark) or "" for mark in _WRITTEN), key=len, reverse=True)
    return f"could be {small} or {large}, and nothing else in the file tells which; write it as {large} or as {small}0"


def proven_mark(texts: Sequence[str]) -> str | None:
    """Return the decimal mark that most of the numbers which allow only one allow."""
    votes: Counter[str] = Counter()
    for text in texts:
        if not text.isdigit() and len(marks := [mark for mark in _WRITTEN if plain(text, mark)]) == 1:
            votes[marks[0]] += 1
    return votes.most_common(1)[0][0] if votes else None


def mark_of_counts(texts: Sequence[str]) -> str | None:
    """Return the decimal mark of a column such as 512 and 1.230, which can only be whole numbers in groups.

    A format with three decimals would have written 512.000, and one without trailing zeros 1.23.
    """
    digits = [_unsigned(text)[1] for text in texts]
    bare = [text for text in digits if text.isdigit()]
    grouped = [text for text in digits if _EITHER.fullmatch(text)]
    gaps = {text[-4] for text in grouped}
    if bare and max(map(len, bare)) <= 3 and len(gaps) == 1 and any(text.endswith("0") for text in grouped):
        return _OTHER_MARK[gaps.pop()]
    return None


def _unsigned(text: str) -> tuple[str, str]:
    text = _REMARK.sub("", fold(text))
    if text.startswith("(") and text.endswith(")"):
        return "-", text[1:-1]
    if text.startswith(("-", "+")):
        return text[0].strip("+"), text[1:].lstrip()
    return ("-", text[:-1]) if text.endswith("-") else ("", text)
