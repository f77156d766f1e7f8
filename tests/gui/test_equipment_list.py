import shutil
from pathlib import Path
from threading import Event

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

import hxdesk
from hxdesk.files.examples import PLANT_EXAMPLE
from hxdesk.gui.equipment import designs
from hxdesk.gui.worker import Job
from hxdesk.studies import batch
from support import path_of, pdf_text, saved_case

Button = QMessageBox.StandardButton
SAVED = Path(__file__).parents[1] / "saved"
HEADINGS = (
    "Tag,Service,Hot flow [kg/s],Hot inlet temperature [C],Hot outlet temperature [C],"
    "Hot fouling [m2K/W],Cold inlet temperature [C],Cold outlet temperature [C],"
    "Hot allowed dP [kPa],Cold allowed dP [kPa],Hot fluid,Cold fluid"
)
SMALL_CATALOG = {
    "catalog.tubes": [{"outer_diameter": "3/4 in", "wall": "BWG 14"}],
    "catalog.pitch_ratios": [1.25],
    "catalog.layouts": [30],
}


def table_file(folder, count=10, odd=None):
    """Row n cools 5n + 20 kg/s of water from 80 to 50 °C."""
    cells = {n: f"{5 * n + 20},80,50,0.0002,25,40,70" for n in range(1, count + 1)} | (odd or {})
    rows = [f"E-{n},Cooler {n},{each},90,water,water" for n, each in cells.items()]
    (folder / "unit 7.csv").write_text("\n".join([HEADINGS, *rows]), "utf-8")
    return folder / "unit 7.csv"


def settle(user, listed):
    runners = listed.runner, listed.designs.checker
    user.qtbot.waitUntil(lambda: not any(each.busy for each in runners), timeout=60_000)
    return listed


def imported(user, path):
    """With the open case, the article's first, as the base."""
    user.document.edit(SMALL_CATALOG, "edit")
    user.document.undo.setClean()
    user.files, user.answer = [path], Button.Yes
    user.begin("A list of services")
    listed = user.window.companions.list
    user.click("From a spreadsheet…", listed)
    user.answer = Button.Discard
    return settle(user, listed)


def designed(user, listed):
    listed.run_action.trigger()
    return settle(user, listed)


def shown(listed, heading):
    """With the total last."""
    table = listed.page.table
    at = [each.split("\n")[0] for each in table.headings].index(heading)
    return [table.model().index(row, at).data() for row in range(table.model().rowCount())]


def statuses(listed):
    return [text[2:] for text in shown(listed, "Status")[:-1]]


def number(text):
    return float(text.replace(",", ""))


def open_row(user, listed, place):
    listed.page.table.select([place])
    listed.page.table.doubleClicked.emit(listed.page.table.currentIndex())
    user.wait()


def test_a_ten_row_list_from_a_spreadsheet(user, tmp_path):
    odd = {3: "35,80,50,TBD,25,40,70", 5: "45,80,90,0.0002,25,40,70", 7: "55,80,50,0,25,40,0.002"}
    listed = designed(user, imported(user, table_file(tmp_path, odd=odd)))
    faults = {2: "Input fault", 4: "Input fault", 6: "No design"}
    assert statuses(listed) == [faults.get(place, "Optimal") for place in range(10)]
    assert shown(listed, "Service")[1] == "Cooler 2"
    assert number(shown(listed, "Duty")[0]) == pytest.approx(25 * 4.187 * 30, rel=0.002)
    *areas, total = (number(text) for text in shown(listed, "Area") if text)
    assert (len(areas), total) == (7, pytest.approx(sum(areas), rel=0.001))
    assert "F4 (Hot fouling)" in shown(listed, "Warnings")[2]

    for place, key, text in ((2, "hot.fouling", "0.0002"), (4, "hot.outlet_temperature", "50")):
        open_row(user, listed, place)
        user.type(key, text)
    listed.page.table.select([6])
    listed.page.table.actions()[-1].trigger()
    assert set(statuses(designed(user, listed))) == {"Optimal"}
    assert listed.windowTitle() == "unit 7* — optimal — hxdesk list"

    user.files = [tmp_path / "all.pdf"]
    listed.exports.sheet_only.setChecked(True)
    listed.exports.pdf.trigger()
    text = pdf_text(tmp_path / "all.pdf")
    assert [n for n in range(1, 11) if f"Cooler {n} " not in text] == [7]


def test_the_workbook_has_the_totals_and_the_faults(user, tmp_path):
    listed = designed(user, imported(user, table_file(tmp_path, 3, {2: "30,80,90,0,25,40,70"})))
    user.files = [tmp_path / "all.xlsx"]
    listed.exports.workbook.trigger()
    book = openpyxl.load_workbook(tmp_path / "all.xlsx", read_only=True)
    rows = list(book["Summary"].iter_rows(values_only=True))
    book.close()
    totals = next(row for row in rows if row[0] == "Total of 2")
    duty = next(value for value in totals if isinstance(value, int | float))
    assert duty == pytest.approx((25 + 35) * 4.187 * 30, rel=0.002)
    assert any("E-2, not designed: Hot stream: Outlet" in str(row) for row in rows)


