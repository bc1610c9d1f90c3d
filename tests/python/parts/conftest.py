import pytest

import cohortcast
from parts.trees import FREE, random_study


@pytest.fixture(scope="session")
def free(tmp_path_factory):
    """A study whose large tree can be cut anywhere, and its results from one build."""
    folder = tmp_path_factory.mktemp("free")
    study = random_study(1, FREE).write(folder / "study")
    return study, cohortcast.build(study, folder / "whole").path
