import pytest

from support.studies import Study
from towns.cases import CASES, RULES, Scenario

METHODS = {
    "base": {"single_years_until": 2025, "variants": "yes"},
    "paper": {"method": "wisconsin", "single_years_until": 2025},
    "annual": {"step_years": 1, "single_years_until": 2023, "horizon_year": 2023},
    "gross": {"migration": "counts", "single_years_until": 2025},
}


@pytest.fixture(scope="session")
def hosted(tmp_path_factory):
    study = Study()
    study.set(horizon_year=2030, step_years=5, open_age=85, parent_open_age=85)
    for name, settings in METHODS.items():
        study.set(name, **settings)
    for variant in ("base_high", "base_low"):
        study.set(variant, single_years_until=None)
    for rule in RULES:
        study.set(rule, totals_rule=rule, horizon_year=2025)
    study.set("half", trend_weight=0.5, horizon_year=2025)
    for subgroup in ("white", "black", "hispanic"):
        study.add("subgroups", subgroup=subgroup, overlaps="yes" if subgroup == "hispanic" else "no")
    for add_case in CASES:
        add_case(study)
    return study.build(tmp_path_factory.mktemp("towns"))


@pytest.fixture
def base(hosted):
    return Scenario(hosted, "base")


@pytest.fixture
def asked(hosted):
    return Scenario(hosted, "asked")


@pytest.fixture(params=METHODS)
def method(request, hosted):
    return Scenario(hosted, request.param)
