"""Replay a ledger with errors. Only departures are carried, so with no errors a draw is the projection itself."""

from dataclasses import dataclass

import numpy as np

from cohortcast.methods.simulation.errors import Array

# Arrivals and departures a year, for each resident of average mobility, whose number is a matter of chance.
_CHANCE_MOVES = 0.04
_RETIREMENT_AGE = 60


@dataclass(frozen=True)
class Ledger:
    """Arrays by area, step and age reached."""

    start: Array
    births: Array
    deaths: Array
    end: Array
    motherhood: Array
    mobility: Array
    headship: Array
    ages: Array
    """The first age of each group."""
    step_years: int


@dataclass(frozen=True)
class Errors:
    """Logarithms, by area, step and draw unless said."""

    migration: Array
    fertility: Array
    mortality: Array
    headship: Array
    retirees: Array
    by_age: Array
    """The error in ten years' migrants of each age, by area, age and draw."""
    chance: Array
    """Standard normals by area, age and draw, with two more ages for the counts of births and deaths."""
    movers_tilt: float
    """How far an error of migration falls on the ages that move most: 0 for all ages alike."""


def replay(ledger: Ledger, errors: Errors, bands: Array) -> Array:
    """Return the departures of the total, births, deaths, households and the `bands`, by area, step, measure and draw.

    `bands` has the weight of each age in each band, by area, step, band and age.
    """
    areas, steps, ages = ledger.end.shape
    draws = errors.migration.shape[-1]
    departures = np.zeros((areas, steps, 4 + bands.shape[2], draws), dtype=np.float32)
    size = ledger.start + ledger.births
    dying = _ratio(ledger.deaths, size)
    mobility = _ratio(ledger.mobility * ledger.end.sum(2, keepdims=True), _dot(ledger.mobility, ledger.end))
    exposure = 1 + errors.movers_tilt * (mobility - 1)
    spread = np.sqrt(
        ledger.deaths * np.maximum(1 - dying, 0) + _CHANCE_MOVES * ledger.step_years * mobility * ledger.end
    )
    by_age = errors.by_age * (mobility[:, 0, :, None] * ledger.step_years / 10)
    # Those who would have left leave in proportion, while newcomers keep their number.
    staying = np.minimum(_ratio(ledger.end, size - ledger.deaths, 1), 1)
    mothers = _ratio(ledger.motherhood, _dot(ledger.motherhood, ledger.start + ledger.end))
    retired = ledger.ages >= _RETIREMENT_AGE

    extra: Array = np.zeros((areas, ages, draws), dtype=np.float32)
    for step in range(steps):
        now = np.s_[:, step, :, None]
        chance = np.roll(errors.chance, step, axis=2)
        start = _aged(extra)
        risk = np.minimum(dying[now] * np.exp(errors.mortality[:, step, None]), np.maximum(dying[now], 1))
        deaths = start * risk + size[now] * (risk - dying[now])
        moved = exposure[now] * errors.migration[:, step, None] + by_age
        moved[:, retired] += errors.retirees[:, step, None]
        np.exp(moved, out=moved)
        ended = (ledger.end[now] + (start - deaths) * staying[now]) * moved
        extra = (ended - ledger.end[now]).astype(np.float32, copy=False)
        extra += spread[now] * chance[:, :ages]

        born = ledger.births[:, step, :1]
        women = np.maximum(1 + (mothers[:, step, None] @ (start + extra))[:, 0], 0)
        births = born * (women * np.exp(errors.fertility[:, step]) - 1) + np.sqrt(born) * chance[:, ages]
        extra[:, 0] += births * (1 - risk[:, 0]) * staying[:, step, :1] * moved[:, 0]
        np.maximum(extra, -ledger.end[now], out=extra)

        heads = _dot(ledger.headship, ledger.end)[:, step]
        died = np.sqrt(ledger.deaths[:, step].sum(1, keepdims=True))
        departures[:, step, 0] = extra.sum(1)
        departures[:, step, 1] = np.maximum(births, -born)
        departures[:, step, 2] = deaths.sum(1) + births * risk[:, 0] + died * chance[:, ages + 1]
        more_heads = (ledger.headship[:, step, None] @ extra)[:, 0]
        departures[:, step, 3] = (heads + more_heads) * np.exp(errors.headship[:, step]) - heads
        departures[:, step, 4:] = bands[:, step] @ extra
    return departures


def _aged(people: Array) -> Array:
    if people.shape[1] == 1:
        return people
    older = np.zeros_like(people)
    older[:, 1:] = people[:, :-1]
    older[:, -1] += people[:, -1]
    return older


def _dot(weights: Array, people: Array) -> Array:
    summed: Array = (weights * people).sum(2, keepdims=True)
    return summed


def _ratio(numerator: Array, denominator: Array, otherwise: float = 0) -> Array:
    out = np.full(numerator.shape, otherwise, dtype=np.float32)
    return np.divide(numerator, denominator, out=out, where=denominator > 1e-9)
