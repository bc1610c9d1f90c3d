"""Draw the errors. Each source has a stream of its own, so an area's draws do not depend on the other rows."""

import hashlib
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float32]

COMPONENTS = ("migration", "fertility", "mortality", "headship", "retirees")
_YEARLY_PERSISTENCE = 0.97
# Of the variance of ten years' migration, this much is one-off events and errors of the counts.
_PASSING_SHARE = 0.25
# An area's own errors have the long tails of Student's t.
_DEGREES_OF_FREEDOM = 5
_WILDEST = 4.0


@dataclass(frozen=True)
class Shape:
    steps: int
    step_years: int
    draws: int
    seed: int


def stream(shape: Shape, source: str) -> np.random.Generator:
    digest = hashlib.blake2b(source.encode(), digest_size=16).digest()
    return np.random.default_rng([shape.seed, int.from_bytes(digest)])


def paths(shape: Shape, source: str) -> tuple[Array, Array]:
    """Return errors by step, component and draw, and each draw's wildness, by which they are already multiplied.

    Migration adds up over the steps, to a standard deviation of 1 in ten years. The others are levels that start from
    nothing: their mean over ten years has that deviation, or for headship their value then.
    """
    random = stream(shape, source)
    # Steps come first, so that a later horizon leaves the earlier draws as they were.
    size = (shape.steps, len(COMPONENTS), shape.draws)
    if source.startswith("own "):
        squares = random.chisquare(_DEGREES_OF_FREEDOM, shape.draws)
        wildness = np.minimum(np.sqrt(_DEGREES_OF_FREEDOM / squares), _WILDEST).astype(np.float32)
        noise = random.standard_normal(size, dtype=np.float32)
    else:
        # The luck of a shared error would widen or narrow every range at once, so its values are spread evenly.
        wildness = np.ones(shape.draws, dtype=np.float32)
        noise = random.permuted(np.broadcast_to(_even_normals(shape.draws), size), axis=2)
    mixed = _mixers(shape.steps, shape.step_years) @ noise.swapaxes(0, 1)
    return mixed.swapaxes(0, 1) * wildness, wildness


@cache
def _even_normals(count: int) -> Array:
    return np.array([NormalDist().inv_cdf((place + 0.5) / count) for place in range(count)], dtype=np.float32)


@cache
def _mixers(steps: int, step_years: int) -> Array:
    """For each component, the matrix that turns independent steps into persistent ones."""
    span = steps * step_years
    years = np.arange(max(span, 10))
    lasting = _YEARLY_PERSISTENCE ** np.abs(years[:, None] - years)
    growing = lasting - _YEARLY_PERSISTENCE ** (years[:, None] + years + 2.0)
    flows = (1 - _PASSING_SHARE) * lasting / lasting[:10, :10].sum() + _PASSING_SHARE * np.eye(len(years)) / 10

    summed = np.repeat(np.eye(steps), step_years, axis=1)
    ends = np.eye(span)[step_years - 1 :: step_years]
    flow = summed @ flows[:span, :span] @ summed.T
    level = summed @ growing[:span, :span] @ summed.T / step_years**2 / growing[:10, :10].mean()
    stock = ends @ growing[:span, :span] @ ends.T / growing[9, 9]
    return np.linalg.cholesky(np.array([flow, level, level, stock, flow])).astype(np.float32)
