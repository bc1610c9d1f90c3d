"""Time whole commands against the floor, a cold `dbt run` of one model: `python benchmarks/speed.py [JOB ...]`.

With no job named, it runs all but those at scale. Peak memory is read from the operating system, so it needs Unix.
"""

import argparse
import contextlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from pathlib import Path

from generated import write_study

ROOT = Path(__file__).resolve().parents[1]
DBT = Path(sys.executable).with_name("dbt")
USUAL = ("wisconsin", "again", "scenarios", "towns", "counties", "draws", "annual", "layers", "engine")
AT_SCALE = {
    "3100": {"areas": 3_100, "subgroups": 1},
    "85000": {"areas": 85_000, "subgroups": 1},
    "nation": {"areas": 85_000, "subgroups": 1, "top": "nation"},
    "single-ages": {"areas": 10_000, "subgroups": 1, "width": 1, "open_age": 90, "step_years": 1},
    "single-years": {"areas": 3_143, "subgroups": 4, "single_years_until": 2040},
    "workers": {"areas": 1_000, "subgroups": 1, "width": 1, "open_age": 90, "step_years": 1},
}


def measure(*command: object, **options) -> tuple[float, float, float]:
    """Return a command's seconds on the clock and on the processors, and its peak MiB."""
    started = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, **options)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: {' '.join(map(str, command))}")
    mebibytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, mebibytes


def floor(work: Path) -> float:
    project = Path(tempfile.mkdtemp(dir=work))
    (project / "models").mkdir()
    (project / "models/one.sql").write_text("select 1 as one")
    (project / "dbt_project.yml").write_text("name: floor\nprofile: floor\nflags: {send_anonymous_usage_stats: false}")
    (project / "profiles.yml").write_text("floor: {target: a, outputs: {a: {type: duckdb, path: floor.duckdb}}}")
    return measure(DBT, "run", cwd=project)[0]


def build(study: Path, out: Path, *options: str) -> tuple[float, float, float]:
    return measure(sys.executable, "-m", "cohortcast", "build", study, "--out", out, *options)


def watched(study: Path, out: Path, *options: str) -> tuple[float, float, float]:
    """Build, and print the most disk that was in use beside the growing results, and their size in the end."""
    most, ended = 0, threading.Event()

    def watch() -> None:
        nonlocal most
        while not ended.wait(0.5):
            with contextlib.suppress(OSError):
                sizes = {path: path.stat().st_blocks * 512 for path in out.rglob("*")}
                results = max((size for path, size in sizes.items() if path.name == "cohortcast.duckdb"), default=0)
                most = max(most, sum(sizes.values()) - results)

    threading.Thread(target=watch, daemon=True).start()
    measured = build(study, out, *options)
    ended.set()
    print(f"scratch {most / 2**30:.2f} GiB, results {(out / 'cohortcast.duckdb').stat().st_size / 2**30:.2f} GiB")
    return measured


def show_workers(study: Path, work: Path) -> None:
    """Each worker has one core to itself, so that two are twice the machine that one is."""
    from distributed import LocalCluster

    for count in (1, 2):
        options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None, "memory_limit": 0}
        with LocalCluster(n_workers=count, **options) as cluster, cluster.get_client() as client:
            for core, worker in enumerate(client.nthreads()):
                client.run(pin_threads, core, workers=[worker])
            seconds, busy, _ = build(study, work / str(count), "--parts", "4", "--scheduler", cluster.scheduler_address)
        print(f"{count} workers: {seconds:.0f} s, with {busy:.0f} s of the client's processor")


def pin_threads(core: int) -> None:
    for thread in Path("/proc/self/task").iterdir():
        os.sched_setaffinity(int(thread.name), {core})


def show_draws(studies: Path, work: Path) -> None:
    for name in ("wisconsin-2010", "us-2010"):
        drawn = changed(studies / name, work / name, "settings", lambda text: text + ",simulations,500\n")
        (plain, _, _), (seconds, _, peak) = build(studies / name, work / "out"), build(drawn, work / "out")
        print(f"500 draws add {seconds - plain:.1f} s to the {plain:.1f} s of {name}, within {peak:,.0f} MiB")


