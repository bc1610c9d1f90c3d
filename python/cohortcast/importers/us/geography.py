"""The states, and the counties whose codes have changed."""

from collections.abc import Collection
from typing import NamedTuple

import pandas as pd

from cohortcast.importers.extract import Area, Extract
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import integers, require
from cohortcast.study.problems import suggestion

NATION = Area("US", "United States", "nation")
PUERTO_RICO = "72"


class State(NamedTuple):
    code: str
    postal: str
    name: str
    counties: int
    """The fewest that it has had since 2000. A file with fewer does not hold the whole state."""


_STATES = """
    01 AL Alabama 67; 02 AK Alaska 27; 04 AZ Arizona 15; 05 AR Arkansas 75; 06 CA California 58; 08 CO Colorado 63;
    09 CT Connecticut 8; 10 DE Delaware 3; 11 DC District of Columbia 1; 12 FL Florida 67; 13 GA Georgia 159;
    15 HI Hawaii 5; 16 ID Idaho 44; 17 IL Illinois 102; 18 IN Indiana 92; 19 IA Iowa 99; 20 KS Kansas 105;
    21 KY Kentucky 120; 22 LA Louisiana 64; 23 ME Maine 16; 24 MD Maryland 24; 25 MA Massachusetts 14;
    26 MI Michigan 83; 27 MN Minnesota 87; 28 MS Mississippi 82; 29 MO Missouri 115; 30 MT Montana 56;
    31 NE Nebraska 93; 32 NV Nevada 17; 33 NH New Hampshire 10; 34 NJ New Jersey 21; 35 NM New Mexico 33;
    36 NY New York 62; 37 NC North Carolina 100; 38 ND North Dakota 53; 39 OH Ohio 88; 40 OK Oklahoma 77;
    41 OR Oregon 36; 42 PA Pennsylvania 67; 44 RI Rhode Island 5; 45 SC South Carolina 46; 46 SD South Dakota 66;
    47 TN Tennessee 95; 48 TX Texas 254; 49 UT Utah 29; 50 VT Vermont 14; 51 VA Virginia 133; 53 WA Washington 39;
    54 WV West Virginia 55; 55 WI Wisconsin 72; 56 WY Wyoming 23
"""
STATES = {
    code: State(code, postal, " ".join(name), int(counties))
    for code, postal, *name, counties in map(str.split, _STATES.split(";"))
}

_RENAMED = {"12025": "12086", "02270": "02158", "46113": "46102"}
BEDFORD_CITY = "51515"
MERGED = {"51560": "51005", BEDFORD_CITY: "51019"}
_SUCCESSORS = _RENAMED | MERGED
_PRESENT_NAMES = {
    "12086": "Miami-Dade County",
    "02158": "Kusilvak Census Area",
    "46102": "Oglala Lakota County",
    "51005": "Alleghany County",
    "51019": "Bedford County",
}


def find_state(text: str) -> State:
    """Return the state of a postal code, a FIPS code or a name."""
    for state in STATES.values():
        if text.strip().lower().zfill(2) in (state.code, state.postal.lower(), state.name.lower()):
            return state
    hint = suggestion(text, (state.name for state in STATES.values())) or "; write it as WI, 55 or Wisconsin"
    raise ImportRefusedError(f"{text!r} is not one of the 50 states or DC{hint}")


def fips_codes(table: pd.DataFrame) -> "pd.Series[str]":
    """Return the area of each row of an estimates file. County 0 is the state, and state 0 the nation."""
    if "STATE" not in table:
        return pd.Series(NATION.code, index=table.index, dtype=object)
    states = integers(table["STATE"]).map("{:02}".format)
    require(states.isin([*STATES, "00", PUERTO_RICO]), table["STATE"], "is not a state's code")
    if "COUNTY" in table:
        counties = integers(table["COUNTY"])
        require(counties < 1000, table["COUNTY"], "is not a county's code")
        states += counties.map("{:03}".format).replace("000", "")
    return states.replace("00", NATION.code).astype(object)


def present_code(code: str) -> str:
    return _SUCCESSORS.get(code, code)


def present_codes(codes: "pd.Series[str]") -> "pd.Series[str]":
    return codes.replace(_SUCCESSORS)


def list_areas(extract: Extract, codes: Collection[str], names: Collection[str] | None = None) -> None:
    """Enter the areas of these codes in the extract, with those above them."""
    extract.areas[NATION.code] = NATION
    for given, name in dict(zip(codes, [""] * len(codes) if names is None else names, strict=True)).items():
        code = present_code(given)
        if code != given:
            extract.remark(f"county {given} is counted in {code}, {_PRESENT_NAMES[code]}, as it is today", [code])
        if state := STATES.get(code[:2]):
            extract.areas[state.code] = Area(state.code, state.name, "state", NATION.code)
            if code != state.code:
                extract.areas[code] = Area(code, _PRESENT_NAMES.get(code, name.strip()), "county", state.code)
        elif code == PUERTO_RICO:
            extract.areas[code] = Area(code, "Puerto Rico", "territory")
        elif code[:2] == PUERTO_RICO:
            extract.areas[PUERTO_RICO] = Area(PUERTO_RICO, "Puerto Rico", "territory")
            extract.areas[code] = Area(code, name.strip(), "municipio", PUERTO_RICO)
        elif code != NATION.code:
            raise ImportRefusedError(f"{code!r} is not the code of a state or a county")
