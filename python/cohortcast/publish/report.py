"""The released address of `write_report`."""

from cohortcast.results.report import write_report

__all__ = ["write_report"]
