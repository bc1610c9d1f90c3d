import pytest

from derived.cases import CASES, HORIZON, LAUNCH, Derived
from support.studies import Study

SCENARIOS = {
    "constant": {"education_method": "static"},
    "trended": {"headship_trend": "logit", "trait_trend": "logit", "education_method": "dynamic"},
    "other_rules": {
        "household_method": "constant_size",
        "institutional_share_age": 111,
        "education_method": "dynamic",
        "education_trend": "constant",
    },
    "annual": {"step_years": 1, "horizon_year": LAUNCH + 5, "open_age": 70, "education_method": "dynamic"},
}


@pytest.fixture(scope="session")
def by_hand(tmp_path_factory):
    study = Study()
    study.set(launch_year=LAUNCH, horizon_year=HORIZON, migration="none", open_age=85)
    for subgroup in ("national", "foreign"):
        study.add("subgroups", subgroup=subgroup)
    for scenario, settings in SCENARIOS.items():
        study.set(scenario, **settings)
    for add_case in CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("derived"))


@pytest.fixture
def constant(by_hand):
    return Derived(by_hand, "constant")


@pytest.fixture
def trended(by_hand):
    return Derived(by_hand, "trended")


@pytest.fixture
def other_rules(by_hand):
    return Derived(by_hand, "other_rules")


@pytest.fixture
def annual(by_hand):
    return Derived(by_hand, "annual")
