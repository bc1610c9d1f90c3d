"""The download of a state, from a server of the tests' own on the loopback address."""

import json
import threading
import time
from collections import Counter, defaultdict
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from shapely.geometry import shape

from cohortcast.importers import download
from cohortcast.importers.us import outlines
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
    monkeypatch.setattr(outlines, "_FIRST_YEAR", 2023)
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


# Each county has 3,612 people in April 2020, 3,784 in July 2020, and 172 more in each July after it.
def lately(base, share):
    return [base, *(round(share * (3784 + 172 * year)) for year in range(5))]


LATEST_TOWNS = {
    1: [(61, 500, "Ash village", *lately(2612, 0.75)), (61, 600, "Fir town", *lately(1000, 0.25))],
    3: [(157, 100, "Elm city (pt.)", *lately(1612, 0.5)), (157, 99990, "Balance of Birch County", *lately(2000, 0.5))],
    5: [
        (157, 100, "Elm city (pt.)", *lately(612, 0.25)),
        (157, 200, "Oak town", *lately(1000, 0.25)),
        (157, 99990, "Balance of Cedar County", *lately(2040, 0.5)),
    ],
}
# Ash was a town of another code, Elm lay in one county, Yew is gone, and Oak has since annexed much of the balance.
EARLIER_TOWNS = {
    1: [
        (61, 400, "Ash town", *[2512] * 11),
        (61, 600, "Fir town", 1000, *range(1002, 1082, 8)),
        (61, 700, "Yew town", *[124] * 11),
    ],
    3: [(157, 100, "Elm city", *[1612] * 11), (157, 99990, "Balance of Birch County", *[2024] * 11)],
    5: [(157, 200, "Oak town", *[400] * 11), (157, 99990, "Balance of Cedar County", *[3236] * 11)],
}


def serve_towns(server, base):
    place, years, towns = {
        2020: ("2020-2024/cities/totals/sub-est2024_10.csv", range(2020, 2025), LATEST_TOWNS),
        2010: ("2010-2019/cities/totals/sub-est2019_10.csv", range(2010, 2020), EARLIER_TOWNS),
    }[base]
    columns = [f"ESTIMATESBASE{base}", *(f"POPESTIMATE{year}" for year in years)]
    serve(server, agency.towns(server.folder / place, columns, towns))


def serve_outlines(server, *names):
    boxes = {
        "us_county": {"10001": (0, 0, 2, 1), "10003": (2, 0, 4, 1), "10005": (4, 0, 8, 1), "24001": (8, 0, 9, 1)},
        "10_cousub": {"1000100500": (0, 0, 1.5, 1), "1000100600": (1.5, 0, 2, 1), "1000390000": (2, 0, 4, 1)},
        "10_place": {"1000100": (3.5, 0, 5, 1), "1000200": (6, 0, 6.25, 1), "1000300": (7, 0, 8, 1)},
    }
    for name in names:
        serve(server, agency.outlines(server.folder / f"geo/tiger/GENZ2023/shp/cb_2023_{name}_500k.zip", boxes[name]))


def series(study, area):
    return dict(study.table("population", f"area == '{area}'")[["year", "population"]].values)


def drawn(study):
    features = json.loads((study.path / "boundaries.geojson").read_text("utf-8"))["features"]
    return {feature["properties"]["area"]: shape(feature["geometry"]).area for feature in features}


