import pytest

from planning.cases import CASES, PAIRS, Effect
from support.studies import Study

SETTINGS = {
    "base": {"single_years_until": 2035},
    "paper": {"method": "wisconsin", "single_years_until": 2030},
    "annual": {
        "step_years": 1,
        "single_years_until": 2035,
        "horizon_year": 2035,
        "new_home_size": 3,
        "newcomer_job_share": 0.8,
    },
}


@pytest.fixture(scope="session")
def planned(tmp_path_factory):
    study = Study()
    study.set(launch_year=2020, horizon_year=2040, step_years=5, open_age=85, parent_open_age=85)
    for asked, plain in PAIRS.items():
        study.set(asked, **SETTINGS[plain])
        study.set(plain, **SETTINGS[plain])
    study.set("base", variants="yes")
    study.set("asked_paper", variants="yes")
    study.set("base_low", fertility_change=-0.2)
    study.set("closed", migration="none", variants="yes")
    for add_case in CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("planning"))


@pytest.fixture
def asked(planned):
    return Effect(planned, "asked")


@pytest.fixture(params=PAIRS)
def effect(request, planned):
    """Under the default method, under one that controls areas to their parent, and in annual steps."""
    return Effect(planned, request.param)
