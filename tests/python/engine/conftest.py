import shutil

import pytest

from cohortcast.runner import dbt as _dbt
from engine.histories import study_with_history


@pytest.fixture(scope="session")
def compiled_checks(tmp_path_factory):
    """Where `with_history` leaves the SQL of the data tests, which a build otherwise discards."""
    return tmp_path_factory.mktemp("compiled")


@pytest.fixture(scope="session")
def with_history(tmp_path_factory, compiled_checks):
    run_dbt = _dbt.run_dbt

    def run_and_keep_the_checks(project, database, *arguments):
        outcome = run_dbt(project, database, *arguments)
        for path in database.parent.glob("target/compiled/cohortcast/tests/data/**/*.sql"):
            shutil.copy(path, compiled_checks)
        return outcome

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_dbt, "run_dbt", run_and_keep_the_checks)
        # A build leaves the checks of the study itself to its reader. A bare dbt build runs them.
        patch.setattr(_dbt, "_STUDY_CHECKS", None)
        return study_with_history(seed=1).build(tmp_path_factory.mktemp("history"))
