"""Run the command line as `python -m cohortcast`."""

from cohortcast.cli import app

app(prog_name="cohortcast")
