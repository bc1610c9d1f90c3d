"""Give a cube's areas their codes, and find which lie in which."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from cohortcast.importers.cubes.countries import country_named
from cohortcast.importers.cubes.counts import is_far
from cohortcast.importers.cubes.cube import Dimension
from cohortcast.importers.cubes.roles import is_whole_country, total_key
from cohortcast.importers.extract import Area
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.words import fold, unindented

_CODED = re.compile(r"(\d{2,12})[ -]+(\D.*)")

Sizes = Mapping[str, float]
"""The count of each key, at one time."""


def areas_of(
    dimension: Dimension, place: Area | None, sizes: Sizes, known: Mapping[str, str], notes: list[str]
) -> dict[str, Area]:
    """Return the area of each key. `known` gives the study's codes for areas that come with a name alone."""
    areas = {key: _area(dimension, key, known) for key in dimension.categories}
    root = _root(dimension, areas, place)
    if root is not None:
        whole = country_named(areas[root].name) or (place if _is_total(dimension, root) else None)
        areas[root] = whole or areas[root]
        if whole and whole is place and not country_named(dimension.label(root)):
            notes.append(f"its area {dimension.label(root)!r} is taken to be {whole.name}")
    if len({area.code for area in areas.values()}) < len(areas):
        raise ImportRefusedError(f"gives two areas of {dimension.name!r} one code or name; download it with codes")

    parents = dimension.parents
    if parents is None:
        parents = _nested(areas, root, sizes)
        if root is None and not parents and len(areas) > 1:
            notes.append("it does not say whether some areas lie in others, so they are put side by side")
    top = areas[root] if root is not None else place
    for key, area in areas.items():
        parent = areas[parents[key]] if parents.get(key) in areas else top
        if parent and key != root and parent.code != area.code:
            areas[key] = replace(area, parent=parent.code)
    return areas


def _area(dimension: Dimension, key: str, known: Mapping[str, str]) -> Area:
    name = unindented(dimension.label(key).lstrip("> "))
    if not name:
        raise ImportRefusedError(f"has an area of {dimension.name!r} without a name or a code")
    code = key.strip() if key in dimension.labels and key.strip() != dimension.label(key) else ""
    if match := _CODED.fullmatch(name):
        code, name = match[1], match[2]
    name = name.removeprefix(f"{code} ") if code else name
    nation = country_named(name)
    if nation and code in ("", nation.code):
        return nation
    return Area(code or known.get(name.casefold(), name), name, "region")


def _is_total(dimension: Dimension, key: str) -> bool:
    return key == total_key(dimension) or is_whole_country(dimension.label(key))


def _root(dimension: Dimension, areas: Mapping[str, Area], place: Area | None) -> str | None:
    """Return the key of the area that holds all others."""
    nations = [key for key, area in areas.items() if country_named(re.sub("^all ", "", fold(area.name)))]
    if place:
        nations = [key for key in nations if country_named(re.sub("^all ", "", fold(areas[key].name))) == place]
    elif dimension.parents is not None or len(nations) > 1 or nations != list(areas)[:1]:
        nations = []
    wholes = [key for key, area in areas.items() if is_whole_country(area.name)]
    return next((key for key in (total_key(dimension), *wholes, *nations) if key is not None), None)


def _nested(areas: Mapping[str, Area], root: str | None, sizes: Sizes) -> dict[str, str]:
    """Nest the areas by their codes, or else by their order, as far as their counts bear that out."""
    keys = [key for key in areas if key != root]
    by_code = _by_code({areas[key].code: key for key in keys})
    if by_code and _fits(by_code, sizes):
        return by_code
    if root is not None and root in sizes and not _fits(dict.fromkeys(keys, root), sizes):
        by_order = _by_order([key for key in keys if sizes.get(key)], sizes)
        if _fits(dict.fromkeys(keys, root) | by_order, sizes):
            return by_order
    return {}


def _by_code(keys: Mapping[str, str]) -> dict[str, str]:
    # Areas numbered 1, 2 ... 10, 11 do not nest.
    if all(len(code) <= 2 for code in keys) or "1" in keys:
        return {}
    parents = {}
    for code, key in keys.items():
        starts = [code[:length] for length in range(len(code) - 1, 0, -1) if code[:length] in keys]
        if starts and code[-1].isdigit():
            parents[key] = keys[starts[0]]
    return parents


def _by_order(keys: list[str], sizes: Sizes) -> dict[str, str]:
    """An area is the parent of those that follow it, if they add up to it exactly."""
    parents: dict[str, str] = {}
    following: list[str] = []
    for key in reversed(keys):
        held, count = 0.0, 0
        while count < len(following) and held < sizes[key]:
            count += 1
            held += sizes[following[-count]]
        if count and held == sizes[key]:
            parents |= dict.fromkeys(following[-count:], key)
            del following[-count:]
        following.append(key)
    return parents


def _fits(parents: Mapping[str, str], sizes: Sizes) -> bool:
    held: dict[str, float] = defaultdict(float)
    for key, parent in parents.items():
        held[parent] += sizes.get(key, 0)
    return not any(key in sizes and held[key] > sizes[key] and is_far(held[key], sizes[key]) for key in held)
