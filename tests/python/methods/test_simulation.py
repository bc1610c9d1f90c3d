"""The replay against hand arithmetic, and the errors against their stated sizes."""

import numpy as np
import pytest

from cohortcast.methods.simulation.errors import COMPONENTS, Shape, paths
from cohortcast.methods.simulation.replay import Errors, Ledger, replay


def replayed(**given):
    """Two like steps of one area with three ages, in which a tenth of the oldest die and 100 join the middle age."""

    def steps(*ages):
        return np.array([[ages, ages]], dtype=np.float32)

    cells = [steps(0, 200, 3000), steps(200, 0, 0), steps(0, 0, 300), steps(200, 300, 2700)]
    ledger = Ledger(*cells, steps(0, 1, 0), steps(1, 1, 1), steps(0, 0.5, 0.6), np.array([0, 5, 10]), 5)
    errors = {name: np.full((1, 2, 1), given.get(name, 0), dtype=np.float32) for name in COMPONENTS}
    quiet = {"by_age": np.zeros((1, 3, 1), np.float32), "chance": np.zeros((1, 5, 1), np.float32), "movers_tilt": 0.5}
    youngest = np.array([[[[1, 0, 0]], [[1, 0, 0]]]], dtype=np.float32)
    return replay(ledger, Errors(**errors, **quiet), youngest)[0, :, :, 0]


def test_no_error_is_no_departure():
    assert not replayed().any()


def test_more_births_grow_up_and_bear_their_own():
    first, second = replayed(fertility=np.log(1.1))
    assert first == pytest.approx([20, 20, 0, 0, 20], abs=1e-3)
    births = 200 * (1.1 * (1 + 40 / 500) - 1)
    assert second == pytest.approx([20 + births, births, 0, 10, births], abs=1e-3)


def test_more_deaths_leave_fewer_to_die():
    first, second = replayed(mortality=np.log(1.5))
    assert first == pytest.approx([-150, 0, 150, -90, 0], abs=1e-2)
    assert second[2] == pytest.approx(0.15 * 2850 - 300, abs=1e-2)


def test_more_migrants_bring_more_births():
    first, _ = replayed(migration=np.log(1.1))
    births = 200 * 30 / 500
    assert first[:2] == pytest.approx([320 + 1.1 * births, births], abs=1e-2)


@pytest.mark.parametrize("step_years", [1, 5])
def test_errors_have_their_size_over_ten_years_and_persist(step_years):
    drawn, _ = paths(Shape(20 // step_years, step_years, 20_000, 1), "all")
    early, late = np.split(drawn, 2)
    assert [early[:, 0].sum(0).std(), early[:, 1].mean(0).std(), early[-1, 3].std()] == pytest.approx(
        [1, 1, 1], rel=0.03
    )
    assert 0.5 < np.corrcoef(early[:, 0].sum(0), late[:, 0].sum(0))[0, 1] < 0.7
    assert late[-1, 1].std() > 1.2 * early[-1, 1].std()
