import pytest

from rules import detailed_cases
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
    "sewrpc": {**BARE, "method": "sewrpc", "horizon_year": 2050, "open_age": 90},
}

TENNESSEE = {"method": "tennessee", "thin_count": 0, "horizon_year": 2035, "data_until": "2012-01-01"}
SINGLE_YEARS = {**BARE, "migration": "rates", "horizon_year": 2025}

DETAILED_SCENARIOS = {
    "tennessee": {**TENNESSEE, "single_years_until": 2030},
    "uncontrolled": {
        **TENNESSEE,
        **BARE,
        "migration": "rates",
        "migration_gain_limit": 100,
        "convergence_years": 20,
        "outlier_convergence_years": 20,
    },
    "smooth": {**SINGLE_YEARS, "single_years_until": 2025},
    "rough": {
        **SINGLE_YEARS,
        "single_years_until": 2018,
        "smooth_annual_change": "no",
        "college_adjustment": "no",
        "karup_king_closing": "last_panel",
        "karup_king_limit": 1,
    },
    "launch only": {"horizon_year": 2015, "single_years_until": 2010},
    "past the horizon": {"horizon_year": 2030, "single_years_until": 2050},
    "annual": {**BARE, "step_years": 1, "horizon_year": 2014, "single_years_until": 2013},
}


@pytest.fixture(scope="session")
def results(tmp_path_factory):
    study = Study()
    study.set(method="wisconsin", launch_year=2010, reference_month=4, horizon_year=2015)
    for scenario, settings in SCENARIOS.items():
        study.set(scenario, **settings)
    for add_case in CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("rules"))


@pytest.fixture(scope="session")
def detailed(tmp_path_factory):
    study = Study()
    study.set(method="wisconsin", launch_year=2010, open_age=85, parent_open_age=85)
    for scenario, settings in DETAILED_SCENARIOS.items():
        study.set(scenario, **settings)
    for add_case in detailed_cases.CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("detailed"))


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


@pytest.fixture
def sewrpc(results):
    return Projection(results, "sewrpc")


@pytest.fixture
def tennessee(detailed):
    return detailed_cases.DetailedProjection(detailed, "tennessee")


@pytest.fixture
def uncontrolled(detailed):
    return detailed_cases.DetailedProjection(detailed, "uncontrolled")


@pytest.fixture
def smooth(detailed):
    return detailed_cases.DetailedProjection(detailed, "smooth")


@pytest.fixture
def rough(detailed):
    return detailed_cases.DetailedProjection(detailed, "rough")
