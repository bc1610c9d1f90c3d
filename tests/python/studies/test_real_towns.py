"""Areas with totals only against what was later counted."""

import runpy
from pathlib import Path

# The name `towns` is taken by the folder of tests.
BENCHMARK = runpy.run_path(str(Path(__file__).parents[3] / "benchmarks/towns.py"))


def test_wisconsins_towns_are_within_the_limit(built):
    results = built("wisconsin-towns-2010")
    errors = {forecast: median for forecast, _, median, _ in results.rows(BENCHMARK["ERRORS"])}
    assert errors["scenario base"] <= min(4.85, errors["no_change"])


def test_australias_areas_beat_no_change_and_a_straight_line(shared, tmp_path):
    errors = BENCHMARK["errors"]("australia-2001", tmp_path, ("recommended", "linear"))
    for launch in (1996, 2001):
        for rival in ("no_change", "linear", "linear_growth"):
            for ours, theirs in zip(errors["recommended", launch], errors[rival, launch], strict=True):
                assert ours < theirs, (launch, rival)
