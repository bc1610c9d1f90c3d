"""Each screen on a case just beyond its limit and one just within it, in two step lengths and launch years."""

import pytest

from screening.bench import Bench, people

PRISON = dict.fromkeys(range(20, 45, 5), 2000)
COLLEGE = {20: 3000}


def older(count):
    return dict.fromkeys(range(45, 65, 5), count)


def retired(scale):
    return people(
        both={age: scale * count for age, count in {55: 200, 60: 400, 65: 800, 70: 900, 75: 900, 80: 600}.items()}
    )


# For each area: its path, and the codes that it must get.
PATHS = {
    "steady": ({}, ""),
    "halved": ({30: people(0.49)}, "population_collapses"),
    "nearly halved": ({30: people(0.51)}, ""),
    "halved again": ({-10: people(3), 30: people(0.49)}, "population_collapses"),
    "halved village": ({0: people(0.1), 30: people(0.04)}, ""),
    "emptied village": ({0: people(0.1), 30: people(0.03)}, "population_collapses"),
    "boom": ({30: people(4.6)}, "population_explodes"),
    "lesser boom": ({30: people(4.4)}, ""),
    "village boom": ({0: people(0.01), 30: people(0.11)}, "population_explodes"),
    "two bad decades": ({-10: people(1.4), 10: people(0.74)}, "decline_persists"),
    "one bad decade": ({-10: people(1.4), 10: people(0.76)}, ""),
    "few children": ({30: people(both={0: 290})}, "children_implausible"),
    "enough children": ({30: people(both={0: 310})}, ""),
    "many children": ({30: people(both={0: 2000})}, "children_implausible"),
    "always many children": ({0: people(both={0: 2500}), 30: people(both={0: 2600})}, ""),
    "ever more children": ({0: people(both={0: 2500}), 30: people(both={0: 2800})}, "children_implausible"),
    "small and childless": ({0: people(0.1), 30: people(0.1, both={0: 0})}, ""),
    "few men": ({30: people(male={25: 340})}, "sexes_unbalanced"),
    "enough men": ({30: people(male={25: 360})}, ""),
    "no women": ({30: people(female={10: 0})}, "sexes_unbalanced"),
    "old men": ({30: people(male={80: 610})}, "sexes_unbalanced"),
    "fewer old men": ({30: people(male={80: 590})}, ""),
    "retirees": ({30: retired(7.2)}, "old_age_implausible"),
    "fewer retirees": ({30: retired(7)}, ""),
    "bulge": ({30: people(both={50: 1510})}, "age_bulge"),
    "swell": ({30: people(both={50: 1490})}, ""),
    "notch": ({30: people(both={50: 630})}, "age_bulge"),
    "prison ages": ({0: people(male=PRISON), 30: people(male=PRISON | older(1510))}, "young_men_age_in_place"),
    "prison drifts": ({0: people(male=PRISON), 30: people(male=PRISON | older(1200))}, ""),
    "prison stays": ({0: people(male=PRISON)}, ""),
    "college empties": ({0: people(both=COLLEGE), 10: people(both={20: 1900})}, "students_not_kept"),
    "college shrinks": ({0: people(both=COLLEGE), 10: people(both={20: 2000})}, ""),
}

# For each area: its path, the user's assumption with its times, and the codes that it must get.
ASSUMED = {
    "planned town": ({30: people(5)}, ("population", 153_000, 30, None), ""),
    "planned migrants": ({10: people(5)}, ("net_migrants", 120_000, 0, 10), ""),
    "estimate": ({5: people(), 30: people(0.48)}, ("population", 30_600, 2, None), "population_collapses"),
    "runaway rate": ({30: people(5)}, ("net_migration_rate", 0.3, 0, None), "population_explodes"),
    "low fertility": ({30: people(both={0: 200})}, ("total_fertility", 0.5, 30, None), ""),
    "fertility and fall": ({30: people(0.4)}, ("total_fertility", 1.5, 30, None), "population_collapses"),
}


def add_mortality(bench):
    bench.parent("state")
    for area, gap in {"long": 8.1, "longish": 7.9, "short": -12.1, "shortish": -11.9, "given": 9}.items():
        bench.area(area, parent="state", life=(80 + gap, 83 + gap))
    bench.give("assumptions", "given", 30, measure="life_expectancy", value=92)
    lives = {
        "stalled": (80, 81.4),
        "slow": (80, 81.6),
        "racing": (80, 87.6),
        "catching up": (55, 67),
        "immortal": (500, 503),
    }
    for area, life in lives.items():
        bench.area(area, life=life)
    bench.parent("led state", life=(80, 80))
    bench.area("led county", parent="led state", life=(80, 80))
    bench.give("assumptions", "led state", 30, measure="life_expectancy", value=80)


