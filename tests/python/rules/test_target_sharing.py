"""Wisconsin's four-part sharing of the state's migrant targets, and damping under the other papers, by hand."""

import pytest

from rules.cases import Area, Projection, between, changed, stationary
from support.studies import Study

PEOPLE = stationary(2000)
# Net migrants of the counties in three past periods.
RECORDS = {(1990, 2000): (3000, 1000, -1000), (2000, 2005): (600, 200, -400), (2005, 2010): (200, 100, -500)}
COUNTIES = ("east", "middle", "west")
STATE_TARGETS = {2010: -400, 2015: 800, 2020: 3000, 2025: 200}
PAPERS = ("sewrpc", "mmwd", "tennessee", "wisconsin")


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(launch_year=2010, horizon_year=2030, reference_month=4, step_years=5)
    study.set("parts", method="wisconsin", migration_source="recorded")
    state = Area(study, "state").life_table()
    for at, name in enumerate(COUNTIES):
        county = state.child(name).count(PEOPLE, 2010)
        for years, counts in RECORDS.items():
            for sex in PEOPLE:
                county.add("migration", sex=sex, net_migrants=counts[at] / 2, **between(*years))
    for year, target in STATE_TARGETS.items():
        for sex in PEOPLE:
            state.assume("net_migrants", target / 2, year, year + 5, sex=sex, scenario="parts")
    for year, past, past_to, rule in (
        (2010, 2005, 2010, "plus_minus"),
        (2015, 2000, 2005, "hold_losses"),
        (2020, 1990, 2000, "proportional"),
        (2025, 2010, 2015, "plus_minus"),
    ):
        study.add("target_sharing", scenario="parts", year=year, past_year=past, past_year_to=past_to, rule=rule)

    grown = changed(changed(PEOPLE, "female", {30: 800, 35: 800}), "male", {30: 800, 35: 800})
    Area(study, "magnet").life_table().count(PEOPLE, 2000).count(grown, 2010)
    for method in PAPERS:
        study.set(method, method=method)
        study.set(f"{method} halved", method=method, migration_damping=0.5)
    return study.build(tmp_path_factory.mktemp("sharing"))


@pytest.mark.parametrize(
    ("year", "by_hand"),
    [
        # The gap of -200 is shared 2 : 1 : 5.
        (2010, (150, 75, -625)),
        # The loss stays, and the gains make up 1,200.
        (2015, (900, 300, -400)),
        # Five years of the nineties sum to 1,500, so every county's is doubled.
        (2020, (3000, 1000, -1000)),
        # The first step's targets, with the gap of 600 shared 150 : 75 : 625.
        (2025, (150 + 600 * 150 / 850, 75 + 600 * 75 / 850, -625 + 600 * 625 / 850)),
    ],
)
def test_each_step_shares_by_its_own_period_and_rule(results, year, by_hand):
    query = "select area, sum(target) from migrant_targets where scenario = 'parts' and year = ? group by area"
    targets = results.mapping(query, year)
    assert [targets[f"state/{name}"] for name in COUNTIES] == pytest.approx(by_hand, abs=0.01)


@pytest.mark.parametrize("method", PAPERS)
def test_damping_halves_the_migrants_of_every_method(results, method):
    full, half = (Projection(results, name).total("net_migrants", "magnet") for name in (method, f"{method} halved"))
    assert full > 1000
    assert half == pytest.approx(full / 2, rel=0.02)
