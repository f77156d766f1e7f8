"""Measure the search, each case in a new process, and print Markdown tables.

python packaging/dev.py bench [article] [catalog] [condensing] [boiling] [large] [beside] [stop]
    [studies] [cases] [plants] [lists] [window]

With no word, all of those. `confirm` enumerates the smallest of the large catalogs whole.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cases import ARTICLE, BOILING, CONDENSING, EVERYDAY, LARGE, PLANTS

Row = list[str]
_REPEATS = 3
_JOBS = Path(__file__).with_name("jobs.py")
_BASELINE = "bfd964a"  # rates each stream at its mean temperature, with no search of the nozzles


def measure(job: str, *words: object, repeats: int = _REPEATS) -> dict[str, Any]:
    return _median([_run(_JOBS, job, *words) for _ in range(repeats)])


def _run(script: Path, *words: object, **options: Any) -> dict[str, Any]:
    return json.loads(
        subprocess.check_output([sys.executable, script, *map(str, words)], **options)
    )


def _median(runs: list[dict[str, Any]]) -> dict[str, Any]:
    return sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]


def _figures(run: dict[str, Any]) -> Row:
    objective = run["status"] if run["objective"] is None else f"{run['objective']:.2f}"
    return [objective, f"{run['seconds']:.3f}", str(run["megabytes"])]


def article() -> Iterator[Row]:
    yield ["Case", "m²", "milp, s", "MB", "exhaustive, s", "article, s", "MB", "article / milp"]
    for name in ARTICLE:
        ours, plain = (measure("search", name, engine) for engine in ("milp", "exhaustive"))
        published = measure("search", name, "article", repeats=1)
        if not ours["geometry"] == plain["geometry"] == published["geometry"]:
            raise SystemExit(f"The engines disagree on {name}.")
        ratio = f"{published['seconds'] / ours['seconds']:.0f}"
        yield [name, *_figures(ours), _figures(plain)[1], *_figures(published)[1:], ratio]


def _searches(names: list[str]) -> Iterator[Row]:
    yield ["Case", "Candidates", "Objective", "s", "MB"]
    for name in names:
        ours = measure("search", name, "milp")
        yield [name, f"{ours['candidates']:,}", *_figures(ours)]


def catalog() -> Iterator[Row]:
    return _searches([*EVERYDAY, *(f"{name}, default catalog" for name in ARTICLE)])


def _in_zones(names: list[str], objective: str) -> Iterator[Row]:
    yield ["Case", "Zones", objective, "CPU, s", "MB"]
    for name in names:
        run = measure("search", name, "milp")
        least, _, megabytes = _figures(run)
        yield [name, str(len(run["zones"])), least, f"{run['cpu']:.2f}", megabytes]


def condensing() -> Iterator[Row]:
    return _in_zones(CONDENSING, "USD")


def boiling() -> Iterator[Row]:
    return _in_zones(BOILING, "USD")


def large() -> Iterator[Row]:
    return _searches(list(LARGE))


def beside() -> Iterator[Row]:
    """This checkout and the baseline take turns, so that both meet the same load."""
    yield ["Case", "Candidates", "s", f"{_BASELINE}: candidates", "s", "Ratio of times"]
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", _BASELINE], cwd=_JOBS.parents[2])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        old, place = Path(folder, "packaging", "benchmark_jobs.py"), {"PYTHONPATH": folder}
        for name in list(LARGE)[:2]:
            words = "search", name, "milp"
            turns = [
                (_run(_JOBS, *words), _run(old, *words, env=os.environ | place)) for _ in range(7)
            ]
            ours, theirs = (_median(list(runs)) for runs in zip(*turns, strict=True))
            both = (t for r in (ours, theirs) for t in (f"{r['candidates']:,}", _figures(r)[1]))
            yield [name, *both, f"{ours['seconds'] / theirs['seconds']:.2f}"]


def confirm() -> Iterator[Row]:
    yield ["Case", "milp", "exhaustive", "s", "MB", "Same design"]
    for name in list(LARGE)[:1]:
        ours, plain = (measure("search", name, e, repeats=1) for e in ("milp", "exhaustive"))
        yield [
            name,
            _figures(ours)[0],
            *_figures(plain),
            str(ours["geometry"] == plain["geometry"]),
        ]


def stop() -> Iterator[Row]:
    yield ["Case", "Engine", "Longest wait for Stop, s"]
    for name, engine in (
        ("large-1593m", "milp"),
        ("large-13m", "exhaustive"),
        ("article-01", "article"),
        ("four-seasons-cooler", "milp"),
    ):
        yield [name, engine, f"{measure('stop', name, engine, repeats=1)['seconds']:.2f}"]


def studies() -> Iterator[Row]:
    yield ["Case", "Advice, s", "Advice when infeasible, s", "Hot front, s", "Cold front, s"]
    for name, too_little in (
        ("article-01", "10 kPa"),
        ("article-01, default catalog", "0.1 kPa"),
        *((name, "1 Pa" if name == "gas-cooler" else "10 Pa") for name in EVERYDAY),
    ):
        runs = [measure("advice", name, allowed) for allowed in ("", too_little)]
        runs += [measure("front", name, role, repeats=1) for role in ("hot", "cold")]
        yield [name, *(f"{run['seconds']:.2f}" for run in runs)]


def cases() -> Iterator[Row]:
    yield ["Cases", "USD", "Search, s", "Ratio", "Whole, s", "Ratio", "Command, s", "Ratio"]
    one: list[float] = []
    for count in (1, 5, 20):
        runs = [measure("cases", count, part) for part in ("search", "whole")]
        times = [run["seconds"] for run in (*runs, measure("command", count))]
        one = one or times
        cells = (
            c for t, base in zip(times, one, strict=True) for c in (f"{t:.2f}", f"{t / base:.1f}")
        )
        yield [str(count), f"{runs[0]['objective']:.0f}", *cells]


def plants() -> Iterator[Row]:
    yield ["Plant", "Status", "Objective", "s", "MB", "First plant, s", "CPU, s"]
    for name in PLANTS:
        run = measure("plant", name)
        yield [name, run["status"], *_figures(run), f"{run['first']:.2f}", f"{run['cpu']:.2f}"]


def lists() -> Iterator[Row]:
    timed = ["Design, s", "CPU, s", "Workbook, s", "CPU, s", "PDF, s", "CPU, s"]
    keys, runs = ("seconds", "cpu", "xlsx", "xlsx cpu", "pdf", "pdf cpu"), {}
    yield ["Services", "One process, s", *timed, "MB"]
    for count in (5, 20, 100, 500):
        run = runs[count] = measure("list", count, repeats=1)
        alone = f"{measure('list', count, 'one', repeats=1)['seconds']:.2f}" if count < 500 else ""
        yield [str(count), alone, *(f"{run[key]:.2f}" for key in keys), str(run["megabytes"])]
    most = runs[500]
    yield ["500 / 100", "", *(f"{most[key] / runs[100][key]:.2f}" for key in keys), ""]
    yield ["Each of 500", "", *(f"{most[key] / 500:.3f}" for key in keys), ""]
    waits = (measure("list_stop", repeats=1)["seconds"], most["xlsx stop"], most["pdf stop"])
    yield ["Longest wait for Stop", "", *(t for wait in waits for t in (f"{wait:.2f}", "")), ""]


def window() -> Iterator[Row]:
    yield ["Step", "Longest hold, s"]
    for name, seconds in _run(_JOBS.with_name("holds.py")).items():
        yield [name, f"{seconds:.2f}"]
    yield ["From a live edit to its result", f"{measure('live')['seconds']:.2f}"]


def main(words: list[str]) -> int:
    tables = {
        t.__name__: t
        for t in (
            article,
            catalog,
            condensing,
            boiling,
            large,
            beside,
            stop,
            studies,
            cases,
            plants,
            lists,
            window,
            confirm,
        )
    }
    if not set(words) <= tables.keys():
        print(__doc__, file=sys.stderr)
        return 2
    for word in words or list(tables)[:-1]:
        print(f"\n{word}\n")
        for number, row in enumerate(tables[word]()):
            print(f"| {' | '.join(row)} |" + f"\n{'|---' * len(row)}|" * (number == 0), flush=True)
    return 0


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
