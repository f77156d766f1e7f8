"""The longest that each step of a day's work holds the window, as JSON. The real program runs."""

import json
import os
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import cases
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from hxdesk.files.plant_file import write_plant
from hxdesk.gui import application, dialogs
from hxdesk.gui.window import MainWindow
from hxdesk.gui.worker import Job
from hxdesk.locations import EXAMPLES

Step = tuple[str, Callable[[], object]]
_QUIET = 0.6  # s; longer than the pauses before a live design and before advice
_SERVICES = 500
_HEATER = {
    "hot.inlet_pressure": "4 barg",
    "cold.fluid": "water",
    "cold.mass_flow": "20 t/h",
    "cold.inlet_temperature": "20 °C",
    "cold.outlet_temperature": "80 °C",
    "cold.allowed_pressure_drop": "70 kPa",
}


def _one_service(window: MainWindow) -> Iterator[Step]:
    yield "A first library fluid", window.start.cards["Steam heater"].click
    yield "A first library fluid", lambda: window.document.edit(_HEATER, "edit")
    for name in ("", "four-seasons-cooler", "moist-air-aftercooler", "methanol-thermosiphon"):
        if name:
            window.document.undo.setClean()
            yield "Opening a case", lambda name=name: window.open(EXAMPLES / f"{name}.toml")
        yield "A design and its advice", window.session.calculate
        for tabs in (window.outputs, window.inputs.tabs):
            for place in filter(tabs.isTabVisible, reversed(range(tabs.count()))):
                yield "Turning a page", lambda t=tabs, place=place: t.setCurrentIndex(place)
    window.document.undo.setClean()
    yield "Twenty operating cases", lambda: window.document.load(cases.in_cases(20))
    yield "Twenty operating cases", window.session.calculate
    for tabs in (window.outputs, window.inputs.tabs):
        yield "Twenty operating cases", lambda tabs=tabs: tabs.setCurrentIndex(1)
    yield "Units and theme", lambda: window.preferences.set("units", "US")
    yield "Units and theme", lambda: window.preferences.set("theme", "Dark")
    yield "A datasheet", window.exports.pdf.trigger
    yield "Help", window.help_action.trigger


def _a_list(window: MainWindow, path: Path) -> Iterator[Step]:
    yield "The list's window", window.companions.show_list
    own = window.companions.list
    assert own is not None
    yield f"Opening a list of {_SERVICES}", lambda: window.open(path)
    yield "Editing it", lambda: own.document.rename(0, "X-1")
    yield "Saving it", own.filing.save
    yield "Designing it", own.design_all
    yield "Sorting it", lambda: own.page.table.sort_by(3)
    yield "Its workbook", own.exports.workbook.trigger


def main(folder: Path) -> None:
    os.environ.update(HXDESK_HOME=str(folder), QT_LOGGING_RULES="*=false")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    services = [{"tag": each.tag, "case": each.entries} for each in cases.service_list(_SERVICES)]
    write_plant(folder / "list.toml", {"format": 2, "objective": "area", "services": services}, "")
    dialogs.file_to_write = lambda *given: (
        folder / f"report.{'pdf' if 'PDF' in given[3] else 'xlsx'}"
    )
    program, holds = QApplication([]), dict[str, float]()
    name, beat, worked = "Loading the libraries", 0.0, 0.0

    def script() -> Iterator[Step]:
        window = next(each for each in program.topLevelWidgets() if isinstance(each, MainWindow))
        yield from _one_service(window)
        yield from _a_list(window, folder / "list.toml")

    def tick() -> None:
        nonlocal name, beat, worked
        now = time.perf_counter()
        if name and beat:
            holds[name] = max(holds.get(name, 0.0), now - beat)
        beat, worked = now, now if Job._running or not beat else worked
        if now - worked > _QUIET:
            name, action = next(steps, ("", program.exit))
            worked = now
            QTimer.singleShot(0, action)

    steps, timer = script(), QTimer(interval=5)
    timer.timeout.connect(tick)
    timer.start()
    application.run(program, None)
    print(json.dumps(holds))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        main(Path(home))
