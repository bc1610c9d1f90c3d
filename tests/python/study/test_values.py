"""The parsers of single cells."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cohortcast.study import ages, dates, numbers, values
from cohortcast.study.notation import find_notations
from cohortcast.study.spec import NUMBER, Column
from fuzz_parsers import check_parsers

repeatable = settings(derandomize=True, deadline=None, database=None)
days = st.dates(date(dates.FIRST_YEAR, 1, 1), date(dates.LAST_YEAR, 12, 31))
DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2212"

AGES = {
    "0": ["Under 1 year", "< 1", "Y_LT1", "0 years"],
    "17": ["17.0", "Y17", "Age 17", "17 years old", "17-17"],
    "0-4": ["Under 5", "Under 5 years", "Y_LT5", "00-04", "4 and under", "0 bis unter 5 Jahre", "0_4"],
    "1-4": ["4-Jan", "01-Apr", "2024-01-04", "2024-04-01"],
    "5-9": ["5 to 9 years", "Y5-9", "Y5T9", "'5-9", "9-May", "05. Sep", "5/9/2024", "2009-05-01", "45421"],
    "10-14": ["Oct-14", "14-Oct", "Okt 14", "2014-10-01", "2025-10-14"],
    "85+": ["85 +", "85 and over", "85 years and older", "Y_GE85", "85+ years", ">= 85", "85 plus", "over 84"],
}


@pytest.mark.parametrize("label", AGES)
def test_ages_get_one_spelling(label):
    assert {text: ages.parse_age(text) for text in AGES[label]} == dict.fromkeys(AGES[label], label)


@pytest.mark.parametrize(
    "text", ["-1", "1.5", "9-5", "999", "85-", "5-9+", "old", "over 85", "under 0", "UNK", "2017-05-01", "6 months"]
)
def test_other_ages_are_refused(text):
    with pytest.raises(ValueError, match="; "):
        ages.parse_age(text)


@repeatable
@given(
    st.integers(0, 100),
    st.integers(1, 50),
    st.sampled_from([*DASHES, " to ", " - "]),
    st.sampled_from(["{}", "{} years", "Y{}", "AGED {}"]),
)
def test_a_range_of_ages_is_read_with_any_dash(first, width, dash, frame):
    assert ages.parse_age(frame.format(f"{first}{dash}{first + width}")) == f"{first}-{first + width}"


@pytest.mark.parametrize("text", ["nan", "inf", "-Infinity", "1e999", "1_000", "0x10", "12 k", "5%", "1,23,4", "."])
def test_what_is_no_finite_number_is_refused(text):
    for mark in ".,":
        with pytest.raises(ValueError, match="; "):
            values.parse_number(numbers.plain(text, mark) or text)


@pytest.mark.parametrize(
    ("text", "plain"),
    [("(12)", "-12"), ("12-", "-12"), ("\u221212", "-12"), ("12 p", "12"), ("12*", "12"), ("12\u00b9", "12")],
)
def test_signs_and_footnote_marks(text, plain):
    assert numbers.plain(text, ".") == plain


@repeatable
@given(st.floats(-1e15, 1e15))
def test_a_number_is_read_back_exactly(number):
    assert values.parse_number(numbers.plain(repr(number), ".")) == number


@repeatable
@given(
    st.lists(st.integers(-(10**10), 10**10) | st.integers(0, 10**5), min_size=1, max_size=6),
    st.integers(0, 4),
    st.sampled_from([".,", ",.", ". ", ",\u00a0", ",\u202f", ".'", ".", ","]),
)
def test_a_column_in_any_notation_is_read_rightly_or_called_ambiguous(integers, places, style):
    figures = [integer / 10**places for integer in integers]
    texts = [f"{figure:,.{places}f}".translate({ord("."): style[0], ord(","): style[1:]}) for figure in figures]
    column = Column("net_migrants", NUMBER)
    notation = find_notations({column: texts}, None)[column]
    if notation.decimal_mark is None and (doubtful := list(filter(numbers.is_ambiguous, texts))):
        with pytest.raises(ValueError, match="could be"):
            notation.plain_number(doubtful[0])
    else:
        assert [float(notation.plain_number(text)) for text in texts] == figures


@repeatable
@given(
    days, st.sampled_from(["%Y-%m-%d", "%Y-%m-%d 00:00:00", "%Y/%m/%d", "%Y%m%d", "%d.%m.%Y", "%d-%b-%Y", "%B %d, %Y"])
)
def test_a_date_is_read_in_the_usual_spellings(day, pattern):
    assert dates.parse_date(day.strftime(pattern)) == day.isoformat()


@repeatable
@given(st.lists(days, min_size=1, max_size=3), st.sampled_from(["%d/%m/%Y", "%m/%d/%Y"]))
def test_a_day_over_12_settles_the_order_for_the_whole_file(others, pattern):
    written = {day.strftime(pattern): day.isoformat() for day in [*others, date(2010, 4, 13)]}
    assert {text: dates.parse_date(text, dates.order_of(written)) for text in written} == written


@pytest.mark.parametrize(
    ("texts", "order"),
    [
        (["4/1/2010", "7/1/2010"], "month first"),
        (["1/4/2010", "1/7/2010"], "day first"),
        (["7/1/2009", "7/1/2010"], None),
    ],
)
def test_the_firsts_of_several_months_settle_the_order(texts, order):
    assert dates.order_of(texts) == order


@settings(repeatable, max_examples=500)
@given(st.text("0123456789+-.,/eEY_ ", max_size=10) | st.text(max_size=10))
def test_any_text_gives_a_sound_value_or_a_cause_and_cure(text):
    assert check_parsers(text) == []
