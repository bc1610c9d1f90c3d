"""Prisons and the like, declared or not."""

import numpy as np
import pytest

from rules.cases import changed
from tails.places import DECADE, STEADY, case, migrants, total, town

INMATES = {25: 600, 30: 600, 35: 400}
WITH_PRISON = changed(STEADY, "male", INMATES)


@case
def prisons(study):
    declared = migrants(town(study, "declared", WITH_PRISON), dict.fromkeys(DECADE, 0) | {2017: 800, 2018: 800})
    for age, count in INMATES.items():
        declared.add("group_quarters", year=2020, opened=2017, sex="male", age=f"{age}-{age + 4}", population=count)
    town(study, "opened", WITH_PRISON)
    town(study, "standing", WITH_PRISON, WITH_PRISON)
    town(study, "shut", STEADY, WITH_PRISON)


@pytest.mark.parametrize(("area", "inmates"), [("declared", 1600), ("opened", 1600), ("standing", 1600), ("shut", 0)])
def test_a_prison_neither_ages_nor_opens_or_closes_again(plain, area, inmates):
    assert plain.population(area, 2050).sum() == pytest.approx(total(STEADY) + inmates, rel=0.03)
    excess = plain.population(area, 2050, "male") - plain.population(area, 2050, "female")
    assert excess[5:8].sum() == pytest.approx(inmates, abs=100)
    assert abs(excess[8:13].sum()) < 100


def test_the_findings_point_to_the_table(plain, released):
    assert "1,600" in plain.findings("declared")["quarters_out_of_migration"]
    assert "group_quarters" in plain.findings("standing")["standing_peak"]
    assert "group_quarters" in plain.findings("opened")["standing_peak_changed"]
    assert "group_quarters" in released.findings("standing")["standing_peak_ages"]


PLANS = {"college": {"kind": "University"}, "nursing": {"kind": "nursing"}, "prison": {"kind": "jail", "age": "18-64"}}


@case
def plans(study):
    town(study, "no plan")
    for code, row in (PLANS | {"unknown": {"facility": "State College"}}).items():
        town(study, f"{code} plan").add(
            "group_quarters", is_projected="yes", year=2027, opened=2027, population=1000, **row
        )


def residents(projection, kind):
    added = projection.population(f"{kind} plan", 2030) - projection.population("no plan", 2030)
    assert added.sum() == pytest.approx(1000)
    return added / 1000


@pytest.mark.parametrize(
    ("kind", "ages", "least"),
    [("college", np.s_[3:5], 0.9), ("nursing", np.s_[14:], 0.65), ("prison", np.s_[4:10], 0.75)],
)
def test_a_kind_gives_its_ages(plain, kind, ages, least):
    assert residents(plain, kind)[ages].sum() > least


def test_no_kind_means_adults_whatever_the_name(plain):
    adults = plain.population("no plan", 2020)[4:]
    shares = residents(plain, "unknown")
    assert shares[:3] == pytest.approx(0, abs=1e-9)
    assert shares[4:] / shares[4:].sum() == pytest.approx(adults / adults.sum(), abs=0.005)
    assert "kind" in plain.findings("unknown plan")["quarters_taken_for_adults"]
