"""Places that shrink, boom, or have empty ages."""

import numpy as np
import pytest

from rules.cases import SEXES, Area, Projection, survival
from support.studies import Study
from tails.places import DECADE, STEADY, case, migrants, scaled, town, yearly


@case
def shrinking(study):
    migrants(town(study, "mill town", earlier=scaled(STEADY, 1.2)), dict.fromkeys(DECADE, -300))


def losses(projection):
    return np.array([projection.total("net_migrants", "mill town", year) for year in range(2020, 2050, 5)])


def test_a_loss_shrinks_with_the_population(plain):
    sizes = np.array([plain.population("mill town", year).sum() for year in range(2020, 2050, 5)])
    rates = losses(plain) / sizes
    assert rates == pytest.approx(rates[0], rel=1e-3)
    assert -1500 <= round(losses(plain)[0], 6) < -1500 / 1.2


def test_a_setting_holds_the_loss_as_a_count(released):
    assert losses(released) == pytest.approx(-1500 * 0.75)


@case
def empty_ages(study):
    families = {sex: np.r_[[300.0] * 12, [50.0] * 5, [0.0] * 4] for sex in SEXES}
    for code, share in (("boom", 0.01), ("new town", 0)):
        area = Area(study, code).count(scaled(families, share), 2010).count(families, 2020).life_table(year=2015)
        yearly(area, "births", dict.fromkeys(DECADE, 50))
        yearly(area, "deaths", dict.fromkeys(DECADE, 15))
    elders = {sex: np.r_[[0.0] * 12, 150, 200, 200, 150, 100, 50, 0, 0, 0] for sex in SEXES}
    Area(study, "retirees").count(elders, 2010, 2020, open_age=85)


@pytest.mark.parametrize("area", ["boom", "new town"])
def test_a_boom_goes_on_as_a_count_and_keeps_its_young(plain, area):
    # About 7,700 people in ten years, of whom 350 by natural increase.
    assert plain.total("net_migrants", area, 2045) == pytest.approx(3650, rel=0.03)
    by_age = plain.population(area, 2050)
    assert 0.25 < by_age[:5].sum() / by_age.sum() < 0.45


def test_a_retirement_village_is_refilled_at_its_own_ages(plain):
    launch, end = (plain.population("retirees", year) for year in (2020, 2050))
    assert end.sum() == pytest.approx(launch.sum(), rel=0.15)
    # The oldest grow a little: a steady village of this shape would need higher mortality than the built-in table's.
    assert end / end.sum() == pytest.approx(launch / launch.sum(), abs=0.06)
    assert end[:12].sum() < 0.02 * end.sum()


def test_the_floor_at_zero_makes_nobody(places):
    assert places.value("select sum(held_at_zero) from projection.cohort_step where scenario != 'released'") < 2


LADDER = {"far fewer": -1500, "fewer": -100, "none": 0, "more": 100, "far more": 3000}
DAMPINGS = (0, 0.5, 1)
METHODS = ("recommended", "wisconsin")
AREAS = [f"place {number}" for number in range(12)]


@pytest.fixture(scope="module")
def ladders(tmp_path_factory):
    """Places whose cohorts gained and lost at random. Each has a ladder of assumed net migrants, and of damping."""
    random, study = np.random.default_rng(11), Study()
    study.set(launch_year=2020, horizon_year=2050, reference_month=1, step_years=5, survival_trend="constant")
    for code in AREAS:
        launch = {sex: STEADY[sex] * random.lognormal(random.normal(0, 0.1), 0.25, 21) for sex in SEXES}
        area = town(study, code, launch)
        for method in METHODS:
            for name, count in LADDER.items():
                area.assume("net_migrants", 6 * count, 2020, 2050, scenario=f"{method} {name}")
    for method in METHODS:
        for name in LADDER:
            study.set(f"{method} {name}", method=method)
    for damping in DAMPINGS:
        study.set(f"damped {damping}", migration_damping=damping)
    return study.build(tmp_path_factory.mktemp("ladders"))


def ends(results, scenario):
    query = "select area, year, population from population_totals where scenario = ? and year > 2020 order by all"
    return results.frame(query, scenario).set_index(["area", "year"])["population"]


@pytest.mark.parametrize("method", METHODS)
def test_more_net_migrants_never_give_fewer_people(ladders, method):
    sizes = np.array([ends(ladders, f"{method} {name}")[AREAS] for name in LADDER])
    assert (np.diff(sizes, axis=0) > 0).all()


def test_damping_moves_the_population_the_way_that_it_moves_the_migrants(ladders):
    sizes = np.array([ends(ladders, f"damped {damping}") for damping in DAMPINGS])
    first = ladders.mapping(
        "select area, sum(net_migrants) from components where scenario = 'damped 1' and year = 2020 group by area"
    )
    signs = np.sign(ends(ladders, "damped 1").index.get_level_values("area").map(first))
    assert (np.diff(sizes, axis=0) * np.array(signs) > 0).all()


@case
def old_age_error(study):
    # The second count finds a tenth fewer over 85 than the life table leaves alive.
    short = {sex: STEADY[sex] * np.where(np.arange(21) >= 17, 0.9, 1) for sex in SEXES}
    Area(study, "misreported").count(STEADY, 2010).count(short, 2020).life_table(year=2015)


def test_the_residual_of_the_oldest_is_not_projected_as_migration(plain, places):
    oldest = plain.component("net_migrants", "misreported", 2020)[17:].sum()
    assert abs(oldest) < 0.005 * plain.population("misreported", 2020)[17:].sum()
    assert plain.survival("misreported", 2020)[16] == pytest.approx(survival("female")[16], rel=0.01)
    assert Projection(places, "released").component("net_migrants", "misreported", 2020)[17:].sum() < -10