def changed(study: Path, folder: Path, table: str, edit) -> Path:
    shutil.copytree(study, folder, copy_function=shutil.copyfile)
    path = folder / f"{table}.csv"
    path.write_text(edit(path.read_text()))
    return folder


def model_seconds(study: Path, work: Path) -> dict[tuple[str, str], float]:
    """Run the models again, one at a time, and return each one's seconds by layer and name."""
    build(study, work, "--keep-steps")
    places = ("--project-dir", ROOT, "--profiles-dir", ROOT, "--target-path", work, "--log-path", work)
    measure(DBT, "run", "--threads", 1, *places, cwd=work)
    nodes = json.loads((work / "manifest.json").read_text())["nodes"]
    results = json.loads((work / "run_results.json").read_text())["results"]
    return {(nodes[r["unique_id"]]["fqn"][1], nodes[r["unique_id"]]["name"]): r["execution_time"] for r in results}


def show_layers(study: Path, work: Path) -> None:
    layers = Counter()
    for (layer, _), seconds in model_seconds(study, work).items():
        layers[layer] += seconds
    print(study.name, ", ".join(f"{layer} {seconds / layers.total():.0%}" for layer, seconds in layers.most_common()))


def show_engines(work: Path) -> None:
    sys.path.insert(0, str(ROOT / "tests/python"))
    from engine.numpy_engine import project
    from engine.random_worlds import random_world, study_of

    world = random_world(seed=1)
    started = time.perf_counter()
    rows = len(project(world))
    in_numpy = time.perf_counter() - started
    in_sql = model_seconds(study_of(world).write(work / "study"), work / "out")["projection", "cohort_step"]
    print(f"The step on {rows:,} cohorts: SQL {in_sql:.1f} s, NumPy {in_numpy:.1f} s")


def run(job: str, studies: Path, work: Path) -> tuple[float, float, float] | None:
    wisconsin, own = studies / "wisconsin-2010", work / job
    match job:
        case "wisconsin":
            return build(wisconsin, work / "wisconsin")
        case "again":
            study = changed(wisconsin, own, "assumptions", lambda text: text.replace("113000", "100000"))
            return build(study, work / "wisconsin")
        case "scenarios":
            more = "".join(f"s{number},migration_damping,{number / 40}\n" for number in range(48))
            return build(changed(wisconsin, own, "settings", lambda text: text + more), own / "out")
        case "towns":
            return build(studies / "wisconsin-towns-2010", own)
        case "counties":
            return build(studies / "us-2010", own)
        case "draws":
            return show_draws(studies, own)
        case "annual":
            return build(write_study(own, 53, 6, 1, 90, method="mmwd", horizon_year=2040), own / "out")
        case "layers":
            return show_layers(studies / "us-2010", own)
        case "engine":
            return show_engines(own)
    study = write_study(own / "study", **{"width": 5, "open_age": 85, "horizon_year": 2040} | AT_SCALE[job])
    return show_workers(study, own) if job == "workers" else watched(study, own / "out")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join([*USUAL, *AT_SCALE]))
    parser.add_argument("--studies", type=Path, default=ROOT.parent / "shared/studies")
    options = parser.parse_args()
    if unknown := set(options.jobs) - {*USUAL, *AT_SCALE}:
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        # The first build after an install parses the project, and later ones reuse that.
        os.environ["XDG_CACHE_HOME"] = str(work / "cache")
        unit = statistics.median(floor(work) for _ in range(3))
        print(f"floor: {unit:.1f} s on {os.cpu_count()} cores")
        for job in ("first", *(options.jobs or USUAL)):
            first = (options.studies / "wisconsin-2010", work / job)
            if measured := build(*first) if job == "first" else run(job, options.studies, work):
                seconds, busy, peak = measured
                print(
                    f"{job}: {seconds:.1f} s, {seconds / unit:.1f} floors, {busy:.0f} s of processor, {peak:,.0f} MiB"
                )
            sys.stdout.flush()
            if job in AT_SCALE:
                shutil.rmtree(work / job)


if __name__ == "__main__":
    main()
