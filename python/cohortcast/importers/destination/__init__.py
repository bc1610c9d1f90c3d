"""The study that is imported into: its rows, whose they are, and how they change."""
