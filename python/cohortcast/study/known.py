"""What the settings and the list of areas tell about the tables that are read after them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class Known:
    settings: Collection[str] = ()
    """The names that a setting can have."""
    reference_months: tuple[int, ...] = (1,)
    is_area: Callable[[str], bool] = lambda _: False
    sole_area: str | None = None
    """The area of a study that lists only one."""
