"""What the example's forecaster chooses: settings, assumptions and the sharing of targets."""

from tools.example import citizenship
from tools.example.places import STATE
from tools.example.records import HORIZON_YEAR, LAUNCH_YEAR, Row

SETTINGS: list[Row] = [
    {"setting": "method", "value": "wisconsin"},
    {"setting": "launch_year", "value": LAUNCH_YEAR},
    {"setting": "horizon_year", "value": HORIZON_YEAR},
    {"setting": "reference_month", "value": 4},
    {"setting": "education_method", "value": "dynamic"},
    {"scenario": "baseline", "setting": "migration", "value": "targets"},
    {"scenario": "baseline", "setting": "single_years_until", "value": LAUNCH_YEAR + 10},
    {"scenario": "high_migration", "setting": "migration", "value": "targets"},
    {"scenario": "closed", "setting": "migration", "value": "none"},
    {"scenario": "mmwd", "setting": "method", "value": "mmwd"},
]

HIGH_NET_MIGRANTS = {2020: 30_000, 2025: 40_000, 2030: 45_000, 2035: 45_000, 2040: 40_000, 2045: 40_000}
HIGH_TOTAL_FERTILITY = {2030: 1.8, 2050: 1.9}

_HIGH: Row = {"scenario": "high_migration", "area": STATE}
_TO_NATIONAL: Row = {"area": STATE, "year": LAUNCH_YEAR, "to_subgroup": citizenship.NATIONAL}

ASSUMPTIONS: list[Row] = [
    *(
        {**_TO_NATIONAL, "subgroup": subgroup, "measure": "transfer_rate", "value": rate}
        for subgroup, rate in citizenship.NATURALISED_IN_FIVE_YEARS.items()
    ),
    *(
        {**_TO_NATIONAL, "subgroup": subgroup, "measure": "birth_share", "value": share}
        for subgroup, share in citizenship.BABIES_BORN_NATIONAL.items()
    ),
    *(
        {**_HIGH, "year": year, "year_to": year + 5, "measure": "net_migrants", "value": value}
        for year, value in HIGH_NET_MIGRANTS.items()
    ),
    *(
        {**_HIGH, "year": year, "measure": "total_fertility", "value": value}
        for year, value in HIGH_TOTAL_FERTILITY.items()
    ),
]

# The first years of high migration go to the counties that gained in the 2000s.
TARGET_SHARING: list[Row] = [
    {
        "scenario": "high_migration",
        "year": 2020,
        "year_to": 2030,
        "past_year": 2000,
        "past_year_to": 2010,
        "rule": "plus_minus",
    }
]
