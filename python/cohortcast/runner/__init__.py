"""Load a study, run dbt on it, and publish all of the results or nothing."""
