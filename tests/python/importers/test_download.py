"""The download of a state, from a server of the tests' own on the loopback address."""

import threading
import time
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
        if isinstance(fault, tuple):
            self.send_response(fault[0])
            self.send_header("Retry-After", fault[1])
            self.end_headers()
        elif body is None or isinstance(fault, int):
            self.send_error(fault or server.for_absent)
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
        server.folder, server.for_absent = folder, 404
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
        (522, 4, "answered 522"),
        ((429, "3600"), 1, "left alone for 60 minutes"),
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


def serve(server, path):
    server.files[f"/{path.relative_to(server.folder).as_posix()}"] = path.read_bytes()


def test_the_newest_vintage_is_found_though_an_older_one_is_in_the_cache(study, server):
    study.run(*server.options)
    serve(server, agency.components(server.folder / "2020-2025/counties/totals", 2020, 2025))
    assert "co-est2025-alldata.csv is downloaded" in study.run(*server.options)
    assert study.settings()["data_until"] == "2025-07-01"


def test_a_folder_may_hold_a_vintage_of_any_later_year(study, server):
    agency.single_ages(server.folder, 2028)
    study.run("--state", "DE", "--latest", "--source", server.folder)
    assert study.settings()["launch_year"] == "2028"


def test_a_newer_vintage_that_fails_is_warned_of_and_the_cache_serves(study, server):
    study.run(*server.options)
    server.faults[LAUNCH.replace("2024", "2025")] = [500] * 4
    assert "warning: a newer vintage than cc-est2024-syasex-10.csv could not be had" in study.run(*server.options)


def test_a_server_that_forbids_everything_gives_the_addresses_to_fetch_by_hand(study, server):
    server.files, server.for_absent = {}, 403
    said = study.run(*server.options, exits=1)
    assert "--source FOLDER" in said
    assert f"{server.options[-1]}2010-2019/counties/asrh/cc-est2019-alldata-10.csv" in said


@pytest.mark.parametrize("fault", [403, 500])
def test_a_failed_optional_file_does_not_end_the_import(study, server, fault):
    server.faults["/2010/2010-eval-estimates/co-est2010-alldata.csv"] = [fault] * 4
    assert f"answered {fault}" in study.run(*server.options)


def test_retry_after_is_honoured(study, server, monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    server.faults[LAUNCH] = [(503, "37")]
    study.run(*server.options)
    assert 37 in pauses


def test_group_quarters_come_with_a_state_unless_the_user_has_some(study, other_study, server):
    study.run(*server.options)
    assert study.rows("group_quarters", "area == '10001'") == [("10001", 2010, 90), ("10001", 2020, 90)]
    mine = agency.write(other_study.path / "group_quarters.csv", [["area", "year", "population"], ["10001", 2020, 5]])
    before = mine.read_bytes()
    other_study.run(*server.options)
    assert mine.read_bytes() == before


def test_latest_launches_from_the_newest_july_and_keeps_the_last_decade_as_totals(study, server):
    study.run(*server.options, "--latest")
    study.run(agency.by_race(server.folder))
    assert study.settings() == {
        "reference_month": "7",
        "launch_year": "2024",
        "horizon_year": "2054",
        "step_years": "1",
    }
    ages = study.table("population", "area == '10001'").groupby("year")["age"].nunique()
    assert ages.to_dict() == dict.fromkeys(range(2010, 2020), 1) | dict.fromkeys(range(2020, 2025), 86)
    assert study.table("births")["period_start"].min() == "2010-04-01"
    assert "--race" in study.refuse(*server.options, "--latest", "--race")


def test_an_endless_file_is_given_up(study, server, monkeypatch):
    monkeypatch.setattr(download, "FILE_BYTES", 1000)
    assert "given up at the limit" in study.run(*server.options, exits=1)


def test_a_folder_must_hold_the_files(study, tmp_path):
    assert "-syasex-10.csv or another vintage" in study.refuse("--state", "DE", "--source", tmp_path)
    assert "neither a folder nor an address" in study.refuse("--state", "DE", "--source", tmp_path / "absent")
