"""Read agencies' labels of ages."""

import pandas as pd

from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.ages import parse_age

OPEN = 999


def age_label(text: str) -> str:
    try:
        return parse_age(text)
    except ValueError:
        raise ImportRefusedError(f"{text[:80]!r} is not an age of this layout") from None


def age_labels(cells: "pd.Series[str]") -> "pd.Series[str]":
    return cells.map({text: age_label(text) for text in cells.unique()})


def bounds(label: str) -> tuple[int, int]:
    """Return the first and the last age of a canonical label."""
    first, _, last = label.rstrip("+").partition("-")
    return int(first), OPEN if label.endswith("+") else int(last or first)
