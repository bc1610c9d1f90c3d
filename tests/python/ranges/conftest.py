import numpy as np
import pytest

from rules.cases import Area
from support.studies import Study
from tails.places import STEADY, scaled, total, town

DRAWN = {"simulations": 400, "keep_draws": "yes"}
SCENARIOS = {
    "plain": {"method": "recommended"},
    "drawn": DRAWN,
    "again": DRAWN,
    "reseeded": {**DRAWN, "simulation_seed": 2},
    "certain": {**DRAWN, "simulation_scale": 0},
    "shorter": {**DRAWN, "horizon_year": 2030},
    "annual": {"simulations": 400, "step_years": 1, "horizon_year": 2030},
    "paper": {"simulations": 400, "method": "wisconsin"},
    "closed": {"simulations": 100, "migration": "none"},
    "plant": {"simulations": 100},
}
COUNTIES = {"01001": (1, 1), "01003": (30, 30), "01005": (1, 0.6), "01007": (1, 1)}


def state(study, counties):
    Area(study, "01")
    for code in counties:
        launch, earlier = COUNTIES[code]
        area = Area(study, code, "01").count(scaled(STEADY, earlier), 2010).count(scaled(STEADY, launch), 2020)
        area.add("housing", year=2020, housing_units=7000 * launch, households=6300 * launch)


@pytest.fixture(scope="session")
def futures(tmp_path_factory):
    study = Study()
    study.set(launch_year=2020, horizon_year=2040, step_years=5, open_age=85, parent_open_age=85)
    for scenario, settings in SCENARIOS.items():
        study.set(scenario, **settings)
    state(study, COUNTIES)
    study.add("assumptions", scenario="plant", area="01001", year=2025, measure="extra_migrants", value=500)
    for name, share in (("a", 0.3), ("b", 0.7)):
        place = Area(study, f"01007{name}", "01007")
        for year in (2010, 2020):
            place.add("population", year=year, population=share * total(STEADY))
    town(study, "abroad")
    return study.build(tmp_path_factory.mktemp("ranges"))


@pytest.fixture(scope="session")
def others(tmp_path_factory):
    """The same state in another order, beside forty places with totals only that never left their trend."""
    study = Study()
    study.set(launch_year=2020, horizon_year=2040, step_years=5, open_age=85, parent_open_age=85)
    study.set("drawn", **DRAWN)
    Area(study, "0 first")
    for number, size in enumerate(np.linspace(1000, 5000, 40)):
        place = Area(study, f"0 first/{number}", "0 first")
        for year in (2000, 2010, 2020):
            place.add("population", year=year, population=size)
    state(study, reversed(COUNTIES))
    for rows in study.tables.values():
        rows.reverse()
    return study.build(tmp_path_factory.mktemp("other ranges"))
