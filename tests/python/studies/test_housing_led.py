import housing


def test_homes_lead_counties_within_the_limit_and_better_than_the_trend(shared, tmp_path):
    errors = housing.errors(2010, tmp_path, {"led": {"household_ageing": None}})
    assert errors["led"] <= 2.3 < errors[housing.TREND]
