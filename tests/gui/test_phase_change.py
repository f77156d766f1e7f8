"""Steam, condensers and reboilers in the window."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from hxdesk.gui.forms.curve_dialog import CurveDialog
from support import pdf_text

WATER = {
    "cold.fluid": "water",
    "cold.mass_flow": "20 t/h",
    "cold.inlet_temperature": "20 C",
    "cold.outlet_temperature": "80 C",
    "cold.inlet_pressure": "6 bar",
    "cold.allowed_pressure_drop": "70 kPa",
}
FEW_PARTS = {
    "catalog.tubes": [{"outer_diameter": "3/4 in", "wall": "BWG 14"}],
    "catalog.pitch_ratios": [1.25],
    "catalog.shells_in_series": [1],
    "catalog.shells_in_parallel": [1],
}
CURVE = """Temperature\tPressure\tHeat Flow\tEnthalpy\tVapour Frac
C\tkPa\tkJ/h\tkJ/kgmole\t
90\t300\t0\t-1.2e5\t1
80\t300\t-1.8e6\t-1.3e5\t0.55
70\t300\t-3.6e6\t-1.4e5\t0
"""
PHASES = {
    "liquid": ("600 kg/m3", "2400 J/(kg K)", "0.16 cP", "0.1 W/(m K)"),
    "vapour": ("8 kg/m3", "1900 J/(kg K)", "0.008 cP", "0.02 W/(m K)"),
}


def load(user, entries):
    user.document.load({"format": 2, "method": "bell-delaware", **FEW_PARTS, **entries})


def offered(user, key):
    editor = user.editor(key)
    return editor is not None and editor.isVisible()


def curves(pane):
    return {label.text: sample.item for sample, label in pane.plot._legend.items}


def open_curve(user):
    editor = user.editor("hot.heat_curve")
    user.qtbot.mouseClick(editor, Qt.MouseButton.LeftButton)
    return editor.findChild(CurveDialog)


def test_a_steam_heater_s_datasheet_takes_seven_values(user, tmp_path):
    user.begin("Steam heater")
    user.document.edit(FEW_PARTS, "test")
    assert QApplication.focusWidget().slot.key == "hot.inlet_pressure"
    for key, text in {"hot.inlet_pressure": "4 barg", **WATER}.items():
        user.type(key, text)
    # 20 t/h × 4.18 kJ/(kg K) × 60 K over the 2108 kJ/kg of the steam tables at 5 bar.
    flow = user.document.examination.balance.hot.mass_flow
    assert flow == pytest.approx(20 / 3.6 * 4.18 * 60 / 2108, rel=3e-3)
    assert user.editor("hot.mass_flow").placeholderText()
    assert "Condenses at 151.9 °C" in user.reads()
    assert user.calculate().status == "optimal"
    user.files = [tmp_path / "heater.pdf"]
    user.shortcut("E")
    assert "Steam heater" in pdf_text(tmp_path / "heater.pdf")


def test_fields_follow_the_service(user):
    keys = ("hot.density", "hot.back_pressure", "hot.latent_heat", "limits.max_vapour_load")
    expected = {
        "Cooler": [True, False, False, False],
        "Condenser": [False, False, True, False],
        "Kettle reboiler": [False, True, False, True],
    }
    for card, shown in expected.items():
        user.begin(card)
        assert [offered(user, key) for key in keys] == shown


def test_water_just_under_boiling_says_so_and_becomes_steam_at_a_click(user):
    hot = {"fluid": "water", "inlet_pressure": "4 barg", "allowed_pressure_drop": "0.1 bar"}
    hot |= {"inlet_temperature": "151.8 °C", "outlet_temperature": "151 °C"}
    load(user, WATER | {f"hot.{name}": value for name, value in hot.items()})
    assert "Liquid, 0.1 K under boiling" in user.reads()
    user.click("It is condensing steam")
    user.wait()
    assert user.window.session.result.hot.mass_flow == pytest.approx(0.661, rel=3e-3)
    user.shortcut("Z")
    assert user.document.entries["hot.fluid"] == "water"


def test_steam_typed_as_a_dry_gas_is_refused_with_a_remedy(user):
    hot = {"fluid": "water", "inlet_temperature": "179 C", "outlet_temperature": "141 C"}
    cold = {"fluid": "methane", "inlet_temperature": "15 C", "outlet_temperature": "70 C"}
    hot |= {"inlet_pressure": "3.733 kgf/cm2A"}
    cold |= {"inlet_pressure": "18.833 kgf/cm2A", "mass_flow": "13385 kg/h"}
    load(
        user,
        {
            f"{role}.{name}": value
            for role, stream in (("hot", hot), ("cold", cold))
            for name, value in {**stream, "allowed_pressure_drop": "0.51 kgf/cm2"}.items()
        },
    )
    assert user.calculate() is None
    user.click("It is condensing steam")
    user.wait()
    # A published commercial rating of this heater has 0.215 kg/s.
    assert user.window.session.result.hot.mass_flow == pytest.approx(0.215, rel=0.02)


def test_a_condenser_from_a_pasted_curve(user):
    user.begin("Condenser")
    user.document.edit(FEW_PARTS, "test")
    dialog = open_curve(user)
    QApplication.clipboard().setText(CURVE)
    user.qtbot.keyClick(dialog.table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert list(dialog.plots[0].listDataItems()[0].yData) == [70, 80, 90]
    assert "by mass or by mole?" in user.reads(dialog)
    assert not dialog.ok.isEnabled()
    user.choose(dialog.basis, "Mole")
    assert "needs a column of the vapour's molar mass" in user.reads(dialog)
    user.choose(dialog.basis, "Mass")
    dialog.ok.click()
    assert user.editor("hot.heat_curve").text() == "3 points"
    assert "hot.inlet_vapour_fraction" not in user.document.entries  # the curve gives both ends
    for phase, values in PHASES.items():
        names = ("density", "heat_capacity", "viscosity", "conductivity")
        for name, text in zip(names, values, strict=True):
            user.type(f"hot.{phase}.{name}", text)
    typed = {"hot.mass_flow": "10 t/h", "hot.inlet_pressure": "3 bar"}
    typed |= {"cold.inlet_temperature": "28 C", "cold.outlet_temperature": "38 C"}
    for key, text in typed.items():
        user.type(key, text)
    assert "Condenses from 90 °C to 70 °C" in user.reads()
    assert user.calculate().design.performance.duty == pytest.approx(3.6e6 / 3.6)


def test_a_curve_is_plotted_as_it_is_typed_and_comes_back_unchanged(user):
    user.begin("Condenser")
    dialog = open_curve(user)
    dialog.table.put([["90", "500", "1"], ["70", "100", "0"]], 0, 0)
    user.choose(dialog.basis, "Mass")
    assert list(dialog.plots[1].listDataItems()[0].yData) == [0, 100]
    dialog.table.put([["60", "300", "0.5"]], 2, 0)
    assert "rows 2 and 3 get colder as heat is added" in user.reads(dialog)
    assert not dialog.ok.isEnabled()
    dialog.table.item(4, 0).setText("80.125")
    dialog.ok.click()
    entries = user.document.entries
    assert entries["hot.heat_curve"][2] == {
        "temperature": "80.125 °C",
        "enthalpy": "300 kJ/kg",
        "vapour_fraction": "50 %",
    }
    user.qtbot.waitUntil(lambda: not user.window.findChildren(CurveDialog))
    user.choose(user.window.units_box, "US")
    open_curve(user).ok.click()
    assert user.document.entries == entries


def test_a_curve_is_imported_and_a_column_renamed(user, tmp_path):
    user.begin("Condenser")
    user.files = [tmp_path / "curve.csv"]
    user.files[0].write_text("T [F];Q out;Quality\n200;0;1\n150;2,5;0\n", encoding="utf-8")
    dialog = open_curve(user)
    user.click("Import…", dialog)
    assert "Say which column is the enthalpy" in user.reads(dialog)
    user.choose(dialog.table.cellWidget(0, 1), "Duty")
    assert "Choose the unit of the duty" in user.reads(dialog)
    dialog.table.cellWidget(1, 1).setEditText("MMBtu/h")
    dialog.ok.click()
    assert user.document.entries["hot.heat_curve"][1]["duty"] == "2.5 MMBtu/h"


def test_the_heat_curves_show_the_zones_and_the_pinch(user):
    user.open("propane-condenser")
    user.document.edit(FEW_PARTS, "test")
    result = user.calculate()
    pane = user.pane("Profiles")
    hot, cold, pinch = curves(pane).values()
    assert (hot.yData[0], cold.yData[0], cold.yData[-1]) == pytest.approx((75, 38, 28))
    assert hot.xData[-1] == pytest.approx(result.design.performance.duty / 1e3)
    assert pinch.yData[1] == pytest.approx(result.hot.saturation.dew_point, abs=0.5)
    assert "desuperheating" in user.reads(pane)
    assert not pane.view.buttons["Heat flux"].isVisible()
    hot, cold, wall = (c.yData for c in curves(user.pane("Profiles", "Temperatures")).values())
    assert np.all((cold < wall) & (wall < hot))


def test_a_kettle_s_flux_is_plotted_against_the_critical(user):
    user.open("butane-kettle")
    user.document.edit(FEW_PARTS, "test")
    boiling = user.calculate().design.performance.boiling
    shown = curves(user.pane("Profiles", "Heat flux"))
    assert shown["Critical"].yData[0] == pytest.approx(boiling.critical_heat_flux / 1e3)
    assert shown["Fouled"].yData.max() < shown["Allowed, fouled"].yData[0]
    assert user.pane("Explore").table.rowCount() > 1


def test_the_worst_warning_comes_first_and_is_announced(user, tmp_path):
    load(user, {"hot.fluid": "steam", "hot.inlet_pressure": "4 barg", **WATER})
    user.type("cold.inlet_pressure", "1 bar")
    assert user.calculate().warnings[0].code != "wall_phase_change"
    assert "water boils at" in user.pane("Summary").warnings.lines[0].text
    assert "Read the first warning" in user.reads()
    user.files = [tmp_path / "heater.pdf"]
    user.window.exports.pdf.trigger()
    assert "may not work as rated" in " ".join(pdf_text(tmp_path / "heater.pdf").split())
