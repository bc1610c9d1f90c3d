"""Tell what a cube counts and in which unit, and split off what is no count of all people, births or deaths."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from cohortcast.importers.cubes.cube import BIRTHS, DEATHS, POPULATION, Cube, Dimension, Measure, Role
from cohortcast.importers.cubes.days import month_words
from cohortcast.importers.cubes.roles import total_key, words_of
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.notes import some
from cohortcast.study.scales import denies_counts, scale_in_column, scale_of, without_scale
from cohortcast.study.synonyms import names_of
from cohortcast.study.words import fold, unaccented

_UNITS = "number numbers count value persons person people anzahl personen nombre personnes personas numero antal"
_UNITS += " antall personer henkiloa lukumaara fjoldi nr no units"
_MORE_NAMES = {
    POPULATION: "bevolkerungsstand wohnbevolkerung befolkning befolkningen folkmangd folkmangden folkemengde folketal "
    "vaesto vakiluku mannfjoldi rahvaarv habitantes",
    BIRTHS: "lebendgeborene lebendgeburten levendefødte fødte fodda syntyneet nacidos",
    DEATHS: "gestorbene todesfalle døde doda kuolleet fallecidos",
}
_NAMES = {
    word: measure
    for measure, more in _MORE_NAMES.items()
    for word in (*names_of(measure.column), *more.split())
    if word not in _UNITS.split()
}
# Words that leave a count whole.
_PLAIN = {
    *_UNITS.split(),
    *[
        "total",
        "all",
        "of",
        "the",
        "on",
        "at",
        "in",
        "as",
        "a",
        "and",
        "st",
        "er",
        "de",
        "la",
        "le",
        "au",
        "du",
        "den",
        "pr",
        "per",
        "am",
        "estimate",
        "estimates",
        "estimated",
        "estimations",
        "live",
        "vivantes",
        "vivos",
        "levande",
        "levende",
        "elavana",
        "resident",
        "residente",
        "usually",
        "permanent",
        "standige",
        "annual",
        "mid",
        "year",
        "end",
        "beginning",
        "start",
        "first",
        "day",
        "quarter",
        "quarterly",
        "census",
        "registered",
        "thousand",
        "thousands",
        "stichtag",
    ],
}
_NO_COUNT = re.compile(
    r"\b(rates?|ratios?|shares?|proportion|index|median|mean|average|density|change|growth|increase|expectancy|weight"
    r"|excess|surplus|percent\w*|pct|taux|pourcentage|moyen\w*|tasas?|porcentaje|medi[ao]|\w*prozent|\w*quote|\w*ziffer"
    r"|\w*anteil|\w*durchschnitt\w*|\w*dichte|\w*veranderung|je|andel|\w*(procent|prosent)|medel\w+|middel\w+|\w*km)\b"
)
_OF_SOME = re.compile(
    r"\b(foreign\w*|\w*migrant\w*|non|nicht\w*|citizens|nationals|born|urban|rural|aged|over|under|labou?r|\w*employed"
    r"|active|activa|working|households?|private|institution\w*|married|students?|infant|neonatal|perinatal|maternal"
    r"|fo?etal|still\w*|multiple|outside|from|due|with|without|auslandi\w+|deutsche|erwerb\w+|extranjer\w+|etranger\w*"
    r"|utri\w+|utland\w+|[ia]nn?vandr\w+|indigenous|male|female|men|women)\b"
)
_PROJECTION = re.compile(r"project|proyec|forecast|vorausber|prognos|fra?e?mskriv|ennuste")
_BREAKDOWNS = re.compile(r"\b(by|nach|efter|etter|por|selon|par|muuttujina|eftir|according to)\b.*")


def split_measures(cube: Cube, notes: list[str]) -> list[Cube]:
    """Return a cube in persons for each thing counted. None has a dimension of measures or units left."""
    cube = _with_measures(cube)
    dimension = cube.having(Role.MEASURE)
    if cube.measure or not dimension:
        measure = cube.measure or _of_title(cube.title, notes)
        return [_in_persons(replace(cube, measure=measure), notes)]

    cubes = []
    chosen = _choose(cube, dimension, notes)
    for measure, key in chosen.items():
        own = cube.where([each == key for each in dimension.keys])
        own = replace(own, dimensions=[each for each in own.dimensions if each.role is not Role.MEASURE])
        label = dimension.label(key)
        own = replace(own, measure=measure, heading=f"{label} {dimension.asides.get(key, '')}")
        cubes.append(_in_persons(own, notes, scale_of(label)))
    if others := [label for key, label in dimension.categories.items() if key not in chosen.values()]:
        notes.append(f"left out, as only whole counts of people, births and deaths are read: {some(others, 12)}")
    return cubes


def is_projection(title: str) -> bool:
    return bool(_PROJECTION.search(fold(title)))


def names_measure(text: str) -> bool:
    return _named(text) is not None


def _with_measures(cube: Cube) -> Cube:
    """A dimension without a total, such as `Components` with `Births` and `Deaths`, lists measures."""
    if not (cube.measure or cube.having(Role.MEASURE)):
        for dimension in cube.dimensions:
            labels = dimension.categories.values()
            if not dimension.role and total_key(dimension) is None and any(map(_is_plain, labels)):
                return replace(
                    cube, dimensions=[*cube.without(dimension).dimensions, replace(dimension, role=Role.MEASURE)]
                )
    return cube


def _choose(cube: Cube, dimension: Dimension, notes: list[str]) -> dict[Measure, str]:
    categories, units = dimension.categories, cube.having(Role.UNIT)
    pairs = set(zip(dimension.keys, units.keys, strict=True)) if units else {(key, "") for key in categories}
    counted = {key for key, unit in pairs if _is_count(unit)}
    candidates: dict[Measure, list[str]] = defaultdict(list)
    for key, label in categories.items():
        if key not in counted:
            continue
        if _is_plain(label):
            measure = _named(label) or _of_title(cube.title, notes)
            candidates[measure].append(key)
        elif len(counted) == 1 and _named(label):
            candidates[_of_title(label, notes)].append(key)
    for measure, keys in candidates.items():
        if len(keys) > 1:
            labels = some([repr(categories[key]) for key in keys])
            raise ImportRefusedError(f"has several counts of {measure.table}: {labels}; download it with one of them")
    if not candidates:
        raise ImportRefusedError(
            f"holds {some([repr(label[:80]) for label in categories.values()])}, and no count of all people, births "
            "or deaths; download a table of those, or put rates and levels in the study's assumptions"
        )
    if _OF_SOME.search(_subject(cube.title)) and len(categories) <= len(candidates):
        _of_title(cube.title, notes)
    return {measure: keys[0] for measure, keys in candidates.items()}


def _of_title(title: str, notes: list[str]) -> Measure:
    subject, shown = _subject(title), repr(title[:120])
    if not (measure := _named(title)) or not _is_count(subject, is_unit=False):
        raise ImportRefusedError(
            f"is a table of {shown}, which is not known as a count of people, births or deaths; download one of "
            "those, in English if there is a choice, or put rates and levels in the study's assumptions"
        )
    if _OF_SOME.search(subject):
        raise ImportRefusedError(f"is a table of {shown}, which counts only some; a study needs all {measure.table}")
    if not _is_plain(title):
        notes.append(f"{shown} is taken as the whole of the {measure.table}; check that it leaves nobody out")
    return measure


def _subject(text: str) -> str:
    """Return the words before `by age and sex`, without a table's number or what is in square brackets."""
    plain = re.sub(r"<[^>]*>|\[[^]]*\]|^\w*\d\w* ?(:|--)", " ", unaccented(fold(text)))
    return without_scale(_BREAKDOWNS.sub("", plain))


