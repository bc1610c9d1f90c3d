"""Parametric age curves of mortality, fertility and migration."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

FIRST_FERTILE_AGE = 12
LAST_FERTILE_AGE = 49

# Most infant deaths happen in the first weeks.
YEARS_LIVED_BY_DYING_INFANTS = 0.1


@dataclass(frozen=True)
class HeligmanPollard:
    """The law q / (1 - q) = A^((x + B)^C) + D exp(-E ln(x / F)^2) + G H^x, with its parameters in that order."""

    child_level: float
    infant_shift: float
    child_decline: float
    hump_level: float
    hump_narrowness: float
    hump_age: float
    senescent_level: float
    senescent_growth: float

    def odds(self, ages: Array) -> Array:
        """The odds of dying within a year of each birthday."""
        childhood = self.child_level ** ((ages + self.infant_shift) ** self.child_decline)
        distance = np.log(np.maximum(ages, 1.0) / self.hump_age)
        accidents = self.hump_level * np.exp(-self.hump_narrowness * distance**2)
        senescence = self.senescent_level * self.senescent_growth**ages
        return np.asarray(childhood + accidents + senescence)


# Life expectancies of about 77 and 82 years.
MORTALITY = {
    "male": HeligmanPollard(0.0005, 0.02, 0.1, 0.0007, 8, 24, 0.000033, 1.1),
    "female": HeligmanPollard(0.0004, 0.02, 0.1, 0.0002, 6, 24, 0.000011, 1.11),
}


# The yearly change of log mortality at some ages, fitted to the mean of two projections for 2028-2055: Social
# Security's "The 2020 OASDI Trustees Report" and the CBO's "An Update to the Demographic Outlook, 2025 to 2055".
MORTALITY_CHANGE = {0: -0.0201, 10: -0.02, 20: -0.0068, 60: -0.0121, 110: -0.0032}


def mortality_change(ages: Array) -> Array:
    """The yearly change of log mortality, along straight lines between the fitted ages."""
    return np.interp(ages, list(MORTALITY_CHANGE), list(MORTALITY_CHANGE.values()))


def survivors(odds: Array) -> Array:
    """lx on a radix of 1 from the odds of dying at ages 0, 1, ...; one longer than `odds`."""
    return np.concatenate([[1.0], np.cumprod(1 / (1 + odds))])


def person_years(odds: Array) -> Array:
    """Lx on a radix of 1 from the odds of dying at ages 0, 1, ..."""
    alive = survivors(odds)
    years_lived_by_dying = np.full(len(odds), 0.5)
    years_lived_by_dying[0] = YEARS_LIVED_BY_DYING_INFANTS
    return alive[1:] - years_lived_by_dying * np.diff(alive)


def gamma_fertility(ages: Array, mean_age: float, shape: float) -> Array:
    """Each completed age's share of total fertility: a gamma curve from age 12, cut off at 50.

    `mean_age` is that of the whole curve, a little above the mean of what the cut leaves.
    """
    scale = (mean_age - FIRST_FERTILE_AGE) / shape
    scaled_age = np.maximum(ages + 0.5 - FIRST_FERTILE_AGE, 0.0) / scale
    density = np.where(ages <= LAST_FERTILE_AGE, scaled_age ** (shape - 1) * np.exp(-scaled_age), 0.0)
    return np.asarray(density / density.sum())


def migration_peak(ages: Array, centre: float, ascent: float, descent: float) -> Array:
    """The double exponential that Rogers and Castro use for the peaks at first jobs and at retirement."""
    return np.exp(-descent * (ages - centre) - np.exp(-ascent * (ages - centre)))


def rogers_castro(ages: Array) -> Array:
    """Yearly moves a person by completed age: children with their parents, a peak of young adults, and a floor."""
    midpoints = ages + 0.5
    children = 0.02 * np.exp(-0.1 * midpoints)
    young_adults = 0.06 * migration_peak(midpoints, centre=20, ascent=0.4, descent=0.1)
    return children + young_adults + 0.003
