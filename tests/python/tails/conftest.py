import pytest

from rules.cases import Projection
from support.studies import Study
from tails.places import CASES

# The choices of release 5c2a753, as docs/upgrading.md lists them.
RELEASED = {
    "data_until": "2021-07-01",
    "migration_losses": "count",
    "migration_gains": "rate",
    "one_off_events": "keep",
    "old_age_residual": "migration",
    "survival_trend": "history",
    "standing_peaks": "age",
    "group_quarters_until_age": 111,
    "pandemic_years": "keep",
    "population_gap": "at_date",
}

# With these the past goes on in full, and a steady place stays as it is.
PLAIN = {"migration_damping": 1, "survival_trend": "constant"}

SCENARIOS = {
    "default": {"method": "recommended"},
    "plain": PLAIN,
    "released": RELEASED,
    "closed": {"migration": "none", "survival_trend": "constant", "recent_weight": 0.9},
    "residual": {**PLAIN, "migration_source": "residual"},
    "older": {"open_age": 90, "parent_open_age": 90, "horizon_year": 2025},
    "later": {**PLAIN, "launch_year": 2010, "horizon_year": 2020},
}


@pytest.fixture(scope="session")
def places(tmp_path_factory):
    study = Study()
    study.set(launch_year=2020, horizon_year=2050, reference_month=1, step_years=5)
    for scenario, settings in SCENARIOS.items():
        study.set(scenario, **settings)
    for add_case in CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("tails"))


@pytest.fixture
def default(places):
    return Projection(places, "default")


@pytest.fixture
def plain(places):
    return Projection(places, "plain")


@pytest.fixture
def released(places):
    return Projection(places, "released")
