"""Cohort-component population projections as dbt models on DuckDB."""
