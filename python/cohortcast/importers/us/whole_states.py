"""How many counties make a whole state, which depends on the boundaries that a file uses."""

from collections.abc import Collection

from cohortcast.importers.us.geography import State

# Each of these sets of codes came with one county more than its state had before.
_NEWER = (
    {"02105", "02230"},
    {"02195", "02275"},
    {"02063", "02066"},
    {f"09{region}" for region in range(110, 191, 10)},
)
_BROOMFIELD, _BROOMFIELD_YEAR = "08014", 2002


def counties_missing(state: State, codes: Collection[str], year: int = 0) -> int:
    """Return how many of the state's counties are not among these, of a count of that year."""
    held = {code for code in codes if len(code) == 5 and code[:2] == state.code}
    newer = sum(not held.isdisjoint(each) for each in _NEWER)
    newer += _BROOMFIELD[:2] == state.code and (_BROOMFIELD in held or year >= _BROOMFIELD_YEAR)
    return max(state.counties + newer - len(held), 0)