def add_records(bench):
    """Each area is projected to stay as it is, with 300 births and 300 deaths a year for each 30,600 people."""
    for area, migrants in {"missed": 410, "near": 390, "overruled": 410, "other assumption": 410}.items():
        bench.area(area)
        bench.record(area, 300, 300, migrants)
    bench.give("assumptions", "overruled", 0, measure="net_migrants", value=0)
    bench.give("assumptions", "other assumption", 0, measure="total_fertility", value=2)
    bench.area("one stream")
    bench.record("one stream", 300, 300, 410, stream="international")
    for region, events in {
        "drawing": (3000, 3000, 1200),
        "dying": (3000, 3170, 0),
        "close": (3100, 3150, 1100),
    }.items():
        bench.parent(region)
        bench.area(f"{region} county", {0: people(10)}, parent=region, yearly=(3000, 3000))
        bench.record(f"{region} county", *events)


@pytest.fixture(scope="module", params=[(2020, 5), (1996, 1)], ids=str)
def screened(request, tmp_path_factory):
    bench = Bench(*request.param)
    bench.study.set("base", method="recommended")
    bench.study.set("closed", migration="none")
    bench.study.set("constant", survival_trend="constant", data_until=f"{bench.launch}-01-01")
    for area, (path, _) in PATHS.items():
        bench.area(area, path)
    for area, (path, (measure, value, time, until), _) in ASSUMED.items():
        bench.area(area, path)
        bench.give("assumptions", area, time, year_to=until and bench.launch + until, measure=measure, value=value)
    bench.parent("country")
    bench.area("city", {0: people(100)}, parent="country")
    bench.area("very old", {30: people(both={85: 1000})}, parent="country")
    bench.area("rather old", {30: people(both={85: 800})}, parent="country")
    add_mortality(bench)
    add_records(bench)
    return bench.launch, bench.screen(tmp_path_factory.mktemp("screens"))


def warned(screened, scenario="base"):
    return {(area, code) for each, area, code in screened[1] if each == scenario}


def test_exactly_the_cases_beyond_a_limit_are_warned_of(screened):
    assert warned(screened) == {(area, case[-1]) for area, case in (PATHS | ASSUMED).items() if case[-1]} | {
        ("very old", "old_age_implausible"),
        ("long", "life_expectancy_implausible"),
        ("short", "life_expectancy_implausible"),
        ("immortal", "life_expectancy_implausible"),
        ("stalled", "life_expectancy_trend"),
        ("racing", "life_expectancy_trend"),
        ("missed", "population_off_records"),
        ("other assumption", "population_off_records"),
        ("drawing", "population_off_records"),
        ("dying", "events_off_records"),
    }


def test_a_warning_gives_its_worst_figures(screened):
    launch, found = screened
    expected = {
        ("halved", "population_collapses"): f"from 30,600 people in {launch} to 14,994 in {launch + 30}",
        ("bulge", "age_bulge"): f"3,020 people aged 50-54 in {launch + 30}, between groups of 2,000 and 2,000",
        ("old men", "sexes_unbalanced"): f"610 males and 300 females aged 80-84 in {launch + 30}",
        ("missed", "population_off_records"): f"30,600 people in {launch + 3}, where its records give 32,240",
        ("dying", "events_off_records"): f"12,000 deaths in {launch}-{launch + 3}, where its records give 12,680",
    }
    assert {key: found["base", *key] for key in expected} == expected


def test_a_scenario_is_not_warned_of_what_it_asks_for(screened):
    def codes(scenario):
        return {code for _, code in warned(screened, scenario)}

    assert codes("closed") == {"population_explodes", "life_expectancy_implausible", "life_expectancy_trend"}
    assert codes("base") - codes("constant") == {
        "life_expectancy_trend",
        "population_off_records",
        "events_off_records",
    }


def test_a_small_drift_of_young_men_counts_where_it_shows_in_the_sum_of_such_areas(tmp_path):
    bench = Bench(2020, 5)
    for area, count in {"drifts": 1750, "stays": 1400}.items():
        bench.area(area, {0: people(male=PRISON | older(1400)), 30: people(male=PRISON | older(count))})
    assert bench.screen(tmp_path) == {
        ("base", "drifts", "young_men_age_in_place"): "from 1,600 in 2020 to 3,000 in 2050"
    }
