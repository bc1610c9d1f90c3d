from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tools import model_schedules

COMMITTED = Path(__file__).parents[3] / model_schedules.PATH
SEXES = ["male", "female"]


@pytest.fixture(scope="module")
def schedules():
    return pd.read_csv(COMMITTED).set_index(["sex", "age"])


def test_committed_file_is_what_the_script_writes(tmp_path):
    model_schedules.write(tmp_path / "fresh.csv")
    # The last printed digit may differ between maths libraries.
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "fresh.csv"), pd.read_csv(COMMITTED), rtol=2e-8, atol=0)


@pytest.mark.parametrize("sex", SEXES)
def test_person_years_fall_and_stay_positive_to_the_open_age(schedules, sex):
    lived = schedules.loc[sex, "person_years"]
    assert list(lived.index) == list(range(111))
    assert lived.between(0, 1, inclusive="neither").all()
    assert (np.diff(lived) < 0).all()


@pytest.mark.parametrize(("sex", "expected"), [("male", 77), ("female", 82)])
def test_life_expectancy_is_that_of_a_rich_country(schedules, sex, expected):
    assert schedules.loc[sex, "person_years"].sum() == pytest.approx(expected, abs=0.5)


def test_women_outlive_men_at_every_age(schedules):
    def survival(sex):
        lived = schedules.loc[sex, "person_years"].to_numpy()
        return np.concatenate([lived[:1], lived[1:-1] / lived[:-2], [lived[-1] / lived[-2:].sum()]])

    assert (survival("female") > survival("male")).all()


def test_only_women_aged_12_to_49_give_birth(schedules):
    fertile = schedules[schedules.fertility_rate != 0]
    assert list(fertile.index) == [("female", age) for age in range(12, 50)]
    assert (fertile.fertility_rate > 0).all()


def test_women_have_two_children_at_a_mean_age_of_29(schedules):
    rates = schedules.loc["female", "fertility_rate"]
    assert rates.sum() == pytest.approx(2, abs=1e-7)
    assert np.average(rates.index + 0.5, weights=rates) == pytest.approx(29, abs=0.3)


@pytest.mark.parametrize("sex", SEXES)
def test_young_adults_move_most_and_infants_more_than_teenagers(schedules, sex):
    rates = schedules.loc[sex, "migration_rate"]
    assert 20 <= rates.idxmax() <= 25
    assert rates[0] > rates[14] > rates[70] > 0
