"""The page of operating cases: the presets, the grid, and what is wrong in it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QLabel,
    QMenu,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from hxdesk.gui.cases.model import FREE, CasesModel
from hxdesk.gui.cases.typed import (
    HOURS,
    KEY,
    NAME,
    Fault,
    TypedCase,
    as_entry,
    typed_cases,
    unused_name,
)
from hxdesk.gui.clipboard import clipboard_block, takes_edit_key
from hxdesk.gui.document import Document
from hxdesk.gui.markup import remark
from hxdesk.gui.menus import add_action, literal
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.theme import GAP, TIGHT, WIDE
from hxdesk.gui.widgets import Line, Lines, button, row
from hxdesk.gui.worker import Runner
from hxdesk.model.entries import method_of
from hxdesk.model.fields import FIELDS, full_label
from hxdesk.model.fields.heat_curve_rows import HeatCurveRows
from hxdesk.model.fields.operating_cases import MOST_CASES, may_vary
from hxdesk.model.kinds import Choice
from hxdesk.studies.presets import PRESETS, Preset, preset

_GROUPS = {"hot": "Hot stream", "cold": "Cold stream", "limits": "Limits"}
_MOST_LISTED = 3
_NEW = "New case"
_BOLD, _WIDEST = 1.15, 200
_ADVICE = (
    "One exchanger must serve every case. A grey cell follows Design or the heat balance; "
    f'type "{FREE}" to leave out one of Design\'s values.'
)


class _Cells(QStyledItemDelegate):
    curve_wanted = Signal(str, int)

    def createEditor(
        self,
        parent: QWidget,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> Any:
        model = index.model()
        assert isinstance(model, CasesModel)
        key, kind, _ = model.rows[index.row()]
        if isinstance(kind, HeatCurveRows):
            self.curve_wanted.emit(key, index.column())
            return None
        if not isinstance(kind, Choice):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent)
        box.addItems(["", *kind.options.values()])
        return box


class _Grid(QTableView):
    pasted = Signal()
    emptied = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not takes_edit_key(self, event, self.pasted.emit, self.emptied.emit):
            super().keyPressEvent(event)


class CasesPage(QWidget):
    design_wanted = Signal()
    """A preset was asked for while Design itself is at fault."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.model, self.grid, self.runner = (
            CasesModel(document, preferences),
            _Grid(),
            Runner(self),
        )
        self.grid.setModel(self.model)
        cells = _Cells(self.grid)
        cells.curve_wanted.connect(self._open_curve, Qt.ConnectionType.QueuedConnection)
        self.grid.setItemDelegate(cells)
        self.grid.setAccessibleName("Operating cases")
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        across, down = self.grid.horizontalHeader(), self.grid.verticalHeader()
        across.hide()
        across.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        across.setMinimumSectionSize(self.fontMetrics().horizontalAdvance("0.000176"))
        down.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        down.setDefaultSectionSize(self.fontMetrics().height() + GAP)
        down.setHighlightSections(False)
        self._adders = [button(name, partial(self._add_preset, name)) for name in PRESETS]
        self._adders.append(button("Empty", lambda: self._add(TypedCase({NAME: _NEW}))))
        for each in self._adders:
            each.setMinimumWidth(self.fontMetrics().horizontalAdvance(each.text()) + WIDE)
        self.rows_menu, more = QMenu(self), QPushButton("Add a row")
        self.rows_menu.aboutToShow.connect(self._list_keys)
        more.setMenu(self.rows_menu)
        self._of_a_case = [
            button("Rename", lambda: self._edit(0, self.grid.currentIndex().column())),
            button("Duplicate", lambda: self._add(self.model.cases[self._place])),
            button("Remove", self._remove),
        ]
        self.lines, self._said = Lines(), list[Line]()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(*[WIDE - TIGHT] * 4)
        layout.setSpacing(GAP)
        layout.addWidget(row(QLabel("<b>Add</b>"), *self._adders, None, gap=TIGHT))
        layout.addWidget(self.grid, 1)
        layout.addWidget(row(more, None, *self._of_a_case, gap=TIGHT))
        layout.addWidget(self.lines)
        layout.addWidget(remark(_ADVICE))
        self.grid.pasted.connect(self._paste)
        self.grid.emptied.connect(self._empty)
        self.grid.selectionModel().currentChanged.connect(self._enable)
        self.runner.busy_changed.connect(self._enable)
        document.undo.indexChanged.connect(self._forget_note)
        document.replaced.connect(self._begin)

    def holds(self, key: str) -> bool:
        return key == KEY and typed_cases(self._document.entries) is not None

    @property
    def focused_key(self) -> str:
        place = self.grid.currentIndex().row()
        key = self.model.rows[place].key if place >= 0 else KEY
        return key if key in FIELDS else KEY

    def reveal(self) -> None:
        self.grid.setFocus()
        for fault in self.model.faults[:1]:
            self._go_to(fault)

    def refresh(self) -> None:
        model, current = self.model, self.grid.currentIndex()
        place, column = current.row(), current.column()
        model.refresh()
        if place >= 0 and not self.grid.currentIndex().isValid():
            self.grid.setCurrentIndex(model.index(place, min(column, len(model.cases))))
        self._fit_columns()
        self.grid.viewport().update()
        faults = model.faults[:_MOST_LISTED] if self.holds(KEY) else []
        self.lines.set_lines([*map(self._line, faults), *self._said])
        self._enable()

    def _fit_columns(self) -> None:
        model, measure = self.model, self.fontMetrics().horizontalAdvance
        for column in range(model.columnCount()):
            name, *texts = (model.index(n, column).data() for n in range(model.rowCount()))
            widest = max(round(_BOLD * measure(name)), *map(measure, texts))
            self.grid.setColumnWidth(column, min(widest + GAP + TIGHT, _WIDEST))

    @property
    def _place(self) -> int:
        return self.grid.currentIndex().column() - 1

    def _enable(self) -> None:
        is_sound = self.holds(KEY)
        self.grid.setEnabled(is_sound)
        for each in self._adders:
            each.setEnabled(is_sound and len(self.model.cases) < MOST_CASES)
        for each in self._of_a_case:
            each.setEnabled(self._place >= 0)

    def _begin(self) -> None:
        self.runner.cancel()
        self.model.added.clear()
        self._said = []

    def _forget_note(self) -> None:
        self._said = []
        self.lines.set_lines([line for line in self.lines.lines if line.link])

    def _say(self, tone: str, text: str) -> None:
        self._said = [Line(tone, text)]
        self.refresh()

    def _line(self, fault: Fault) -> Line:
        where = [] if fault.place is None else [self.model.cases[fault.place].name]
        where += [self.model.rows[self.model.place_of(fault.key)].label] * (fault.key != NAME)
        text = ": ".join(filter(None, (", ".join(where), fault.text)))
        return Line("bad", text[:300], link="Go there", run=partial(self._go_to, fault))

    def _go_to(self, fault: Fault) -> None:
        self.grid.setFocus()
        column = 1 + (fault.place or 0)
        self.grid.setCurrentIndex(self.model.index(self.model.place_of(fault.key), column))

    def _edit(self, place: int, column: int) -> None:
        self.grid.setCurrentIndex(index := self.model.index(place, column))
        self.grid.edit(index)

    def _open_curve(self, key: str, column: int) -> None:
        from hxdesk.gui.forms.curve_dialog import CurveDialog  # its plot is slow to import

        dialog = CurveDialog(key, self.model.curve_entries(key, column), self._preferences, self)
        dialog.setWindowTitle(f"{dialog.windowTitle()}: {self.model.index(0, column).data()}")
        dialog.written.connect(partial(self.model.write_curve, key, column))
        dialog.open()

    def _add(self, case: TypedCase) -> None:
        """Without hours, which a copy would count twice."""
        cases = typed_cases(self._document.entries) or []
        case = case.with_value(NAME, unused_name(case.name, cases)).with_value(HOURS, None)
        self._set([*cases, case], "new operating case")
        self.grid.setFocus()
        self.grid.setCurrentIndex(self.model.index(0, len(cases) + 1))

    def _remove(self) -> None:
        cases = [case for place, case in enumerate(self.model.cases) if place != self._place]
        self._set(cases, "removal of an operating case")

    def _set(self, cases: Sequence[TypedCase], label: str) -> None:
        self._document.edit({KEY: as_entry(cases)}, label)

    def _add_preset(self, name: str) -> None:
        document, system = self._document, self._preferences.system
        if any(fault.field != KEY for fault in document.examination.problems):
            document.mark_missing()
            self.design_wanted.emit()
            return

        def done(found: Preset | None) -> None:
            if found is not None:
                self._add(TypedCase({NAME: name, **found.changes}))
                self._say("accent", f"{name}: {found.note.text(system)}")

        work = partial(preset, name, document.entries, document.mode, system)
        self.runner.start(lambda _: work(), done)

    def _list_keys(self) -> None:
        entries, shown = self._document.entries, {each.key for each in self.model.rows}
        self.rows_menu.clear()
        menus = {table: self.rows_menu.addMenu(title) for table, title in _GROUPS.items()}
        for key, field in FIELDS.items():
            is_offered = field.serves(method_of(entries)) and field.applies_to(entries)
            if may_vary(key) and key not in shown and is_offered:
                label = full_label(key).rpartition("stream: ")[2]
                add_action(menus[key.partition(".")[0]], literal(label), partial(self.add_row, key))

    def add_row(self, key: str) -> None:
        self.model.added.add(key)
        self.refresh()
        self.grid.setFocus()
        self.grid.setCurrentIndex(self.model.index(self.model.place_of(key), self._place + 1))

    def _empty(self) -> None:
        cells = self.grid.selectionModel().selectedIndexes()
        self.model.write([(c.row(), c.column(), "") for c in cells if c.row()], "emptying of cells")

    def _paste(self) -> None:
        """At the cursor. Columns beyond the last become new cases."""
        block, current = clipboard_block(keep_blank=True), self.grid.currentIndex()
        top, left = max(current.row(), 0), max(current.column(), 0)
        last = left + max(map(len, block), default=0) - 1
        if top + len(block) > len(self.model.rows) or last > MOST_CASES:
            rows, columns = len(self.model.rows) - top, MOST_CASES + 1 - left
            self._say("bad", f"From this cell, paste at most {rows} rows and {columns} columns.")
            return
        more: list[TypedCase] = []
        for _ in range(last - len(self.model.cases)):
            more.append(TypedCase({NAME: unused_name(_NEW, [*self.model.cases, *more])}))
        cells = [
            (place, column, text)
            for place, texts in enumerate(block, top)
            for column, text in enumerate(texts, left)
        ]
        self.model.write(cells, "paste into the operating cases", more)
