"""Trace a column back through the dbt models."""
