"""The report: one page that shows the results and needs no network."""

from cohortcast.results.report.write import write_report

__all__ = ["write_report"]
