"""Spell a cell's text one way, and know the words that stand in for a value."""

import re
import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\0\u00ad\u200b\u200e\u200f\u2060\ufeff")) | {0xA0: " ", 0x202F: " "}
_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")

_TOTAL = re.compile(
    r"(grand |sub ?)?tot(als?)?( (pop|population|persons|all ages|both sexes))?|sum|all( (ages|sexes|persons|people"
    r"|races|areas|groups|origins|years))?|both( sexes)?|insgesamt|gesamt|zusammen|totale|totaal|ensemble"
    r"|ambos( los| os)? sexos|(les )?deux sexes|beide geschlechter|entrambi i sessi|maschi e femmine"
    r"|todas (las edades|as idades)|tous (les )?âges|alle altersgruppen|tutte le età"
    r"|total (gender|sex|age|genre|sexe|âge)|all genders|both genders|todas las edades|i alt|ialt|totalt|samtliga"
    r"|yhteensä|samtals|alls|kokku|begge kjønn|båda könen"
)
_UNKNOWN = re.compile(
    r"suppressed|unreliable|missing|unknown|confidential|withheld|not (available|applicable|reported)|n[./]?a\.?"
    r"|nan|null|:( ?[a-z]{1,3})?|\.{1,3}|\*{1,3}|x|[(\[](x|d|s|c|na)[)\]]|< ?\d{1,2}"
)
_BOTH_SEXES = ("t", "b", "mf", "hm", "hf", "persons", "people")
# As R, pandas and databases write an empty cell.
NO_VALUE = ("NA", "NaN", "nan", "NULL", "None", "<NA>", "NaT")


class DoubtError(Exception):
    """A label has two readings, and the file does not tell which."""

    def __init__(self, label: str, cause: str) -> None:
        super().__init__(cause)
        self.label = label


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


def unaccented(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


def unindented(text: str) -> str:
    """Return a label without the dots or dashes by which a printed table sets it in."""
    return re.sub(r"^([.\u00b7\u2022\u2026 ]+|-+ +)", "", text)


def keyword(text: str) -> str:
    """Return a name in the form of our own: `Launch year.` is `launch_year`."""
    return re.sub(r"[\s_-]+", "_", fold(text).strip(" .:*"))


def squeeze(text: str) -> str:
    """Return only the letters and digits, by which the names of tables and columns are compared."""
    return re.sub(r"[\W_]+", "", unaccented(fold(text)))


def is_total(text: str) -> bool:
    return not text[:1].isdigit() and bool(_TOTAL.fullmatch(re.sub(r"[\W_]+", " ", fold(text)).strip()))


def means_all(text: str, column: str) -> bool:
    """NA may also be those whose age or sex is not known, so it is checked as a total is."""
    return is_total(text) or text in NO_VALUE or (column == "sex" and fold(text) in _BOTH_SEXES)


def is_unknown(text: str) -> bool:
    return not text[:1].isdigit() and bool(_UNKNOWN.fullmatch(fold(text)))
