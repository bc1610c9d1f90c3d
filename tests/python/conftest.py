import os
from pathlib import Path

import pytest
from filelock import FileLock

from cohortcast.results.destination import DATABASE_NAME
from cohortcast.runner.build import build
from cohortcast.study.project import project_dir
from support.studies import Results, Study


@pytest.fixture(scope="session")
def shared():
    """The folder of real studies and worked examples, which lies beside the project and is not part of it."""
    folder = Path(__file__).resolve().parents[3] / "shared"
    if not (folder / "studies").is_dir():
        reason = f"this test reads real data from {folder}, which is absent"
        if os.environ.get("CI") == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    return folder


@pytest.fixture(scope="session")
def built(request, tmp_path_factory):
    """Gives the results of a shared study, or of "example". Each is built once for all test processes."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if "PYTEST_XDIST_WORKER" in os.environ else root

    def results(name):
        with FileLock(root / f"{name}.lock"):
            if not (root / name / DATABASE_NAME).exists():
                is_example = name == "example"
                study = project_dir() / "seeds" if is_example else request.getfixturevalue("shared") / "studies"
                study /= name
                if name == "portugal-2013":
                    compared = Study.read(study)
                    compared.set("recommended", method="recommended")
                    study = compared.write(root / f"{name}-study")
                build(study, root / name)
        return Results(root / name / DATABASE_NAME)

    return results


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Send the tests that share a build to one process: a folder's if it has fixtures of its own, else a file's.

    The longest go first, so that the processes end together.
    """
    items.sort(key=lambda item: item.path.parent.name not in ("rules", "engine", "publish", "studies"))
    for item in items:
        shares_folder = item.path.parent != Path(__file__).parent and (item.path.parent / "conftest.py").exists()
        item.add_marker(pytest.mark.xdist_group(item.path.parent.name if shares_folder else item.path.stem))
