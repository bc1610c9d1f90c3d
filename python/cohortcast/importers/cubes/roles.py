"""Tell which dimensions are the area, the time, the sex and the age, and read their labels."""

import re
from contextlib import suppress
from dataclasses import replace

from cohortcast.importers.cubes.breakdowns import TOTAL, UNKNOWN
from cohortcast.importers.cubes.countries import country_named
from cohortcast.importers.cubes.cube import Cube, Dimension, Role
from cohortcast.importers.cubes.days import time_named
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.ages import is_age, parse_age, settle_ages
from cohortcast.study.synonyms import names_of
from cohortcast.study.values import settle_sexes, sex_named
from cohortcast.study.words import DoubtError, fold, is_total, means_all, unaccented

_MORE_NAMES = {
    Role.AREA: "area areas regions regionen regioner counties municipalities municipios kommun kommune kommuner kunta "
    "alue omrade fylke lan province provinces provincia provincias comunidad comunidades kanton canton cantons kreise "
    "gemeinden bundeslander regierungsbezirke country territory territorio districts distrikt locality localities "
    "lokalitet town towns city cities state states sveitarfelag maakond island islands",
    Role.TIME: "years stichtag tid ar vuosi aasta periodo periode quarter kvartal month date",
    Role.SEX: "genre kon køn kjønn sukupuoli kyn sugu",
    Role.AGE: "alder ika aldur vanus altersjahre altersgruppen altersklasse altersklassen lebensalter edades",
}
_NAMES = {
    role: {*names_of(column), *_MORE_NAMES[role].split()} - {"x", "id", "code"}
    for role, column in {Role.AREA: "area", Role.TIME: "year", Role.SEX: "sex", Role.AGE: "age"}.items()
}
# "Country of birth" is no area, "year of arrival" no time, and "age of father" not the age of those counted.
_OTHERS = re.compile(
    r"\b(birth|born|geburts|fode|føde|nacimiento|naissance|citizen|national|origin|previous|former|arrival|destin"
    r"|background|type\b|size\b|father|vater|padre|pere\b|marri|work|immigra|occurrence)"
)
_NOT_STATED = re.compile(r"\b(unknown|not stated|unspecified|unbekannt|no consta|non declare|inconnu|uoplyst|okand)")
_ALL = re.compile(r"\b(total[et]?|all|alle|insgesamt|tous|toutes|tod[ao]s|i alt|yhteensa)\b")
_WHOLE_COUNTRY = re.compile(r"(the )?whole country|koko maa|hela landet|hele landet|riket|total nacional|state")


def with_roles(cube: Cube) -> Cube:
    """Give each role to one dimension at most. Those that the layout has given stand."""
    dimensions = list(cube.dimensions)
    for role in (Role.TIME, Role.SEX, Role.AGE, Role.AREA):
        if not any(each.role is role for each in dimensions):
            fit = [at for at, each in enumerate(dimensions) if not each.role and _plays(each, role)]
            if fit:
                at = max(fit, key=lambda at: len(dimensions[at].categories))
                dimensions[at] = replace(dimensions[at], role=role)
    return replace(cube, dimensions=dimensions)


def is_name(text: str, role: Role) -> bool:
    return not _NAMES[role].isdisjoint(words_of(text))


def is_of_others(name: str) -> bool:
    return bool(_OTHERS.search(unaccented(fold(name))))


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", unaccented(fold(text)))


def is_whole_country(label: str) -> bool:
    return bool(_WHOLE_COUNTRY.fullmatch(fold(label)))


def total_key(dimension: Dimension) -> str | None:
    """Return the category that holds all others: `Total`, or `All marital statuses` under `Marital status`."""
    categories = dimension.categories
    if dimension.total in categories:
        return dimension.total
    stems = {word[:4] for word in words_of(dimension.name)}
    for key, label in categories.items():
        text = re.sub(r"[(\[].*", "", unaccented(fold(label)))
        rest = [word for word in words_of(_ALL.sub(" ", text)) if len(word) > 3]
        is_worded = _ALL.search(text) and not re.search(r"\d", text) and all(word[:4] in stems for word in rest)
        if is_worded or is_total(_bare(dimension, label)):
            return key
    return None


def sexes_of(dimension: Dimension) -> dict[str, str]:
    """Return the sex of each key that has one, with a blank for both together."""
    labels = {key: _bare(dimension, label) for key, label in dimension.categories.items()}
    try:
        settled = settle_sexes(labels.values())
    except DoubtError as error:
        raise ImportRefusedError(f"its sex {error.label!r} {error}") from None
    total = total_key(dimension)
    sexes = {
        key: "" if key == total or means_all(label, "sex") else settled.get(label) or sex_named(label)
        for key, label in labels.items()
    }
    return {key: sex for key, sex in sexes.items() if sex is not None}


def ages_of(dimension: Dimension) -> dict[str, str]:
    """Return the canonical age, TOTAL or UNKNOWN of each key that has one."""
    labels = {key: _age_text(dimension, label) for key, label in dimension.categories.items()}
    settled, total, ages = settle_ages(labels.values()), total_key(dimension), {}
    for key, label in labels.items():
        if key == total:
            ages[key] = TOTAL
        elif _NOT_STATED.search(unaccented(label)):
            ages[key] = UNKNOWN
        else:
            with suppress(ValueError):
                ages[key] = settled.get(label) or parse_age(label)
    return ages


def _plays(dimension: Dimension, role: Role) -> bool:
    labels = [_bare(dimension, label) for label in dimension.categories.values()]
    is_named = is_name(dimension.name, role)
    if role is Role.SEX:
        others = [label for label in labels if not (sex_named(label) or means_all(label, "sex"))]
        return (is_named and len(others) < len(labels)) or (any(map(sex_named, labels)) and len(others) <= 1)
    if role is Role.AGE:
        ages = [label for label in labels if is_age(_age_text(dimension, label))]
        is_mothers = "mother" in words_of(dimension.name)
        is_unnamed = not dimension.name and 2 * len(ages) >= len(labels) and not all(map(str.isdigit, ages))
        return is_unnamed or (is_named and (is_mothers or not is_of_others(dimension.name)))
    if is_of_others(dimension.name):
        return False
    if role is Role.TIME:
        return all(map(time_named, labels))
    is_nation = any(map(is_whole_country, labels)) or (len(labels) == 1 and bool(country_named(labels[0])))
    return is_named or is_nation


def _bare(dimension: Dimension, label: str) -> str:
    """Statistics Canada writes `Age of mother, 15 to 19 years`."""
    return fold(label).removeprefix(f"{fold(dimension.name)}, ")


def _age_text(dimension: Dimension, label: str) -> str:
    """Nordic agencies write the open age as `100 -`."""
    return re.sub(r"^(\d+) ?-( years| år)?$", r"\1+", _bare(dimension, label))
