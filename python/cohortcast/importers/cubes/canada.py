"""Give Statistics Canada's areas the same codes in both of its forms and languages."""

import re
from collections.abc import Sequence

from cohortcast.importers.cubes.cube import Dimension, Role
from cohortcast.importers.extract import Area
from cohortcast.study.words import squeeze

CANADA = Area("CA", "Canada", "country")
_PROVINCES = {
    "10": "Newfoundland and Labrador|Terre-Neuve-et-Labrador",
    "11": "Prince Edward Island|Île-du-Prince-Édouard",
    "12": "Nova Scotia|Nouvelle-Écosse",
    "13": "New Brunswick|Nouveau-Brunswick",
    "24": "Quebec",
    "35": "Ontario",
    "46": "Manitoba",
    "47": "Saskatchewan",
    "48": "Alberta",
    "59": "British Columbia|Colombie-Britannique",
    "60": "Yukon",
    "61": "Northwest Territories|Territoires du Nord-Ouest",
    "62": "Nunavut",
    "CA": "Canada",
}
_CODES = {squeeze(name): code for code, names in _PROVINCES.items() for name in names.split("|")}
_ASIDES = re.compile(r" ?\((map|carte)\)|, (place of residence|lieu de résidence).*")
# After its year, a DGUID has a type. Only the codes of provinces, census divisions and subdivisions nest.
_DGUID = re.compile(r"\d{4}(?:A000[235](\d+)|([A-Z]\d{4}\w+))")


def is_geography(name: str, labels: Sequence[str]) -> bool:
    return squeeze(name) in ("geography", "geographie") or (
        not name and any(squeeze(_ASIDES.sub("", label)) in _CODES for label in labels)
    )


def geography(labels: Sequence[str], dguids: Sequence[str] | None = None) -> Dimension:
    pairs = list(zip(labels, dguids or [""] * len(labels), strict=True))
    codes: dict[tuple[str, str], str] = {}
    names: dict[str, str] = {}
    for label, dguid in dict.fromkeys(pairs):
        name, match = _ASIDES.sub("", label), _DGUID.fullmatch(dguid)
        code = (match[1] if match else None) or _CODES.get(squeeze(name)) or (match[2] if match else name)
        # The territory that was divided in 1999 may have the DGUID of its larger part.
        codes[label, dguid] = code if names.setdefault(code, name) == name else name
    return Dimension("Geography", [codes[pair] for pair in pairs], Role.AREA, names)
