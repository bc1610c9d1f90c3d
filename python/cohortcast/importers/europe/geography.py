"""Find the countries and regions that Eurostat's codes and labels stand for."""

import re
from collections.abc import Mapping

from cohortcast.importers.cubes.countries import countries, country_named
from cohortcast.importers.extract import Area, Extract
from cohortcast.importers.refusal import ImportRefusedError

_CODE = re.compile(r"[A-Z]{2}[A-Z0-9_]*")
# EEA31 is the European Economic Area, and no region of Estonia.
_NUTS = re.compile(r"(?!EEA)[A-Z0-9]{2,5}")
_GROUP_LABEL = re.compile(r"European |Euro area|Germany including|Metropolitan France|France \(metropolitan\)")


def list_areas(extract: Extract, names: Mapping[str, str], known: Mapping[str, str]) -> dict[str, str]:
    """Enter the areas of each code or label in the extract, and return their codes. Groups of countries have none."""
    codes, unplaced = {}, []
    for geo, name in names.items():
        is_code = bool(_CODE.fullmatch(geo))
        named = country_named(geo)
        code = geo if is_code else known.get(geo.casefold()) or (named.code if named else "")
        if code[:2] in countries() and _NUTS.fullmatch(code):
            extract.areas[code[:2]] = Area(code[:2], countries()[code[:2]], "country")
            if len(code) > 2:
                extract.areas[code] = Area(code, name if is_code else geo, f"NUTS {len(code) - 2}", code[:2])
            codes[geo] = code
        elif code and not is_code:
            extract.areas[code] = Area(code, geo, "region")
            codes[geo] = code
        elif not is_code and not _GROUP_LABEL.match(geo):
            unplaced.append(geo)
    if groups := [geo for geo in names if geo not in codes and geo not in unplaced]:
        extract.notes.append(f"areas that overlap the countries are left out: {', '.join(groups)}")
    return codes | _place(extract, unplaced) if unplaced else codes


def _place(extract: Extract, labels: list[str]) -> dict[str, str]:
    nations = [area for area in extract.areas.values() if area.level == "country"]
    if len(nations) != 1:
        raise ImportRefusedError(
            f"gives {labels[0][:80]!r} no code, and not one country that it must lie in; "
            "download it again with codes, or list the areas with these names in the study first"
        )
    extract.areas |= {label: Area(label, label, "region", nations[0].code) for label in labels}
    extract.notes.append(
        f"its regions have no codes, so their names serve, and they are put side by side under {nations[0].name}; "
        "to use codes, list the areas with these names in the study first"
    )
    return {label: label for label in labels}