def _named(text: str) -> Measure | None:
    found = {_NAMES[word] for word in words_of(_subject(text)) if word in _NAMES}
    return found.pop() if len(found) == 1 else None


def _is_plain(text: str) -> bool:
    """Tell whether a label says no more than what is counted and when."""
    subject = _subject(text)
    words = set(words_of(subject))
    is_about = bool(_named(text)) or (not words.isdisjoint(_UNITS.split()) and words.isdisjoint(_NAMES))
    return is_about and words <= _PLAIN | _NAMES.keys() | month_words() and _is_count(subject, is_unit=False)


def _is_count(text: str, *, is_unit: bool = True) -> bool:
    plain = unaccented(fold(text))
    is_span = is_unit and re.search(r"\b(years|jahre|annees|anos|per)\b", plain)
    return not (denies_counts(text) or _NO_COUNT.search(plain) or is_span)


def _in_persons(cube: Cube, notes: list[str], scale: int = 1) -> Cube:
    scale = max(scale, scale_of(cube.title))
    scales = np.full(len(cube.values), scale)
    if units := cube.having(Role.UNIT):
        known = {unit: _scale(unit, notes) for unit in units.categories if _is_count(unit)}
        if others := [repr(unit) for unit in units.categories if unit not in known]:
            if not known:
                raise ImportRefusedError(f"its unit is {some(others)}, and a study needs numbers of people")
            notes.append(f"values in {some(others)} are left out, as they are not counts")
        scales = np.array([max(known[unit], scale) for unit in units.keys if unit in known])
        cube = cube.without(units).where([unit in known for unit in units.keys])
    notes += [f"its figures are multiplied by {each:,}, as its unit says" for each in set(scales.tolist()) - {1}]
    return replace(cube, values=(cube.values * scales).round(6), rounding=cube.rounding * float(scales.max()))


def _scale(unit: str, notes: list[str]) -> int:
    scale = max(scale_in_column("unit", unit), scale_of(f"({unit})"))
    if scale == 1 and (re.search(r"\d|hundred|tens", unit) or not set(words_of(unit)) <= _PLAIN | _NAMES.keys()):
        notes.append(f"its unit {unit[:80]!r} is not known, and is taken as single persons; check that")
    return scale
