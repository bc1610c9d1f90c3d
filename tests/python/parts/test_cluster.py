"""Parts on a real Dask scheduler and worker processes, all on loopback."""

import os
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack

import pytest
from distributed import Client

import cohortcast
from parts.builds import Heard
from parts.same import differences

DASK = [sys.executable, "-m", "dask"]
LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def free_address():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return f"tcp://127.0.0.1:{server.getsockname()[1]}"


class Dask:
    def __init__(self, stack, folder):
        self._stack, self.folder = stack, folder
        self.address = free_address()
        self._start("scheduler", "--port", self.address.rpartition(":")[2])
        self.client = stack.enter_context(Client(self.address, timeout=60, set_as_default=False))

    def _start(self, *arguments, **environment):
        process = subprocess.Popen([*DASK, *arguments, *LOCAL], cwd=self.folder, env=os.environ | environment)
        self._stack.callback(process.wait)
        self._stack.callback(process.kill)
        return process

    def add_worker(self, name, **environment):
        """Start a worker that has a folder of its own, and no nanny to bring it back."""
        options = ["--no-nanny", "--nthreads", "1", "--memory-limit", "0", "--local-directory", self.folder / name]
        count = len(self.client.nthreads())
        process = self._start("worker", self.address, *options, **environment)
        self.client.wait_for_workers(count + 1, timeout=60)
        return process


@pytest.fixture
def dask(tmp_path_factory):
    with ExitStack() as stack:
        yield Dask(stack, tmp_path_factory.mktemp("cluster"))


def test_the_results_are_whole_though_a_worker_is_killed_in_the_middle_of_a_part(free, dask, tmp_path, planned):
    study, whole = free
    doomed = dask.add_worker("doomed")
    dask.add_worker("spared")
    ended = threading.Event()

    def kill_at_work():
        while not ended.is_set() and not list(dask.folder.glob("doomed/**/target/run")):
            time.sleep(0.1)
        if not ended.is_set():
            doomed.kill()

    threading.Thread(target=kill_at_work).start()
    heard = Heard()
    try:
        split = cohortcast.build(study, tmp_path, scheduler=dask.address, progress=heard)
    finally:
        ended.set()
    assert doomed.poll() is not None
    assert heard.progress[-1].total == 2, "a part for each worker"
    assert all("n" in part.shared for part in planned)
    assert differences(whole, split.path) == {}


def test_a_worker_with_another_version_is_refused(dask, tmp_path):
    other = tmp_path / "packages/cohortcast-9.9.dist-info"
    other.mkdir(parents=True)
    (other / "METADATA").write_text("Metadata-Version: 2.1\nName: cohortcast\nVersion: 9.9\n")
    dask.add_worker("other", PYTHONPATH=os.pathsep.join([str(other.parent), *sys.path]))
    with pytest.raises(cohortcast.BuildRefusedError, match=r"The worker tcp://127\.0\.0\.1:\d+ has Cohortcast 9\.9 "):
        cohortcast.build(tmp_path / "unread", tmp_path / "out", scheduler=dask.address)


def test_a_worker_without_this_code_is_refused(dask, tmp_path):
    (tmp_path / "packages/cohortcast").mkdir(parents=True)
    (tmp_path / "packages/cohortcast/__init__.py").touch()
    dask.add_worker("released", PYTHONPATH=str(tmp_path / "packages"))
    with pytest.raises(cohortcast.BuildRefusedError, match="another version of Cohortcast, or none"):
        cohortcast.build(tmp_path / "unread", tmp_path / "out", scheduler=dask.address)


@pytest.mark.parametrize("address", [free_address(), "tcp://127.0.0.1:port", "smoke://127.0.0.1:1"], ids=range(3))
def test_a_scheduler_that_cannot_be_reached_is_named(tmp_path, address):
    with pytest.raises(cohortcast.BuildRefusedError, match=f"No Dask scheduler could be reached at {address}"):
        cohortcast.build(tmp_path / "unread", tmp_path / "out", scheduler=address)
    assert not (tmp_path / "out").exists()
