"""Read an age as agencies label it, or as a spreadsheet has turned it into a date."""

import re
from collections.abc import Collection
from contextlib import suppress

from cohortcast.study import dates
from cohortcast.study.words import fold, unaccented, unindented

OLDEST_AGE = 150

_UNITS = re.compile(
    r"(?<![a-z])(years? (old|of age)|years?|yrs?|y(?! mas)|aged?|ages|jahren?|jahr|-?jahrige|ans?|anos?|ann[io]"
    r"|ar|ara|vuotta|de edad|de idade|d'eta|de|da|di|von|from|del)(?![a-z])\.?"
)
_N = r"(\d{1,3})"
_SINGLE = re.compile(rf"{_N}(?:[.,]0+)?", re.ASCII)
_RANGE = re.compile(rf"{_N} ?(?:-+|to|t|through|thru|bis|a|ate|hasta|~|\.\.| ) ?{_N}", re.ASCII)
_UNDER = "under|unter|below|less than|younger than|lt|<|moins|menos|meno|menor(?:es)?"
_UP_TO = re.compile(rf"(?:{_N} ?(?:-|to|bis|a) ?)?(?:{_UNDER}) ?{_N}", re.ASCII)
_AND = "(?:and|or|&|und|oder|et|ou|y|o|e|ed|og|och|eller)"
_AND_UNDER = re.compile(
    rf"(?:<=|≤|le|fino a|hasta|ate|jusqu'a) ?{_N}|{_N} {_AND} (?:under|younger|less|junger|moins|menos|meno)", re.ASCII
)
_OLDER = "(?:over|older|above|more|up|mehr|alter|aelter|plus|mas|mais|piu'?|oltre|derover|eldre|aldre|\\+)"
_OPEN = re.compile(rf"(?:>=|≥|ge|ab) ?{_N}|{_N} ?(?:\+|plus|{_AND} ?{_OLDER})", re.ASCII)
_OVER = re.compile(rf"(?:over|above|older than|more than|>|uber|plus|mas|mais|mayor(?:es)?|oltre|piu) ?{_N}", re.ASCII)
_NOT_STATED = re.compile(r"unk|unknown|not stated|ns")

_MONTHS = ["jan", "feb", "m[aä]r|mrz", "apr", "ma[yi]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cz]"]
_DAY_AND_MONTH = re.compile(r"(\d\d?)[-./ ]+([a-zä]{3,9})\.?|([a-zä]{3,9})[-./ ]+(\d\d?)", re.ASCII)


def parse_age(text: str) -> str:
    """Return the canonical label, `17`, `15-17` or `85+`, or raise ValueError with the cause."""
    first, last = _bounds(_words(text)) or _from_date(text)
    if last is not None and last < first:
        raise ValueError("ends before it starts; write it as 15-17")
    if max(first, last or 0) > OLDEST_AGE:
        raise ValueError(f"is over {OLDEST_AGE}; leave it blank for all ages together")
    if last is None:
        return f"{first}+"
    return str(first) if first == last else f"{first}-{last}"


def is_age(text: str) -> bool:
    """Tell whether the text is an age, at least beside the right others."""
    with suppress(ValueError):
        return bool(_OVER.fullmatch(_words(text)) or parse_age(text))
    return False


def settle_ages(labels: Collection[str]) -> dict[str, str]:
    """Return what `over 85` means, where the group below it ends at 84 or at 85."""
    overs = {label: int(match[1]) for label in labels if (match := _OVER.fullmatch(_words(label)))}
    ends = set()
    for label in set(labels) - set(overs) if overs else ():
        with suppress(ValueError):
            ends.add(parse_age(label).rpartition("-")[2])
    return {
        label: f"{age + 1 if str(age) in ends else age}+"
        for label, age in overs.items()
        if {str(age - 1), str(age)} & ends
    }


def is_spoilt(text: str) -> bool:
    """Tell whether a spreadsheet has turned the age into a date."""
    try:
        return bool(_from_date(text))
    except ValueError:
        return False


def _words(text: str) -> str:
    plain = unindented(unaccented(fold(text))).replace("_", " ").replace("\u2019", "'")
    return " ".join(_UNITS.sub(" ", plain).split()).strip("'*").removesuffix(".")


def _bounds(words: str) -> tuple[int, int | None] | None:
    if match := _SINGLE.fullmatch(words):
        return int(match[1]), int(match[1])
    if match := _RANGE.fullmatch(words):
        return int(match[1]), int(match[2])
    if match := _UP_TO.fullmatch(words):
        return int(match[1] or 0), int(match[2]) - 1
    if match := _AND_UNDER.fullmatch(words):
        return 0, int(match[1] or match[2])
    if match := _OPEN.fullmatch(words):
        return int(match[1] or match[2]), None
    if match := _OVER.fullmatch(words):
        age = int(match[1])
        # Groups start on multiples of five, so "over 84" has one meaning, and "over 85" is used for two.
        if age % 5 == 4:
            return age + 1, None
        raise ValueError(f"may or may not include age {age}; write it as {age}+ or {age + 1}+")
    if _NOT_STATED.fullmatch(words):
        raise ValueError("is not stated; delete the row, and count these people in a total with a blank age")
    return None


def _from_date(text: str) -> tuple[int, int]:
    """Excel reads 5-9 as 9 May or 5 September, and 10-14 as 14 October or October 2014."""
    pairs = set()
    if match := _DAY_AND_MONTH.fullmatch(fold(text)):
        number, name = int(match[1] or match[4]), match[2] or match[3]
        months = [month for month, start in enumerate(_MONTHS, start=1) if re.match(start, name)]
        pairs = {(min(number, month), max(number, month)) for month in months}
    else:
        with suppress(ValueError):
            for day in dates.readings(text).values():
                pairs.add((min(day.day, day.month), max(day.day, day.month)))
                if day.day == 1:
                    pairs.add((day.month, day.year % 100))
    pairs = {(first, last) for first, last in pairs if first < last}
    if not pairs:
        raise ValueError("is not an age; write it as 17, 15-17 or 85+")
    if len(likely := pairs & {(1, 4), (5, 9), (10, 14)} or pairs) > 1:
        options = " or ".join(f"{first}-{last}" for first, last in sorted(likely))
        raise ValueError(
            f"has been turned into a date, and could be {options}; format the column as text and retype it"
        )
    return likely.pop()