def test_towns_get_one_past_on_their_present_codes(study, server):
    serve_towns(server, 2020)
    serve_towns(server, 2010)
    said = study.run(*server.options, "--towns")
    assert study.settings()["launch_year"] == "2020"
    assert study.settings()["trend_weight"] == "0.2", "it cannot be learned from estimates"
    assert study.table("areas", "is_reference == 'yes'")["area"].tolist() == ["US"], "Cedar's towns have 40 too many"
    assert study.table("areas", "parent == '10005'")["area"].tolist() == ["1000200", "1000500100", "1000599990"]
    ash = series(study, "1000100500")
    assert [ash[year] for year in (2010, 2015, 2019, 2020)] == [2512, 2562, 2602, 2612]
    assert ash[2021] == round(0.75 * (3784 + 0.75 * 172))
    assert {series(study, "1000100600")[year] for year in range(2010, 2021)} == {1000}, "its growth was never counted"
    assert series(study, "1000300100")[2010] == 1612
    assert min(series(study, "1000200")) == 2020
    assert "as if their boundaries changed, left out (2)" in said
    assert "does not have left out (1)" in said
    assert "Nothing changed" in study.run(*server.options, "--towns")


def test_towns_leave_the_counties_rows_as_they_were(study, other_study, server):
    serve_towns(server, 2020)
    study.run(*server.options, "--latest")
    other_study.run(*server.options, "--latest", "--towns")
    assert other_study.rows("population", "area.str.len() <= 5") == study.rows("population")
    assert series(other_study, "1000100600")[2024] == (3784 + 4 * 172) / 4


def test_the_launch_goes_back_to_the_towns_last_count_and_stays_there(study, server):
    assert "which holds the towns since 2020" in study.run(*server.options, "--towns", exits=1)
    serve_towns(server, 2010)
    assert "the towns have no count of 2024" in study.refuse(*server.options, "--towns", "--latest")
    assert "warning: the towns have no count of 2020, so the launch is 2010" in study.run(*server.options, "--towns")
    assert "Nothing changed" in study.run(*server.options)
    assert study.settings()["launch_year"] == "2010"
    assert "trend_weight" not in study.settings()


def test_a_failed_file_of_towns_does_not_send_the_launch_back(study, server):
    serve_towns(server, 2010)
    server.faults["/2020-2024/cities/totals/sub-est2024_10.csv"] = [500] * 4
    assert "answered 500" in study.run(*server.options, "--towns", exits=1)


def test_a_launch_of_the_users_takes_the_towns_of_its_decade(study, server):
    serve_towns(server, 2020)
    serve_towns(server, 2010)
    agency.write(study.path / "settings.csv", [["setting", "value"], ["launch_year", 2010]])
    study.run(*server.options, "--towns")
    assert study.table("areas", "parent == '10001'")["name"].tolist() == ["Ash town", "Fir town", "Yew town"]


def test_boundaries_are_cut_to_the_towns(study, server):
    serve_towns(server, 2020)
    serve_outlines(server, "us_county", "10_cousub", "10_place")
    study.run(*server.options)
    counties = {"10001": 2, "10003": 2, "10005": 4}
    assert drawn(study) == counties
    study.run(*server.options, "--towns")
    assert drawn(study) == counties | {
        "1000100500": 1.5,
        "1000100600": 0.5,
        "1000300100": 0.5,
        "1000399990": 1.5,
        "1000500100": 1,
        "1000200": 0.25,
        "1000599990": 2.75,
    }
    assert "Nothing changed" in study.run(*server.options)


def test_boundaries_that_are_absent_or_damaged_stop_nothing(study, other_study, server):
    assert "goes without county boundaries for a map" in study.run(*server.options)
    server.files["/cb_2024_us_county_500k.zip"] = PAGE
    assert "cb_2024_us_county_500k.zip failed 4 times" in study.run(*server.options)
    assert "boundaries.geojson" not in study.files()
    serve_outlines(server, "10_cousub")
    other_study.run("--state", "DE", "--source", server.folder)
    assert drawn(other_study) == {"10001": 2, "10003": 2}


def test_the_users_own_boundaries_stand(study, server):
    serve_outlines(server, "us_county")
    study.run(*server.options)
    path = study.path / "boundaries.geojson"
    path.write_text(mine := path.read_text("utf-8").replace("8.0", "9.0"), "utf-8")
    study.run(*server.options)
    assert path.read_text("utf-8") == mine
    assert drawn(study)["10005"] == 5
