"""What PC-Axis and JSON-stat files leave unsaid, and only their publisher tells."""

from dataclasses import replace

from cohortcast.importers.cubes.countries import country_named, country_of_agency
from cohortcast.importers.cubes.cube import Cube, Role
from cohortcast.importers.cubes.roles import is_whole_country, total_key, with_roles
from cohortcast.importers.extract import Area

_DAYS = {"SE": "31 December", "FI": "31 December", "NO": "1 January", "IE": "1 April"}


def published_by(cube: Cube, agency: str, table: str, notes: list[str]) -> Cube:
    """Give the cube its area, and the day on which that country's agency counts."""
    cube = with_roles(cube)
    areas = cube.having(Role.AREA)
    nation = country_of_agency(agency)
    day = f"{cube.day}\n{_DAYS.get(nation.code, '')}" if nation else cube.day
    if areas:
        labels = areas.categories.values()
        abroad = {named for label in labels if (named := country_named(label))} - {nation}
        if len(abroad) > 1:
            return replace(cube, day=day)
        has_whole = total_key(areas) is not None or any(map(is_whole_country, labels))
        if nation or not has_whole:
            return replace(cube, day=day, place=nation)
    place = nation or Area(table or "whole", cube.title[:80], "region")
    if not areas:
        notes.append(f"it names no area, so it is taken to be of {place.name if nation else 'one coded ' + place.code}")
    return replace(cube, day=day, place=place)
