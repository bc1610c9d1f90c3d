"""Run the parts on Dask. It places them, and runs again those whose worker was lost."""

import tempfile
import threading
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass
from operator import itemgetter
from pathlib import Path
from typing import Any

import duckdb
from distributed import Client, KilledWorker, get_worker
from distributed.client import ClosedClientError

from cohortcast.results.destination import DATABASE_NAME
from cohortcast.results.errors import BuildFailedError, BuildRefusedError
from cohortcast.runner.parts.identity import own_version
from cohortcast.runner.parts.job import Job, Rows

_CONNECT_SECONDS = 5
_WORKER_SECONDS = 15
# A worker with several threads would else hold several parts in memory, of which dbt can run only one.
_ONE_JOB_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class _Submitted:
    file: Path
    result: Any
    carried: list[Any]
    """The futures of what each of its stages has carried so far."""


class Cluster:
    """A part goes out as the bytes of its file, and comes back likewise. Few are out at a time."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._submitted: dict[int, _Submitted] = {}

    @property
    def workers(self) -> int:
        with _plain_errors():
            return max(len(self._client.nthreads()), 1)

    @property
    def has_parts(self) -> bool:
        return bool(self._submitted)

    @property
    def is_busy(self) -> bool:
        return len(self._submitted) >= 2 * self.workers

    def submit(self, number: int, file: Path, jobs: list[Job], given: list[Rows], earlier: list[int]) -> None:
        """Run the jobs in turn. Each also gets what the `earlier` parts, which are still out, have carried by then."""
        state: Any = (file.read_bytes(), {})
        carried = []
        for stage, job in enumerate(jobs):
            waited = [self._submitted[at].carried[stage - 1] for at in earlier if stage]
            with warnings.catch_warnings(), _plain_errors():
                # Data that were scattered instead would be lost with their worker.
                warnings.filterwarnings("ignore", "Sending large graph")
                arguments = (own_version(), _Opaque(job), _Opaque(given), state, *waited)
                state = self._client.submit(_run, *arguments, pure=False, priority=-number)
                carried.append(self._client.submit(itemgetter(1), state, pure=False, priority=-number))
        self._submitted[number] = _Submitted(file, state, carried)

    def fetch(self) -> tuple[int, Path, Rows]:
        """Wait for the first of the parts that are out, and write it over its file."""
        number = min(self._submitted)
        part = self._submitted.pop(number)
        with _plain_errors():
            content, carried = part.result.result()
        part.file.write_bytes(content)
        return number, part.file, carried


@contextmanager
def _plain_errors() -> Iterator[None]:
    advice = "Nothing was published. Build again to take up the finished parts."
    try:
        yield
    except KilledWorker as error:
        raise BuildFailedError(f"A part's workers kept dying, as they do when short of memory. {advice}") from error
    except (CancelledError, ClosedClientError, OSError) as error:
        raise BuildFailedError(f"The scheduler was lost. {advice}") from error


class _Opaque:
    """Keeps Dask from searching a value for tasks."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _run(version: str, job: _Opaque, given: _Opaque, state: tuple[bytes, Rows], *waited: Rows) -> tuple[bytes, Rows]:
    worker = get_worker()
    _check_version(worker.address, own_version(), version)
    with _ONE_JOB_AT_A_TIME, tempfile.TemporaryDirectory(dir=worker.local_directory) as folder:
        file = Path(folder, DATABASE_NAME).resolve()
        try:
            file.write_bytes(state[0])
            carried = job.value.run(file, [*given.value, *waited])
            return file.read_bytes(), state[1] | carried
        except (OSError, duckdb.Error) as error:
            raise BuildFailedError(f"The worker {worker.address} could not build its part: {error}") from None


def _check_version(worker: str, theirs: object, ours: str) -> None:
    if theirs != ours:
        has = f"Cohortcast {theirs}" if isinstance(theirs, str) else "another version of Cohortcast, or none"
        raise BuildRefusedError(
            f"The worker {worker} has {has}, and this is {ours}. Install the same one there, and restart the worker."
        )


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    """Raises BuildRefusedError unless a scheduler answers whose workers all have this version."""
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise BuildRefusedError(
            f"No Dask scheduler could be reached at {address}: {error}. Give the address that `dask scheduler` prints, "
            "such as tcp://HOST:8786."
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError as error:
            raise BuildRefusedError(f"The scheduler has no workers. Start some: dask worker {address}") from error
        for worker, theirs in client.run(own_version, on_error="return").items():
            _check_version(worker, theirs, own_version())
        yield Cluster(client)
