"""Spell a cell's text one way, and know the words that stand in for a value."""

import re
import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\0\u00ad\u200b\u200e\u200f\u2060\ufeff")) | {0xA0: " ", 0x202F: " "}
_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")

_TOTAL = re.compile(
    r"(grand |sub ?)?totals?( (population|persons|all ages|both sexes))?|sum|all( (ages|sexes|persons|people|races"
    r"|areas|groups|origins|years))?|both( sexes)?|insgesamt|gesamt|totale|totaal|ensemble"
)
_UNKNOWN = re.compile(
    r"suppressed|unreliable|missing|unknown|confidential|withheld|not (available|applicable|reported)|n[./]?a\.?"
    r"|nan|null|:( ?[a-z]{1,3})?|\.{1,3}|\*{1,3}|x|[(\[](x|d|s|c|na)[)\]]|< ?\d{1,2}"
)
# As R, pandas and databases write an empty cell.
NO_VALUE = ("NA", "NaN", "nan", "NULL", "None", "<NA>", "NaT")


def clean(text: str) -> str:
    """Return the text as it looks: without what cannot be seen, and with one code for each accented letter."""
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE)).strip()


def fold(text: str) -> str:
    """Return the text in lower case, with plain letters, digits, spaces and dashes."""
    if not text.isascii():
        # Raised and circled digits are footnote marks, and must not join the number before them.
        text = "".join("*" if unicodedata.category(letter) == "No" else letter for letter in text)
        text = unicodedata.normalize("NFKC", text).translate(_DASHES)
    return " ".join(text.casefold().split())


def keyword(text: str) -> str:
    """Return a name in the form of our own: `Launch year.` is `launch_year`."""
    return re.sub(r"[\s_-]+", "_", fold(text).strip(" .:*"))


def squeeze(text: str) -> str:
    """Return only the letters and digits, by which the names of tables and columns are compared."""
    return re.sub(r"[\W_]+", "", fold(text))


def is_total(text: str) -> bool:
    return not text[:1].isdigit() and bool(_TOTAL.fullmatch(re.sub(r"[\W_]+", " ", fold(text)).strip()))


def means_all(text: str, column: str) -> bool:
    """NA may also be those whose age or sex is not known, so it is checked as a total is."""
    return (
        is_total(text) or text in NO_VALUE or (column == "sex" and fold(text) in ("t", "b", "mf", "persons", "people"))
    )


def is_unknown(text: str) -> bool:
    return not text[:1].isdigit() and bool(_UNKNOWN.fullmatch(fold(text)))
