"""Give a country one code, whichever agency names it: ISO's two letters, but Eurostat's EL and UK."""

import re
from functools import cache

from babel import Locale

from cohortcast.importers.extract import Area
from cohortcast.study.words import fold, squeeze, unaccented

_OWN_CODES = {"GR": "EL", "GB": "UK"}
_NOT_COUNTRIES = ("EA", "EU", "EZ", "QO", "UN", "ZZ")
_OTHER_NAMES = {
    "BA": "Bosnia-Herzegovina",
    "CZ": "Czech Republic",
    "HK": "Hong Kong",
    "KR": "Republic of Korea",
    "MD": "Republic of Moldova|Moldova, Republic of",
    "MK": "Former Yugoslav Republic of Macedonia|Republic of North Macedonia",
    "RU": "Russian Federation",
    "SK": "Slovak Republic",
    "TR": "Turkey|Türkiye",
    "UK": "U.K.|United Kingdom of Great Britain and Northern Ireland",
    "US": "U.S.A.|United States of America",
    "VA": "Holy See|Vatican City State",
}
_ASIDES = re.compile(r"^the |, the$| \((until|under) .*")
_OWN_NAMES = {"CH": "de fr it", "DE": "de", "DK": "da", "ES": "es", "FI": "fi sv", "NO": "nb", "SE": "sv", "GL": "da"}


@cache
def countries() -> dict[str, str]:
    """Return the English name of each code."""
    names = Locale("en").territories
    return {
        _OWN_CODES.get(code, code): name
        for code, name in names.items()
        if code.isalpha() and code not in _NOT_COUNTRIES
    }


def country(code: str) -> Area | None:
    code = _OWN_CODES.get(code, code)
    return Area(code, countries()[code], "country") if code in countries() else None


def country_named(name: str) -> Area | None:
    return country(_codes().get(_key(name), ""))


def country_of_agency(agency: str) -> Area | None:
    """Return the country in a name such as `Statistics Greenland`."""
    own = {"statistiska centralbyran|^scb$": "SE", "sentralbyra": "NO", "tilastokeskus": "FI", "danmarks": "DK"}
    plain = unaccented(fold(agency))
    if code := next((code for pattern, code in own.items() if re.search(pattern, plain)), None):
        return country(code)
    match = re.search(r"(?:^statistics |statistic.*(?:office|bureau|institute)(?: of|,) )([a-z ]+)", plain)
    return country_named(match[1].strip()) if match else None


@cache
def _codes() -> dict[str, str]:
    names = {code: [name, *_OTHER_NAMES.get(code, name).split("|")] for code, name in countries().items()}
    for code, languages in _OWN_NAMES.items():
        names[code] += [Locale(language).territories[code] for language in languages.split()]
    return {_key(name): code for code, spellings in names.items() for name in spellings}


def _key(name: str) -> str:
    return squeeze(_ASIDES.sub("", fold(name)).replace("&", "and").replace("st. ", "saint "))
