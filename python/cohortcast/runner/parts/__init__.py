"""Build a study in parts, here or on a cluster, and merge them. docs/architecture.md has the design."""
