"""The download of a state, from a server of the tests' own on the loopback address."""

import threading
from collections import Counter, defaultdict
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from cohortcast.importers import download
from importers import agency

LAUNCH = "/2020-2024/counties/asrh/cc-est2024-syasex-10.csv"
PAGE = b"<!DOCTYPE html><html><body>The site is down for maintenance</body></html>"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.asked[self.path] += 1
        body = server.files.get(self.path)
        fault = server.faults[self.path].pop(0) if server.faults[self.path] else None
        if body is None or isinstance(fault, int):
            self.send_error(fault or 404)
        elif fault == "silence":
            server.finished.wait(5)
        else:
            self.send_response(200)
            if fault in (None, "cut off"):
                self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            between_counties = body.find(b"50,10,5,")
            self.wfile.write({None: body, "error page": PAGE}.get(fault, body[:between_counties]))

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setattr(download.platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.setattr(download, "FIRST_PAUSE_SECONDS", 0.001)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    folder = tmp_path / "bureau"
    files = [
        agency.single_ages(folder / "2020-2024/counties/asrh"),
        agency.by_race(folder / "2010-2019/counties/asrh"),
        agency.components(folder / "2020-2024/counties/totals", 2020, 2024),
        agency.components(folder / "2010-2020/counties/totals", 2010, 2020),
    ]
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.folder = folder
        server.files = {f"/{path.relative_to(folder).as_posix()}": path.read_bytes() for path in files}
        server.asked, server.faults, server.finished = Counter(), defaultdict(list), threading.Event()
        server.options = ["--state", "de", "--source", f"http://127.0.0.1:{server.server_port}/"]
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


def cached(tmp_path):
    return sorted(path.name for path in (tmp_path / "cache").rglob("*") if path.is_file())


def test_a_state_is_set_to_run_from_2020_to_2050(study, other_study, server):
    assert "goes without the population of 2000" in study.run(*server.options)
    assert study.settings() == {
        "reference_month": "4",
        "launch_year": "2020",
        "horizon_year": "2050",
        "data_until": "2024-07-01",
    }
    other_study.run("--state", "Delaware", "--source", server.folder)
    assert study.files() == other_study.files()


def test_the_cache_spares_a_second_download_unless_refreshed_or_damaged(study, server, tmp_path):
    study.run(*server.options)
    assert "Nothing changed" in study.run(*server.options)
    assert server.asked[LAUNCH] == 1
    study.run(*server.options, "--refresh")
    assert server.asked[LAUNCH] == 2
    next((tmp_path / "cache").rglob("*syasex*")).write_bytes(PAGE)
    study.run(*server.options)
    assert server.asked[LAUNCH] == 3


def test_a_server_without_the_bureaus_folders_will_do(study, server):
    server.files = {f"/{place.rpartition('/')[2]}": body for place, body in server.files.items()}
    assert "4 projected from 1 April 2020" in study.run(*server.options)


def test_passing_faults_are_retried(study, server):
    server.faults[LAUNCH] = [503, "cut off", "error page"]
    study.run(*server.options)
    assert server.asked[LAUNCH] == 4
    assert study.table("population", "year == 2020 and area == '10'")["population"].sum() == 3 * 172 * 21


@pytest.mark.parametrize(
    ("fault", "attempts", "cause"),
    [
        ("cut off", 4, "the file was cut off"),
        ("cut off between counties, with no length", 4, "it has 2 of the counties of Delaware"),
        ("error page", 4, "is a web page"),
        ("silence", 4, "was silent"),
        (503, 4, "answered 503"),
        (403, 1, "answered 403"),
        (404, 1, "which holds the population of 2020"),
    ],
)
def test_a_lasting_fault_leaves_nothing_behind(study, server, tmp_path, monkeypatch, fault, attempts, cause):
    if fault == "silence":
        monkeypatch.setattr(download, "SILENCE_SECONDS", 0.2)
    server.faults[LAUNCH] = [fault] * 4
    assert cause in study.run(*server.options, exits=1)
    assert server.asked[LAUNCH] == attempts
    assert cached(tmp_path) == []


def test_an_endless_file_is_given_up(study, server, monkeypatch):
    monkeypatch.setattr(download, "FILE_BYTES", 1000)
    assert "given up at the limit" in study.run(*server.options, exits=1)


def test_a_folder_must_hold_the_files(study, tmp_path):
    assert "cc-est2024-syasex-10.csv" in study.refuse("--state", "DE", "--source", tmp_path)
    assert "neither a folder nor an address" in study.refuse("--state", "DE", "--source", tmp_path / "absent")
