"""What the example's forecaster chooses: settings, assumptions and the sharing of targets."""

from cohortcast._seeds.example.places import STATE
from cohortcast._seeds.example.records import HORIZON_YEAR, LAUNCH_YEAR, Row

SETTINGS: list[Row] = [
    {"setting": "method", "value": "wisconsin"},
    {"setting": "launch_year", "value": LAUNCH_YEAR},
    {"setting": "horizon_year", "value": HORIZON_YEAR},
    {"setting": "reference_month", "value": 4},
    {"scenario": "baseline", "setting": "migration", "value": "targets"},
    {"scenario": "high_migration", "setting": "migration", "value": "targets"},
    {"scenario": "closed", "setting": "migration", "value": "none"},
]

HIGH_NET_MIGRANTS = {2020: 30_000, 2025: 40_000, 2030: 45_000, 2035: 45_000, 2040: 40_000, 2045: 40_000}
HIGH_TOTAL_FERTILITY = {2030: 1.8, 2050: 1.9}

_HIGH: Row = {"scenario": "high_migration", "area": STATE}

ASSUMPTIONS: list[Row] = [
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
