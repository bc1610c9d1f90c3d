"""Fuzz the parsers of cells. With atheris installed: `python tests/python/fuzz_parsers.py -max_total_time=60`."""

import math
import sys


def check_parsers(text):
    """Return the parsers that give the text neither a value that reads back as itself, nor a cause with a cure."""
    from cohortcast.study import ages, dates, values
    from cohortcast.study.notation import Notation

    parsers = {"age": ages.parse_age, "date": dates.parse_date, "year": values.parse_year}
    for mark in (".", ",", None):
        parsers[f"number with {mark}"] = lambda cell, mark=mark: values.parse_number(Notation(mark).plain_number(cell))

    faults = []
    for name, parse in parsers.items():
        try:
            value = parse(text)
        except ValueError as error:
            is_sound = "; " in str(error)
        else:
            is_sound = math.isfinite(value) if isinstance(value, float) else parse(str(value)) == value
        if not is_sound:
            faults.append(name)
    return faults


def _fuzz_one(content):
    assert check_parsers(content.decode(errors="ignore")) == []


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["cohortcast"]):
        import cohortcast.study  # noqa: F401
    atheris.enabled_hooks.add("RegEx")
    atheris.Setup(sys.argv, _fuzz_one)
    atheris.Fuzz()
