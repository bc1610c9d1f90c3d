"""The cache of dbt's parse is never stale, never grows without end and never stops a build."""

import platformdirs
import pytest

from cohortcast.runner.parse_cache import ParseCache


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    (tmp_path / "models").mkdir()
    (tmp_path / "first").mkdir()
    (tmp_path / "first" / "partial_parse.msgpack").write_text("parsed")
    return tmp_path


def is_restored(project):
    ParseCache(project).restore(project / "second")
    return (project / "second" / "partial_parse.msgpack").exists()


def test_a_parse_is_restored_for_the_same_project(project):
    ParseCache(project).save(project / "first")
    assert is_restored(project)


def test_a_parse_is_not_restored_after_an_edit(project):
    ParseCache(project).save(project / "first")
    (project / "models" / "new.sql").write_text("select 1")
    assert not is_restored(project)


def test_old_entries_are_dropped(project):
    for edit in range(10):
        (project / "models" / "new.sql").write_text(f"select {edit}")
        ParseCache(project).save(project / "first")
    assert len(list((project / "cache").iterdir())) == 4


def test_a_cache_that_cannot_be_written_is_done_without(project):
    (project / "cache").write_text("a file where the folder would be")
    ParseCache(project).save(project / "first")
    assert not is_restored(project)
