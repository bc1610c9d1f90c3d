"""Find the dbt project that belongs to this copy of the package."""

from pathlib import Path


def project_dir() -> Path:
    """Return the project carried inside an installed wheel, or else the checkout that holds this file."""
    package = Path(__file__).resolve().parents[1]
    carried = package / "_dbt_project"
    return carried if carried.is_dir() else package.parents[1]
