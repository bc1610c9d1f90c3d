import shutil

import pytest

from cohortcast.runner import build as _build
from cohortcast.runner import graph as _graph
from cohortcast.runner.dbt import Session
from engine.histories import study_with_history


@pytest.fixture(scope="session")
def compiled_checks(tmp_path_factory):
    """Where `with_history` leaves the SQL of the data tests, which a build otherwise discards."""
    return tmp_path_factory.mktemp("compiled")


@pytest.fixture(scope="session")
def with_history(tmp_path_factory, compiled_checks):
    run, lacking_tags = Session.run, _build.lacking_tags
    folder = tmp_path_factory.mktemp("history")

    def run_and_keep_the_checks(*arguments):
        run(*arguments)
        for path in folder.glob("**/target/compiled/cohortcast/tests/data/**/*.sql"):
            shutil.copy(path, compiled_checks)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Session, "run", run_and_keep_the_checks)
        patch.setattr(_build, "lacking_tags", lambda connection: lacking_tags(connection) - {"needs_towns"})
        # A build leaves the checks of the study itself to its reader. A bare dbt build runs them.
        patch.setattr(_graph, "_STUDY_CHECKS", None)
        return study_with_history(seed=1).build(folder)
