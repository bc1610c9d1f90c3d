"""An assumed population is met at its date, and approached evenly."""

import numpy as np
import pytest

from tails.places import STEADY, case, total, town

START = total(STEADY)


@case
def totals(study):
    town(study, "far").assume("population", 1.6 * START, 2050)
    town(study, "between").assume("population", 1.2 * START, 2032)
    town(study, "decades").assume("population", 1.21 * START, 2030).assume("population", 1.21 * 0.81 * START, 2040)


def growth(projection, area):
    return np.array([projection.population(area, year).sum() for year in range(2020, 2051, 5)]) / START


def test_the_gap_is_spread_over_the_steps_before(plain):
    assert growth(plain, "far") == pytest.approx(1.6 ** (np.arange(7) / 6))
    assert growth(plain, "decades")[:5] == pytest.approx([1, 1.1, 1.21, 1.21 * 0.9, 1.21 * 0.81])


def test_the_path_passes_through_a_date_between_steps(plain):
    assert growth(plain, "between")[:4] == pytest.approx(1.2 ** (np.array([0, 5, 10, 15]) / 12), rel=0.002)
    assert "assumption_unused" not in plain.findings("between")


def test_a_setting_binds_the_date_alone(released):
    assert growth(released, "far")[5] < 1.1
    assert growth(released, "far")[6] == pytest.approx(1.6)