def test_an_edit_comes_back_and_can_be_undone(user, tmp_path):
    listed = designed(user, imported(user, table_file(tmp_path, 2)))
    before = shown(listed, "Size and type")
    open_row(user, listed, 1)
    assert user.window.session.result.design == listed.designs.rows[1].result.design
    user.type("title", "Trim cooler")
    assert statuses(settle(user, listed)) == ["Optimal"] * 2
    assert shown(listed, "Service")[1] == "Trim cooler"
    listed.document.end_typing()
    user.type("hot.mass_flow", "60")
    assert statuses(settle(user, listed)) == ["Optimal", "Out of date"]
    assert not listed.exports.pdf.isEnabled()
    assert shown(listed, "Area")[-1] == shown(listed, "Area")[0]
    assert not user.document.modified

    listed.document.undo.undo()
    assert statuses(settle(user, listed)) == ["Optimal"] * 2
    assert user.document.entries["hot.mass_flow"] == "30 kg/s"
    listed.document.undo.redo()
    user.window.run_action.trigger()
    user.wait()
    assert statuses(settle(user, listed)) == ["Optimal"] * 2
    assert shown(listed, "Size and type")[1] != before[1]

    user.open("article-02")
    user.type("hot.mass_flow", "1")
    assert listed.document.members[1].entries["hot.mass_flow"] == "60 kg/s"
    assert user.document.modified


def test_a_sorted_row_opens_its_own_service_and_a_taken_tag_is_refused(user, tmp_path):
    listed = imported(user, table_file(tmp_path))
    table = listed.page.table
    for _ in range(2):
        table.sort_by(0)
    assert shown(listed, "Tag") == [*(f"E-{n}" for n in range(10, 0, -1)), "Total"]
    table.model().setData(table.model().index(1, 0), "E-1")
    user.qtbot.waitUntil(lambda: "is taken" in user.messages[-1])
    table.selectRow(1)
    listed.activateWindow()
    user.qtbot.waitUntil(table.hasFocus)
    user.press(Qt.Key.Key_Return)
    assert user.document.entries["title"] == "Cooler 9"


def test_the_list_is_saved_whole_and_a_bad_cell_still_holds_its_row(user, tmp_path):
    listed = imported(user, table_file(tmp_path, 2, {2: "30,80,50,TBD,25,40,70"}))
    listed.sources.add_cases([saved_case(tmp_path, "article-10")])
    area = designed(user, listed).designs.rows[0].result.objective
    open_row(user, listed, 0)
    user.files = [tmp_path / "list.toml"]
    user.window.save_action.trigger()
    assert (listed.document.modified, listed.document.path) == (False, tmp_path / "list.toml")
    with pytest.raises(hxdesk.InputError, match="TBD"):
        hxdesk.design_plant(tmp_path / "list.toml")

    listed.close()
    user.window.open_action.trigger()
    assert statuses(designed(user, listed)) == ["Optimal", "Input fault", "Optimal"]
    listed.page.table.select([1])
    user.click("Ignore", listed)
    listed.filing.save()
    areas = [each.result.objective for each in designed(user, listed).designs.rows]
    assert areas[0] == area
    assert hxdesk.design_plant(tmp_path / "list.toml").objective == pytest.approx(sum(areas))


def test_a_case_file_is_followed_but_never_written(user, tmp_path):
    listed = user.window.companions.show_list()
    listed.sources.add_cases([path := saved_case(tmp_path, "article-10")])
    designed(user, listed)
    saved_case(tmp_path, "article-10", {"hot.fouling": "0.001 m2K/W"})
    listed.document.read_files_again()
    assert statuses(settle(user, listed)) == ["Out of date"]
    content = path.read_bytes()
    open_row(user, listed, 0)
    user.type("hot.fouling", "0.0003")
    listed.filing.save_to(tmp_path / "list.toml")
    assert path.read_bytes() == content
    assert 'hot.fouling = "0.0003' in (tmp_path / "list.toml").read_text("utf-8")


