"""A heat curve: pasted, imported or typed, with its columns named, and plotted as it is entered."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QWidget

from hxdesk.errors import InputError
from hxdesk.files.grid import Content, Grid, as_text
from hxdesk.files.heat_curve_table import (
    FRACTION,
    HEADINGS,
    CurveColumn,
    CurveTable,
    curve_table,
    pasted_grids,
)
from hxdesk.files.spreadsheet import read_grids
from hxdesk.fluids.table_curve import check_rows
from hxdesk.gui import dialogs
from hxdesk.gui.filing import reporting_errors
from hxdesk.gui.forms.sheet import Sheet, SheetDialog
from hxdesk.gui.markup import tooltip
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.theme import GAP, colours
from hxdesk.gui.views.plot import Plot
from hxdesk.gui.widgets import button, column, row
from hxdesk.model.case import Entries, Role
from hxdesk.model.fields import full_label
from hxdesk.model.fields.heat_curve_rows import HeatCurveRows, flat_row
from hxdesk.model.fields.phase_change import ENDS
from hxdesk.units import dimensions as dim
from hxdesk.units.numbers import BadValueError, split_number
from hxdesk.units.systems import UNITS

_ADVICE = (
    "Copy the simulator's table with its headings, and paste it here; or type the points. "
    "Check what each column is, and its unit. The rows may run either way."
)
_BASES = {None: "Choose…", "mass": "Mass", "mole": "Mole"}
_NAMES, _UNITS = range(2)
_PLAIN = "0 to 1"
_COLUMN_WIDTH, _SPARE_COLUMNS = 19, 2  # characters; for typing more properties


class CurveDialog(SheetDialog):
    """Of the curve that these entries have under `key`. `written` gives the changes to them."""

    written = Signal(object)

    def __init__(
        self, key: str, entries: Entries, preferences: Preferences, parent: QWidget
    ) -> None:
        super().__init__(full_label(key), Sheet(0, top=2), parent)
        self._key, self._entries, self._preferences = key, entries, preferences
        self._role: Role = "hot" if key.startswith("hot") else "cold"
        self.columns: list[CurveColumn] = []
        self._exact: dict[str, Content] = {}
        self.basis = QComboBox()
        self.basis.addItems(list(_BASES.values()))
        self.basis.activated.connect(self.judge)
        self.plots = Plot(), Plot()
        tools = row(
            button("Paste", self.paste, "table"),
            button("Import…", self.choose_file, "open"),
            button("Clear", lambda: self._take(self._blank())),
            None,
            QLabel("The vapour fraction is by"),
            self.basis,
        )
        plots = row(*self.plots)
        plots.setFixedHeight(230)
        self.arrange(_ADVICE, column(tools, self.table, plots))
        self.resize(980, 660)
        self._take(self._held())
        self.accepted.connect(self._write)

    def paste(self) -> None:
        if not self._read(pasted_grids(QApplication.clipboard().text())):
            super().paste()

    def choose_file(self) -> None:
        kinds = dialogs.TABLES_TO_READ
        for path in dialogs.files_to_open(self, self._preferences, "Heat curve", kinds):
            with reporting_errors(self):
                if not self._read(read_grids(path)):
                    self.say("bad", f"{path.name} has no column that is headed Temperature.")

    def judge(self) -> None:
        table, rows = self._table(), tuple[Mapping[str, float], ...]()
        is_empty = not any(map(any, self.table.texts()))
        self.ok.setEnabled(is_empty)
        try:
            if is_empty:
                self.say("good", "")
            else:
                rows = HeatCurveRows().read(table.rows())
                self._check(table, rows)
                self.ok.setEnabled(True)
        except BadValueError as error:
            self.say("bad", error.args[0])
        except InputError as error:
            self.say("bad", f"The curve {error.problems[0].message.text(self._preferences.system)}")
        self._plot(rows)

    def _check(self, table: CurveTable, rows: Sequence[Mapping[str, float]]) -> None:
        check_rows(rows, self._role)
        if table.has_second_liquid:
            raise BadValueError("The table has a second liquid; two liquid phases are not covered.")
        if table.basis is None:
            raise BadValueError(
                "Is the vapour fraction by mass or by mole? Choose above. Simulators often give it "
                "by mole."
            )
        if table.basis == "mole" and not any("vapour_molar_mass" in each for each in rows):
            raise BadValueError(
                "A fraction by mole needs a column of the vapour's molar mass. Add it, or have the "
                "simulator list the fraction by mass."
            )
        flow = (
            "" if "enthalpy" in rows[0] else " Give the stream the flow that these duties are for."
        )
        lacks_pressure = f"{self._role}.inlet_pressure" not in self._entries
        pressure = " Type its inlet pressure too: that is not read from the table." * lacks_pressure
        self.say("good", f"{len(rows)} points.{flow}{pressure}")

    def _plot(self, rows: Sequence[Mapping[str, float]]) -> None:
        is_duty = bool(rows) and "enthalpy" not in rows[0]
        across = ("Duty", dim.POWER) if is_duty else ("Enthalpy", dim.ENTHALPY)
        rows = sorted(rows, key=lambda each: each[across[0].lower()])
        heats, ink = [each[across[0].lower()] for each in rows], getattr(colours(), self._role)
        for plot, name in zip(self.plots, ("temperature", FRACTION), strict=True):
            quantity = HEADINGS[name].quantity
            assert quantity is not None
            up = HEADINGS[name].names[0], quantity.dimension
            plot.start(across, up, self._preferences.system)
            plot.line(heats, [each[name] for each in rows], ink)
            plot.points(heats, [each[name] for each in rows], ink, "")

    def _read(self, grids: Iterable[Grid]) -> bool:
        if table := curve_table(grids):
            self._take(table)
        return table is not None

    def _blank(self) -> CurveTable:
        names = ("temperature", "enthalpy", FRACTION)
        return CurveTable([CurveColumn("", name, self._units(name)[0]) for name in names])

    def _held(self) -> CurveTable:
        """The case's curve, each column in the unit of its first row."""
        typed = self._entries.get(self._key)
        typed = typed if isinstance(typed, list) else []
        rows = [flat_row(each) for each in typed if isinstance(each, dict)]
        if not rows:
            return self._blank()
        names = [name for name in HEADINGS if any(name in each for each in rows)]
        units = [_split(next(each[name] for each in rows if name in each))[1] for name in names]
        cells = [
            [_cell(each.get(name), unit) for name, unit in zip(names, units, strict=True)]
            for each in rows
        ]
        basis = self._entries.get(f"{self._key}_basis", "mass")
        columns = [CurveColumn("", name, unit) for name, unit in zip(names, units, strict=True)]
        return CurveTable(columns, cells, str(basis).strip().lower())

    def _take(self, table: CurveTable) -> None:
        self.columns = [*table.columns, *(CurveColumn() for _ in range(_SPARE_COLUMNS))]
        # A workbook's 1.234 is a number, where the same text might have a mark of thousands.
        self._exact = {as_text(c): c for cells in table.cells for c in cells if type(c) is float}
        self.basis.setCurrentText(_BASES.get(table.basis, _BASES[None]))
        self.table.setColumnCount(len(self.columns))
        self.table.setHorizontalHeaderLabels([each.heading for each in self.columns])
        self.table.horizontalHeader().setVisible(any(each.heading for each in self.columns))
        for place, each in enumerate(self.columns):
            self._add_choosers(place, each)
        self.table.fill([list(map(as_text, cells)) for cells in table.cells])
        self.table.setFocus()

    def _add_choosers(self, place: int, own: CurveColumn) -> None:
        names, units = QComboBox(), QComboBox(editable=True)
        names.addItem("Not used", None)
        for name, heading in HEADINGS.items():
            names.addItem(heading.names[0], name)
        names.setCurrentIndex(max(names.findData(own.name), 0))
        names.setMaxVisibleItems(names.count())
        names.activated.connect(lambda: self._rename(own, names.currentData(), units))
        units.currentTextChanged.connect(partial(self._set_unit, own))
        self._offer_units(own, units)
        for line, box in ((_NAMES, names), (_UNITS, units)):
            self.table.setCellWidget(line, place, box)
            self.table.setRowHeight(line, box.sizeHint().height())
        if title := self.table.horizontalHeaderItem(place):
            title.setToolTip(tooltip(own.heading))
        measure = self.fontMetrics().horizontalAdvance
        width = max(measure("n" * _COLUMN_WIDTH), measure(own.heading[:40]) + 2 * GAP)
        self.table.setColumnWidth(place, width)

    def _rename(self, own: CurveColumn, name: str | None, units: QComboBox) -> None:
        own.name, own.unit = name, "" if own.heading else self._units(name)[0]
        self._offer_units(own, units)
        self.judge()

    def _offer_units(self, own: CurveColumn, units: QComboBox) -> None:
        with QSignalBlocker(units):
            units.clear()
            units.addItems([unit or _PLAIN for unit in self._units(own.name) if own.name])
            units.setEditText(own.unit or _PLAIN * (own.name == FRACTION))
        units.setEnabled(own.name is not None)

    def _set_unit(self, own: CurveColumn, text: str) -> None:
        own.unit = "" if text == _PLAIN else text.strip()
        self.judge()

    def _units(self, name: str | None) -> list[str]:
        """The user's own first."""
        quantity = HEADINGS[name].quantity if name else None
        if quantity is None or name == FRACTION:
            return ["", "%"]
        each = quantity.dimension
        return list(dict.fromkeys([each.unit(self._preferences.system), *UNITS.get(each, ())]))

    def _table(self) -> CurveTable:
        cells = [[self._exact.get(text, text) for text in texts] for texts in self.table.texts()]
        return CurveTable(self.columns, cells, list(_BASES)[self.basis.currentIndex()])

    def _write(self) -> None:
        key, table = self._key, self._table()
        rows = table.rows() if any(map(any, self.table.texts())) else None
        changes = {key: rows, f"{key}_basis": table.basis if rows else None}
        if rows and key not in self._entries:  # or "100 %" would cut the curve's superheat off
            changes |= {f"{self._role}.{end.key}": None for end in ENDS}
        self.written.emit(changes)


def _split(raw: object) -> tuple[Content, str]:
    try:
        return split_number(str(raw))
    except BadValueError:
        return str(raw), ""


def _cell(raw: Any, unit: str) -> Content:
    number, own = _split(raw)
    return "" if raw is None else number if own == unit else str(raw)
