import pytest

from rules.cases import CASES, Projection
from support.studies import Study

# With these, each rule shows in the results by itself: nothing smooths, caps, pools or controls it.
BARE = {
    "thin_count": 0,
    "smooth_survival": "no",
    "survival_cap": 1,
    "local_survival": "own",
    "control_births": "no",
    "control_migrants": "no",
}

SCENARIOS = {
    "wisconsin": {"horizon_year": 2030},
    "closed": {**BARE, "migration": "none", "horizon_year": 2090},
    "targets": {**BARE, "horizon_year": 2035},
    "rates": {**BARE, "migration": "rates"},
    "other_rules": {
        **BARE,
        "data_until": "2012-01-01",
        "local_survival": "model_tables",
        "model_life_tables": 2,
        "survival_trend": "constant",
        "fertility_trend": "parent",
        "local_fertility": "age_specific",
        "sex_ratio_at_birth": 1.2,
        "migration_weighting": "equal",
    },
    "plain_rates": {
        **BARE,
        "migration": "rates",
        "rate_conversion": "plain",
        "local_survival": "parent",
        "control_survivors": "yes",
    },
}


@pytest.fixture(scope="session")
def results(tmp_path_factory):
    study = Study()
    study.set(launch_year=2010, reference_month=4, horizon_year=2015)
    for scenario, settings in SCENARIOS.items():
        study.set(scenario, **settings)
    for add_case in CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("rules"))


@pytest.fixture
def wisconsin(results):
    return Projection(results, "wisconsin")


@pytest.fixture
def closed(results):
    return Projection(results, "closed")


@pytest.fixture
def targets(results):
    return Projection(results, "targets")


@pytest.fixture
def rates(results):
    return Projection(results, "rates")


@pytest.fixture
def other_rules(results):
    return Projection(results, "other_rules")


@pytest.fixture
def plain_rates(results):
    return Projection(results, "plain_rates")
