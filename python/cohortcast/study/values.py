"""Turn the text of one cell into its value. Each parser raises ValueError with a cause fit to show the user."""

import re
from collections.abc import Collection

from cohortcast.study import numbers
from cohortcast.study.dates import FIRST_YEAR, LAST_YEAR
from cohortcast.study.meanings import advice
from cohortcast.study.words import DoubtError, fold, is_unknown, keyword, unaccented, unindented

LARGEST_HOUSEHOLD = 30
EVERYONE = "all"

_SIZE = re.compile(r"(?P<members>\d\d?)(?:[.,]0+|\s*(?P<open>\+|(or|and) (more|over)))?", re.ASCII)
_MEMBERS = re.compile(r"[ -]?(persons?|people|members?)( households?)?")
_YEAR_IN_GROUPS = re.compile(r"([12])[., ](\d{3})([.,]0+)?", re.ASCII)
_FLAGS = {"yes": ("yes", "y", "true", "t", "1", "1.0"), "no": ("no", "n", "false", "f", "0", "0.0")}
SEXES = {
    "male": "m male males man men boys mannlich manner maenner mann homme hommes masculin garcons hombre hombres varon "
    "varones masculino homem homens maschi maschio maschile uomini uomo men+ hommes+ mænd menn miehet karlar",
    "female": "f w fem female females woman women girls weiblich frau frauen femme femmes feminin filles mujer mujeres "
    "femenino mulher mulheres feminino femmine femmina femminile donne donna women+ femmes+ "
    "kvinder kvinner kvinnor naiset konur",
}
# Beside one of these, M may be mujeres, mulheres or mannen.
OTHER_INITIALS = ("h", "v")
# Far above the population of the world, and low enough that sums of such numbers stay finite.
_LARGEST = 1e15


def parse_number(text: str) -> float:
    """Read a number as Python writes it. `numbers.plain` brings other notations to that form."""
    if numbers.PLAIN.fullmatch(text):
        if abs(number := float(text)) > _LARGEST:
            raise ValueError("is too large to be real; correct it")
        return number
    if is_unknown(text):
        raise ValueError("is unknown, which is not 0 and cannot be borrowed here; give an estimate")
    if fold(text) == "-":
        raise ValueError("may mean none or unknown; write 0 for none, or : for unknown")
    if text.startswith(("#", "=")):
        raise ValueError("is a formula without a result; mend it in the spreadsheet, and save again")
    if text.endswith("%"):
        raise ValueError("is a percentage; write 5% as 0.05")
    raise ValueError("is not a number; write it as 1234.5")


def parse_non_negative(text: str) -> float:
    if (number := parse_number(text)) < 0:
        raise ValueError("cannot be negative; correct it")
    return number


def parse_integer(text: str) -> int:
    # A whole number in groups, such as the year 2,010, is never meant as a fraction.
    if match := _YEAR_IN_GROUPS.fullmatch(fold(text)):
        return int(match[1] + match[2])
    plain = numbers.plain(text, ".") or numbers.plain(text, ",")
    if plain is None or not float(plain).is_integer():
        raise ValueError("is not a whole number; write it in digits alone")
    return int(float(plain))


def parse_year(text: str) -> int:
    if not FIRST_YEAR <= (year := parse_integer(text)) <= LAST_YEAR:
        raise ValueError(f"must lie between {FIRST_YEAR} and {LAST_YEAR}; write it with four digits")
    return year


def parse_size(text: str) -> str:
    """Return the canonical label of a household's size: `3` or `6+`."""
    match = _SIZE.fullmatch(_MEMBERS.sub("", fold(text)))
    if not match or not 1 <= int(match["members"]) <= LARGEST_HOUSEHOLD:
        raise ValueError(f"must be a number of members from 1 to {LARGEST_HOUSEHOLD}; write it as 3 or 6+")
    return f"{int(match['members'])}{'+' if match['open'] else ''}"


def parse_level(text: str) -> int:
    plain = numbers.plain(text, ".") or numbers.plain(text, ",")
    if plain is None or float(plain) not in range(1000):
        raise ValueError("must be a whole number from 0 to 999 that rises with education; use the ISCED level")
    return int(float(plain))


def parse_flag(text: str) -> str:
    """Return `yes` or `no`."""
    for flag, spellings in _FLAGS.items():
        if keyword(text) in spellings:
            return flag
    raise ValueError("is neither yes nor no; write one of them")


def parse_choice(text: str, choices: Collection[str]) -> str:
    if (choice := keyword(text).removesuffix(".0")) not in choices:
        raise ValueError(f"must be one of {', '.join(choices)}{advice(text, choices) or '; choose one'}")
    return choice


def sex_named(text: str) -> str | None:
    word = unaccented(keyword(unindented(text)))
    return next((sex for sex, spellings in SEXES.items() if word in spellings.split()), None)


def settle_sexes(labels: Collection[str]) -> dict[str, str]:
    """Return what an initial means beside the other labels, or raise DoubtError."""
    initials = {keyword(label): label for label in labels}
    if "m" in initials and (other := next((initial for initial in OTHER_INITIALS if initial in initials), None)):
        cause = f"is ambiguous beside {initials['m']!r}, which may then be men or women; write male and female"
        raise DoubtError(initials[other], cause)
    return {initials["h"]: "male"} if "h" in initials and "f" in initials else {}


def parse_sex(text: str) -> str:
    if sex := sex_named(text):
        return sex
    cause = "is a code whose meaning differs between agencies" if text.isdigit() else "is not recognised"
    raise ValueError(f"{cause}; write male or female, or leave it blank for both together")


def parse_subgroup(text: str) -> str | None:
    """Read the reserved name for everyone together as a blank."""
    return None if text == EVERYONE else text