def test_a_budget_makes_the_list_a_plant(user, tmp_path):
    listed = user.window.companions.show_list()
    user.files = [path_of("article-09"), saved_case(tmp_path, "article-10")]
    user.click("Case files…", listed)
    couplings = listed.page.couplings
    assert not couplings.is_open
    couplings.set_open()
    listed.page.table.selectAll()
    user.click("Add a budget", listed)
    assert "allowed" in user.reads(listed)
    couplings.budgets.item(0, 1).setText("1 bar")
    listed.document.rename(0, "E-9")
    assert couplings.budgets.item(0, 2).text() == "E-9.hot; article-10.hot"
    assert designed(user, listed).designs.plant.objective == pytest.approx(642.23, abs=0.006)
    assert "proven optimal" in user.reads(listed)
    assert listed.page.table.selected == [0, 1]  # though a column for the bundles has come

    user.files = [tmp_path / "plant.pdf"]
    listed.exports.sheet_only.setChecked(True)
    listed.exports.pdf.trigger()
    text = pdf_text(tmp_path / "plant.pdf")
    assert ("E-9" in text, "Calculation report" in text) == (True, False)
    for place, each in enumerate(listed.designs.plant.services.values()):
        open_row(user, listed, place)
        assert user.window.session.current.design.geometry == each.design.geometry

    couplings.budgets.item(0, 1).setText("1.5 bar")
    assert statuses(listed) == ["Alone only"] * 2
    assert not listed.exports.pdf.isEnabled()


def test_a_cap_that_is_too_tight_and_the_cost_of_fewer_bundles(user):
    user.window.open(PLANT_EXAMPLE)
    listed = user.window.companions.list
    user.click("Remove the budget", listed)
    listed.page.couplings.caps["bundles"].setValue(2)
    assert "Bundles are capped at 2; the least that works is" in user.reads(designed(user, listed))
    user.click("Cost of fewer bundles", listed)
    assert dict(settle(user, listed).designs.curve[0])[6] == pytest.approx(4452.19, abs=0.006)
    listed.document.undo.undo()
    assert listed.page.couplings.caps["bundles"].value() == 7


@pytest.mark.parametrize("version", [1, 2])
def test_a_saved_plant_opens(user, tmp_path, version):
    path = Path(shutil.copy(SAVED / f"plant-format-{version}.toml", tmp_path))
    listed = designed(user, user.window.companions.show_list(path))
    assert all("article-" in text for text in shown(listed, "Warnings")[:-1])  # not yet there
    (tmp_path / "cases").mkdir()
    for name in ("article-09", "article-10"):
        shutil.copy(path_of(name), tmp_path / "cases")
    assert designed(user, listed).designs.plant.status == "optimal"


def test_rows_fill_as_they_finish_and_an_error_or_a_stop_keeps_them(user, tmp_path, monkeypatch):
    design = batch._design

    def faltering(entries, monitor):
        if entries["title"] == "Cooler 1":
            raise ZeroDivisionError("a slip")
        if entries["title"] == "Cooler 3":
            assert monitor._stop.wait(60)
        return design(entries, monitor)

    monkeypatch.setattr(batch, "_design", faltering)
    monkeypatch.setattr(batch, "spare_cores", lambda: 0)
    listed = imported(user, table_file(tmp_path, 4))
    listed.run_action.trigger()
    user.qtbot.waitUntil(lambda: statuses(listed)[1] == "Optimal", timeout=60_000)
    assert listed.runner.busy
    listed.stop_action.trigger()
    first, second, *_, last = statuses(settle(user, listed))
    assert (first, second, last) == ("Input fault", "Optimal", "Not designed")
    assert "a slip" in shown(listed, "Warnings")[0]


@pytest.mark.parametrize("closing", [False, True])
def test_stop_and_close_during_a_plant(user, monkeypatch, closing):
    reached, design_plant = Event(), designs.design_plant

    def held(plant, monitor, *others):
        def pause(progress):
            if progress.best is not None:
                reached.set()
                assert monitor._stop.wait(60)

        monitor.tell = pause
        return design_plant(plant, monitor, *others)

    monkeypatch.setattr(designs, "design_plant", held)
    listed = user.window.companions.show_list(PLANT_EXAMPLE)
    listed.document.remove("pressure_budgets", [0])  # so that the first plant is not the best
    listed.page.couplings.caps["bundles"].setValue(6)
    listed.run_action.trigger()
    user.qtbot.waitUntil(reached.is_set, timeout=60_000)
    if closing:
        assert user.window.close()
        assert all(job.isFinished() for job in listed.findChildren(Job))
    else:
        listed.stop_action.trigger()
        assert "not proven" in user.reads(settle(user, listed))


def test_a_new_service_is_recovered_with_what_was_typed_in_it(user):
    listed = user.window.companions.show_list()
    user.pick(listed.sources.kinds, "Cooler")
    user.type("hot.mass_flow", "12 t/h")
    listed.autosave.write()
    listed.autosave._timer.stop()
    listed.autosave._lock.unlock()  # as a crash would
    first, user.answer = user.window, Button.Yes
    user.start().companions.offer_recovery()
    (member,) = user.window.companions.list.document.members
    assert (member.tag, member.entries["hot.mass_flow"]) == ("E-101", "12 t/h")
    user.answer = Button.Discard
    first.close()
    first.deleteLater()
