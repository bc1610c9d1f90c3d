import pytest

import cohortcast
from cohortcast.runner.parts.plan import Plan
from parts.trees import FREE, random_study


@pytest.fixture(scope="session")
def free(tmp_path_factory):
    """A study whose large tree can be cut anywhere, and its results from one build."""
    folder = tmp_path_factory.mktemp("free")
    study = random_study(1, FREE).write(folder / "study")
    return study, cohortcast.build(study, folder / "whole").path


@pytest.fixture
def planned(monkeypatch):
    """The parts of the test's builds, as they are planned."""
    parts, plan = [], Plan.__init__

    def plan_and_keep(self, *arguments):
        plan(self, *arguments)
        parts[:] = self.parts

    monkeypatch.setattr(Plan, "__init__", plan_and_keep)
    return parts
