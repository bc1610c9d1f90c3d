"""Only the private folders of killed commands are cleared away."""

import shutil
import subprocess
import sys

import pytest

from cohortcast.results.scratch import BUILDING, EXPORTING, scratch_folder

KILLED = """
import os, pathlib, sys
from cohortcast.results.scratch import scratch_folder
with scratch_folder(pathlib.Path(sys.argv[1]), sys.argv[2]) as folder:
    (folder / "half").write_text("done")
    os._exit(0)
"""


def make(folder, *names):
    folder.mkdir()
    for name in names:
        (folder / name).write_text("")
    return folder


@pytest.mark.parametrize("prefix", [BUILDING, EXPORTING])
def test_a_killed_commands_folder_goes_and_a_copy_of_it_stays(tmp_path, prefix):
    subprocess.run([sys.executable, "-c", KILLED, tmp_path, prefix], check=True)
    [abandoned] = tmp_path.iterdir()
    kept = shutil.copytree(abandoned, tmp_path / f"{prefix}evidence")
    with scratch_folder(tmp_path, BUILDING):
        pass
    assert list(tmp_path.iterdir()) == [kept]


def test_the_users_folders_stay_as_they_were_and_those_of_the_release_go(tmp_path):
    make(tmp_path / ".building-permits", "2020.csv")
    make(tmp_path / ".building-heritage")
    make(tmp_path / ".building-keys2020", "lock")
    make(tmp_path / ".building-old_runs", "lock", "cohortcast.duckdb", "notes.txt")
    make(tmp_path / ".exporting-firms", "draft")
    before = set(tmp_path.rglob("*"))
    make(tmp_path / ".building-k3_x9a0q", "lock", "cohortcast-0a1b2c3d")
    make(tmp_path / ".exporting-k3_x9a0q", "draft")
    with scratch_folder(tmp_path, EXPORTING):
        pass
    assert set(tmp_path.rglob("*")) == before


def test_a_folder_in_use_stays(tmp_path):
    with scratch_folder(tmp_path, BUILDING) as first, scratch_folder(tmp_path, BUILDING):
        assert first.is_dir()


def test_only_the_empty_folders_that_it_made_are_removed(tmp_path):
    with scratch_folder(make(tmp_path / "mine") / "new" / "newer", BUILDING):
        pass
    assert list(tmp_path.rglob("*")) == [tmp_path / "mine"]
