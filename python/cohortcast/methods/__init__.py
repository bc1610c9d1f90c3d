"""Demographic methods as pure functions: arrays in, arrays out, with no files and no dbt."""
