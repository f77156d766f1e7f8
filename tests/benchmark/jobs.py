"""One measurement of the benchmark. Prints its figures as JSON; times leave out the imports."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from threading import Event, Timer
from typing import Any

import cases
import numpy as np

from hxdesk.duty.service import Service
from hxdesk.files.case_file import write_case
from hxdesk.locations import EXAMPLES
from hxdesk.model.case import ROLES, Mode
from hxdesk.modes.design import design
from hxdesk.modes.examination import examine
from hxdesk.optimise.engines import load_engine, optimise
from hxdesk.optimise.monitor import Monitor
from hxdesk.report.as_json import result_json
from hxdesk.report.batch import batch_sheet
from hxdesk.report.export import write_pdf, write_workbook
from hxdesk.studies import advice, batch, front, plant
from hxdesk.units.dimensions import UnitSystem

Figures = dict[str, Any]
_STOPS = 12


def _service(entries: cases.Entries) -> Service:
    return examine(entries, Mode.DESIGN).service()


def _figures(service: Service, engine: str) -> Figures:
    began = time.process_time()
    result = design(service, engine, Monitor())
    cpu, content = time.process_time() - began, result_json(result)
    return content | dict(content["solver"]) | {"cpu": cpu}


def search_job(name: str, engine: str) -> Figures:
    return _figures(_service(cases.named(name)), engine)


def stop_job(name: str, engine: str) -> Figures:
    """The longest of several waits, with Stop pressed at even steps through the search."""
    service, waits = _service(cases.named(name)), []
    monitor = Monitor()
    design(service, engine, monitor)
    whole = monitor.seconds
    for step in range(_STOPS):
        stop, delay = Event(), whole * (step + 0.3) / _STOPS
        timer, began = Timer(delay, stop.set), time.perf_counter()
        timer.start()
        design(service, engine, Monitor(stop=stop))
        waits.append(time.perf_counter() - began - delay)
        timer.cancel()
    return {"seconds": max(waits)}


def advice_job(name: str, allowed: str) -> Figures:
    service = _service(
        cases.named(name) | ({"hot.allowed_pressure_drop": allowed} if allowed else {})
    )
    result, monitor = optimise(service, "milp", Monitor()), Monitor()
    if allowed and result.design:
        raise SystemExit(f"{name} is feasible at {allowed}")
    advice.advise(service, result, monitor, UnitSystem.SI)
    return {"seconds": monitor.seconds}


def front_job(name: str, role: str) -> Figures:
    service = _service(cases.named(name))
    return {"seconds": front.front(service, ROLES[role == "cold"], Monitor()).seconds}


def cases_job(count: str, part: str) -> Figures:
    """The "search" alone, or the "whole" design with the simulations and each case's cost."""
    service, began = _service(cases.in_cases(int(count))), _clocks()
    result = {"search": optimise, "whole": design}[part](service, "milp", Monitor())
    return {"objective": result.objective, "seconds": (_clocks() - began)[0]}


def command_job(count: str) -> Figures:
    """From the start of `hxdesk design` to its end."""
    with tempfile.TemporaryDirectory() as folder:
        write_case(path := Path(folder, "case.toml"), cases.in_cases(int(count)), "")
        began = time.perf_counter()
        command = [sys.executable, "-m", "hxdesk", "design", path, "--json"]
        subprocess.run(command, capture_output=True, check=True)
        return {"seconds": time.perf_counter() - began}


def plant_job(name: str) -> Figures:
    plants: list[float] = []
    monitor = Monitor(lambda now: now.best and plants.append(monitor.seconds), time_limit=60)
    problem, began = cases.plant(name), time.process_time()
    result = plant.design_plant(problem, monitor, UnitSystem.SI)
    return {
        "status": result.status,
        "objective": result.objective,
        "seconds": result.search.seconds,
        "first": min(plants, default=result.search.seconds),
        "cpu": time.process_time() - began,
    }


def _clocks() -> np.ndarray:
    """The wall's, and the CPU time of this process and of those that it has ended."""
    return np.array([time.perf_counter(), sum(os.times()[:4])])


def list_job(count: str, processes: str = "several") -> Figures:
    if processes == "one":
        batch.spare_cores = lambda: 0
    items, began = cases.service_list(int(count)), _clocks()
    items = batch.design_all(items, Monitor())
    figures = dict(zip(("seconds", "cpu"), _clocks() - began, strict=True))
    if batch.worst_status(items) != "optimal":
        raise SystemExit("A service of the list has no design.")
    if processes == "one":
        return figures
    sheet = batch_sheet("List", items, [], UnitSystem.SI)
    with tempfile.TemporaryDirectory() as folder:
        for name, write in (("xlsx", write_workbook), ("pdf", write_pdf)):
            write(batch_sheet("Imports", [], [], UnitSystem.SI), Path(folder, name), "A4")
            checks, began = [], _clocks()
            monitor = Monitor(lambda _, checks=checks: checks.append(time.perf_counter()))
            write(sheet, Path(folder, name), "A4", monitor)
            figures[name], figures[f"{name} cpu"] = _clocks() - began
            figures[f"{name} stop"] = max(np.diff([began[0], *checks, time.perf_counter()]))
    return figures


def list_stop_job() -> Figures:
    """The longest of several waits: before a second process, while it starts, and as it works."""
    items, waits = cases.service_list(100), []
    batch.design_all(items[:2], Monitor())
    for step in range(_STOPS):
        stop, delay = Event(), 0.1 + 0.3 * step
        began = time.perf_counter()
        Timer(delay, stop.set).start()
        batch.design_all(items, Monitor(stop=stop))
        waits.append(time.perf_counter() - began - delay)
    return {"seconds": max(waits)}


def live_job() -> Figures:
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(QT_QPA_PLATFORM="offscreen", HXDESK_HOME=home, QT_LOGGING_RULES="*=false")
        from PySide6.QtWidgets import QApplication

        from hxdesk.gui.window import MainWindow

        application, window = QApplication([]), MainWindow()
        window.show()
        window.open(EXAMPLES / "oil-cooler.toml")
        window.live_action.trigger()
        for allowed in ("100 kPa", "90 kPa"):
            began = time.perf_counter()
            window.document.edit({"hot.allowed_pressure_drop": allowed}, "edit")
            while window.session.current is None:
                application.processEvents()
                time.sleep(0.002)
            window.grab()
        return {"seconds": time.perf_counter() - began}


def _peak_megabytes() -> int | str:
    if sys.platform == "win32":
        return "not measured"
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return round(peak * (1 if sys.platform == "darwin" else 1024) / 1e6)


if __name__ == "__main__":
    load_engine("milp")
    figures = globals()[f"{sys.argv[1]}_job"](*sys.argv[2:])
    print(json.dumps(figures | {"megabytes": _peak_megabytes()}))
