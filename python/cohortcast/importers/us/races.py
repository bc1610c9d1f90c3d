"""Turn counts by race and Hispanic origin, which overlap, into subgroups that add up."""

import re
from collections.abc import Mapping

import pandas as pd

from cohortcast.importers.refusal import ImportRefusedError

SUBGROUPS = (
    {"subgroup": "white", "name": "White"},
    {"subgroup": "white_non_hispanic", "name": "White, not Hispanic", "part_of": "white"},
    {"subgroup": "white_hispanic", "name": "White Hispanic", "part_of": "white"},
    {"subgroup": "black", "name": "Black"},
    {"subgroup": "other", "name": "Other"},
    {"subgroup": "hispanic", "name": "Hispanic, any race", "overlaps": "yes"},
)


def into_subgroups(keys: pd.DataFrame, counts: Mapping[str, "pd.Series[float]"]) -> pd.DataFrame:
    """Return rows by subgroup from the counts of all, white, white_non_hispanic, black and perhaps hispanic."""
    groups = {
        "white_non_hispanic": counts["white_non_hispanic"],
        "white_hispanic": counts["white"] - counts["white_non_hispanic"],
        "black": counts["black"],
        "other": counts["all"] - counts["white"] - counts["black"],
    }
    if "hispanic" in counts:
        groups["hispanic"] = counts["hispanic"]
    rows = pd.concat([keys.assign(subgroup=name, population=count) for name, count in groups.items()])
    if (is_negative := rows["population"] < 0).any():
        area = rows.loc[is_negative, "area"].iloc[0]
        raise ImportRefusedError(f"in area {area} a race outnumbers the group that it is part of; check the files")
    return rows.reset_index(drop=True)


def life_table_subgroup(group: str) -> str:
    """Return the code for a group as a life table's title words it: `non-Hispanic White` or `White, non-Hispanic`."""
    race, has_origin = re.subn(r"(?i),? ?non-hispanic,? ?", "", group)
    race = re.sub(r"(?i)single-race ", "", race).lower().replace("indian and alaska", "indian or alaska")
    return subgroup_code(race, "non_hispanic" if has_origin else "")


def subgroup_code(race: str, origin: str) -> str:
    """Return the code for a race and an origin as NCHS words them, either of which may be blank."""
    races = {
        "black or african american": "black",
        "american indian or alaska native": "aian",
        "asian or pacific islander": "asian_pacific",
        "native hawaiian or other pacific islander": "pacific",
    }
    origins = {"hispanic or latino": "hispanic", "not hispanic or latino": "non_hispanic"}
    words = f"{races.get(race.lower(), race)} {origins.get(origin.lower(), origin)}"
    return "_".join(words.lower().replace("-", " ").split())
