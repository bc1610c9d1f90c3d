import os
from pathlib import Path

import pytest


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
