"""Operating cases in the window."""

from threading import Event

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from hxdesk.gui import session
from hxdesk.gui.forms.curve_dialog import CurveDialog
from support import entries

SUMMER = {"name": "Summer", "set": {"cold.inlet_temperature": "32 °C"}}
PEAK = {"name": "Peak", "set": {"hot": {"flow": "24 kg/s"}}}
FEW_PARTS = {
    "method": "bell-delaware",
    "tube_side": "cold",
    "construction.tema_type": "BEM",
    "catalog.tubes": [{"outer_diameter": "3/4 in", "wall": "BWG 14"}],
    "catalog.pitch_ratios": [1.25],
    "catalog.layouts": [30, 90],
    "catalog.tube_lengths": ["20 ft"],
    "catalog.tube_passes": [2],
    "catalog.baffle_cuts": ["25 %"],
    "catalog.shell_diameters": ["21.25 in", "23.25 in"],
    "catalog.baffle_counts": [12, 16, 20, 24],
    "catalog.nozzle_diameters": ["154.1 mm", "202.7 mm"],
    "catalog.shells_in_series": [1],
    "catalog.shells_in_parallel": [1],
}


class Grid:
    def __init__(self, user, *cases):
        typed = FEW_PARTS | {"operating_cases": list(cases) or None}
        user.document.load(entries("four-seasons-cooler", typed))
        user.window.inputs.reveal("operating_cases")
        self.user, self.page = user, user.window.inputs.cases

    def cell(self, key, column, end=0):
        return self.page.model.index(self.page.model.place_of(key) + end, column)

    def row(self, key):
        return [self.cell(key, n).data() for n in range(self.page.model.columnCount())]

    def go(self, *where):
        self.page.grid.setFocus()
        self.page.grid.setCurrentIndex(self.cell(*where))

    def type(self, text, *where):
        if where:
            self.go(*where)
            self.user.press(Qt.Key.Key_F2)
        self.user.qtbot.keyClicks(QApplication.focusWidget(), text)
        self.user.press(Qt.Key.Key_Return)
        QApplication.processEvents()

    @property
    def typed(self):
        return self.user.document.entries.get("operating_cases")


def test_a_preset_is_added_at_a_click_and_undone(user):
    grid = Grid(user)
    user.click("Turndown")
    user.qtbot.waitUntil(lambda: grid.typed is not None)
    assert grid.row("hot.mass_flow") == ["20", "10"]
    assert "min velocities are relaxed" in user.reads()
    whole, half = map(float, grid.row("cold.mass_flow"))  # grey, from each heat balance
    assert half == pytest.approx(whole / 2, rel=1e-3)
    user.shortcut("Z")
    assert grid.typed is None
    assert "min velocities are relaxed" not in user.reads()


def test_a_preset_waits_for_a_sound_design(user):
    user.begin("Cooler")
    user.window.inputs.reveal("operating_cases")
    user.click("Summer")
    assert user.window.inputs.focused_key == "hot.fluid"


def test_cases_are_renamed_duplicated_removed_and_saved(user, tmp_path):
    grid = Grid(user, SUMMER, PEAK)
    assert grid.row("cold.inlet_temperature") == ["25", "32", "25"]
    grid.type("2000", "hours", 1)
    assert grid.row("hours") == ["6000", "2000", "0"]
    user.click("Duplicate")
    user.click("Rename")
    grid.type("Heat wave")
    grid.page.rows_menu.aboutToShow.emit()
    user.pick(grid.page.rows_menu.actions()[2].menu(), "Tube velocity")
    grid.type("0.8", "limits.tube_velocity", 3)
    grid.type("10 ft/s", "limits.tube_velocity", 3, 1)
    grid.go("name", 1)
    user.click("Remove")
    wave = {**SUMMER["set"], "limits.tube_velocity": ["0.8 m/s", "10 ft/s"]}
    expected = [
        {"name": "Peak", "set": {"hot.mass_flow": "24 kg/s"}},
        {"name": "Heat wave", "set": wave},
    ]
    user.files = [tmp_path / "cases.toml"]
    user.shortcut("S")
    user.window.open(tmp_path / "cases.toml")
    assert grid.typed == expected
    assert not user.document.examination.problems


def test_a_paste_adds_cases_in_one_step(user):
    grid = Grid(user, SUMMER)
    grid.go("name", 1)
    QApplication.clipboard().setText("July\tNight\n\t500\n\t54 t/h\n")
    user.shortcut("V")
    assert grid.row("name") == ["Design", "July", "Night"]
    assert grid.row("hot.mass_flow") == ["20", "20", "15"]
    user.shortcut("Z")
    assert grid.typed == [SUMMER]


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("cold.outlet_temperature", "120", "must be below the hot inlet"),
        ("hot.mass_flow", "3 bar", "bar"),
        ("name", "summer", "used twice"),
        ("hours", "9000", "8784"),
    ],
)
def test_a_fault_is_marked_in_its_own_cell(user, key, text, cause):
    grid = Grid(user, SUMMER, PEAK)
    grid.type(text, key, 2)
    assert [each.startswith("✗") for each in grid.row(key)] == [False, False, True]
    assert cause in user.reads(grid.page)
    user.editor("title")
    assert user.calculate() is None
    assert grid.page.grid.hasFocus()
    assert grid.page.grid.currentIndex() == grid.cell(key, 2)


