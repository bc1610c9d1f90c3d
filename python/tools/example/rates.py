"""The true rates of the invented world, by calendar year. Arrays run over single ages, and over sex before that."""

import numpy as np

from tools import curves
from tools.curves import Array
from tools.example.places import County, Facility

SEXES = ("male", "female")
AGES = np.arange(116.0)

SHARE_OF_BOYS = 1.05 / 2.05

# A baby boom, its bust and a late decline give the age pyramids their bulges.
TOTAL_FERTILITY = {1900: 3.4, 1935: 2.3, 1957: 3.4, 1975: 1.85, 1990: 2.05, 2007: 2.1, 2020: 1.75}
MEAN_AGE_OF_MOTHERS = {1975: 26.0, 2000: 27.5, 2020: 29.5}

# Net domestic migrants as a share of the usual moves: a boom, a recession and a recovery.
BUSINESS_CYCLE = {1995: 0.0, 2004: 0.15, 2010: -0.2, 2016: 0.05, 2021: 0.05}

# Yearly moves in each direction that cancel out, as a multiple of the model migration schedule.
TURNOVER = 2.0


def death_odds(year: int, level: float = 1.0) -> Array:
    """The odds of dying by completed age. Progress over time, and differences between places, fade in old age."""
    reach = np.interp(AGES, [65, 105], [1.0, 0.2])
    factor = (level * np.exp(-0.014 * (year - 2020))) ** reach
    return np.array([curves.MORTALITY[sex].odds(AGES) * factor for sex in SEXES])


def fertility(county: County, year: int) -> Array:
    """Births a woman by completed age."""
    mean_age = _on_path(MEAN_AGE_OF_MOTHERS, year) + county.motherhood_delay
    return county.fertility * _on_path(TOTAL_FERTILITY, year) * curves.gamma_fertility(AGES, mean_age, shape=8)


def domestic_migration(county: County, year: int) -> tuple[Array, Array]:
    """Arrivals and departures for each survivor, by the age reached at the end of the year."""
    moves = curves.rogers_castro(AGES)
    log_growth = _on_path(BUSINESS_CYCLE, year) * moves
    for wave in county.waves:
        bell = np.exp(-0.5 * ((AGES - wave.age) / wave.spread) ** 2)
        log_growth = log_growth + wave.gain * bell / bell.sum()
    net = np.expm1(log_growth)
    return TURNOVER * moves + np.maximum(net, 0), TURNOVER * moves + np.maximum(-net, 0)


def immigrant_shares() -> Array:
    """How net arrivals from abroad divide by sex and age reached."""
    by_age = curves.rogers_castro(AGES) * np.interp(AGES, [50, 90], [1.0, 0.0])
    return np.outer([0.5, 0.5], by_age / by_age.sum())


def facility_residents(facility: Facility, year: int) -> Array:
    """The residents by sex and completed age, the same all year."""
    counts = [count for first_year, count in sorted(facility.residents_from.items()) if first_year <= year]
    years_above = np.maximum(AGES - facility.youngest + 0.5, 0) * (facility.oldest >= AGES)
    by_age = years_above * np.exp(-2 * years_above / facility.mean_years_above_youngest)
    by_sex = [facility.male_share, 1 - facility.male_share]
    return (counts[-1] if counts else 0) * np.outer(by_sex, by_age / by_age.sum())


def _on_path(path: dict[int, float], year: int) -> float:
    return float(np.interp(year, list(path), list(path.values())))
