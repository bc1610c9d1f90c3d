"""The parsers of single cells."""

import math
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cohortcast.study import values

repeatable = settings(derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize(
    ("text", "label"),
    [("17", "17"), ("17.0", "17"), ("05-09", "5-9"), ("15 - 17", "15-17"), ("3-3", "3"), ("85 +", "85+")],
)
def test_ages_get_one_spelling(text, label):
    assert values.parse_age(text) == label


@pytest.mark.parametrize("text", ["-1", "1.5", "9-5", "999", "85-", "5-9+", "old"])
def test_other_ages_are_refused(text):
    with pytest.raises(ValueError, match=r"age|starts"):
        values.parse_age(text)


@pytest.mark.parametrize("text", ["nan", "NaN", "inf", "-Infinity", "1e999", "1,000", "1_000", "0x10", "12 people"])
def test_only_plain_finite_numbers_are_read(text):
    with pytest.raises(ValueError, match="not a finite number"):
        values.parse_number(text)


@repeatable
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_number_is_read_back_exactly(number):
    assert values.parse_number(repr(number)) == number


@repeatable
@given(st.dates(date(values.FIRST_YEAR, 1, 1), date(values.LAST_YEAR, 12, 31)))
def test_a_date_is_read_with_or_without_midnight(day):
    assert values.parse_date(f"{day}") == values.parse_date(f"{day} 00:00:00") == day.isoformat()


@repeatable
@given(st.text("0123456789+-.eE ", max_size=8))
def test_any_text_gives_a_finite_number_or_a_cause(text):
    for parse in (values.parse_number, values.parse_integer, values.parse_year):
        try:
            outcome = math.isfinite(parse(text))
        except ValueError as error:
            outcome = str(error).startswith(("is not", "must"))
        assert outcome