def test_one_design_is_shown_in_every_case_and_so_is_an_alternative(user):
    Grid(user, PEAK)
    best = user.calculate()
    assert user.window.exports.pdf.isEnabled()
    assert "for all 2 operating cases" in user.reads()
    text = user.reads(user.pane("Cases"))
    for words in ("All 2 cases meet", "Which case governs", "Adds to the cost", "Clean: cold flow"):
        assert words in text
    user.pane("Explore").table.select_place(1)
    user.qtbot.waitUntil(lambda: not user.window.session.checker.busy, timeout=60_000)
    shown = user.window.session.current
    areas = [each.result.design.performance.area for each in shown.cases]
    assert areas == pytest.approx([shown.design.performance.area] * 2)
    assert areas[0] > best.design.performance.area
    front = user.pane("Explore", "Cold ΔP trade-off")._shown
    assert front.optimum == best.cases[1].result.design.pressure_drop("cold")


def test_a_rating_is_not_green_while_one_case_misses(user):
    user.calculate()
    user.press(Qt.Key.Key_F6)
    user.wait()
    strict = {"name": "Strict", "set": {"hot.allowed_pressure_drop": "1 kPa"}}
    user.document.edit({"operating_cases": [strict]}, "test")
    assert all(check.met for check in user.calculate().design.limits)
    assert "✗ Rated: misses Shell-side ΔP in Strict" in user.reads()
    user.pane("Summary").warnings.lines[0].run()
    assert user.window.inputs.cases.isVisible()


def test_cases_that_conflict_are_named(user):
    Grid(user, {"name": "Trickle", "set": {"hot.mass_flow": "4 kg/s"}})
    assert user.calculate().status == "infeasible"
    text = user.advice()
    assert "No one exchanger serves" in text
    assert "Trickle" in text


@pytest.mark.parametrize("mode", ["rate", "simulate"])
def test_stop_answers_for_a_given_exchanger(user, monkeypatch, mode):
    released, work = Event(), getattr(session, mode)
    monkeypatch.setattr(session, mode, lambda *given: released.wait(60) and work(*given))
    cases = [{"name": "Clean", "set": {"hot.fouling": "0 m2 K/W"}}]
    user.document.load(entries("article-01-rating", {"mode": mode, "operating_cases": cases}))
    user.press(Qt.Key.Key_F5)
    user.press(Qt.Key.Key_Escape)
    is_free = not user.window.runner.busy
    released.set()
    user.wait()
    if mode == "simulate":
        assert is_free
        assert user.window.session.result is None
    else:
        assert "Not every case was simulated" in user.reads(user.pane("Cases"))


def test_the_optimum_shows_before_its_cases_are_simulated(user, monkeypatch):
    released, rest = Event(), session.designing.with_each_case
    monkeypatch.setattr(
        session.designing, "with_each_case", lambda *given: released.wait(60) and rest(*given)
    )
    Grid(user, PEAK)
    user.press(Qt.Key.Key_F5)
    user.qtbot.waitUntil(lambda: user.window.session.result is not None, timeout=60_000)
    is_shown, could_export = "Proven optimal" in user.reads(), user.window.exports.pdf.isEnabled()
    released.set()
    user.wait()
    assert (is_shown, could_export, user.window.exports.pdf.isEnabled()) == (True, False, True)
    assert "Clean: hot outlet" in user.reads(user.pane("Cases"))


def test_a_case_takes_a_heat_curve_of_its_own(user):
    summer = {"name": "Summer", "set": {"hot.flow": "18 t/h"}}
    user.document.load(entries("column-overhead", {"operating_cases": [summer]}))
    user.window.inputs.reveal("operating_cases")
    page = user.window.inputs.cases
    cell = page.model.index(page.model.place_of("hot.heat_curve"), 1)
    page.grid.setFocus()
    page.grid.setCurrentIndex(cell)
    user.press(Qt.Key.Key_F2)
    user.qtbot.waitUntil(lambda: page.findChild(CurveDialog) is not None)
    dialog = page.findChild(CurveDialog)
    assert not any(map(any, dialog.table.texts()))
    QApplication.clipboard().setText(
        "Temperature (C)\tVapour mass fraction\tDuty (kW)\n75\t1\t0\n70\t0.5\t-790\n64\t0\t-1600\n"
    )
    dialog.paste()
    assert "Type its inlet pressure too" in user.reads(dialog)
    assert "hot.inlet_pressure" in [row.key for row in page.model.rows]
    dialog.ok.click()
    user.qtbot.waitUntil(lambda: not user.document.is_pending)
    found = user.document.examination
    assert found.balance.duty == pytest.approx(1785e3)
    assert found.others[0].balance.duty == pytest.approx(1600e3)
    assert page.model.index(page.model.place_of("hot.heat_curve"), 1).data() == "3 points"
