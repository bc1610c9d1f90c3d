"""The screens against a demographer's own checks of US counties."""

import runpy

import duckdb

from screening.codes import CODES


def test_every_us_area_that_fails_a_demographers_check_has_its_warning(built, shared):
    results = built("us-2020")
    failures = runpy.run_path(str(shared / "plausibility/run.py"))["failures"]
    with duckdb.connect(results.path, read_only=True) as connection:
        failed = failures(shared / "studies/us-2020", connection)
    assert failed.keys() == CODES.keys()
    for check, areas in failed.items():
        warned = set(results.column("select area from findings where list_contains(?, code)", list(CODES[check])))
        # The seventh judges the sum of many counties, and names none.
        if check == 7:
            assert warned or not areas
        else:
            assert areas - warned == set(), check
