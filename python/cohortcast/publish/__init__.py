"""The released address of `write_report`."""
