"""The catalog's page: its lists, the table of the chosen one, and the number of candidates."""

import contextlib
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QListWidget,
    QPushButton,
    QTableView,
    QWidget,
)

from hxdesk.gui.catalog.exchange import CancelledError, Exchange, is_gauge
from hxdesk.gui.catalog.model import CatalogModel, entries_of
from hxdesk.gui.clipboard import clipboard_block, copy_selection, takes_edit_key
from hxdesk.gui.document import Document
from hxdesk.gui.filing import reporting_errors
from hxdesk.gui.markup import rich_label, tinted
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.theme import VisibleTicks, colours
from hxdesk.model.entries import method_of
from hxdesk.model.fields.hardware import CATALOG
from hxdesk.optimise.axes import candidate_count

_MOST_REASONS = 3


class CatalogTable(QTableView):
    def __init__(self, model: CatalogModel) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.setItemDelegateForColumn(0, VisibleTicks(self))
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for label, action in (
            ("Copy", lambda: copy_selection(self)),
            ("Paste", self.paste),
            ("Tick in", lambda: model.tick(self.selected_rows(), True)),
            ("Tick out", lambda: model.tick(self.selected_rows(), False)),
            ("Remove", self.remove),
        ):
            self.addAction(label).triggered.connect(action)

    def selected_rows(self) -> list[int]:
        return sorted({index.row() for index in self.selectedIndexes()})

    def add(self) -> None:
        self._model.add_row()
        self.setFocus()
        self.setCurrentIndex(self._model.index(self._model.rowCount() - 1, 0))
        self.edit(self.currentIndex())

    def remove(self) -> None:
        self._model.remove(self.selected_rows())

    def paste(self) -> None:
        """Over the selection, or after the last row when there is none."""
        model, corners = self._model, [(i.row(), i.column()) for i in self.selectedIndexes()]
        top, left = min(corners, default=(model.rowCount(), 0))
        with reporting_errors(self), contextlib.suppress(CancelledError):
            ask = partial(is_gauge, self)
            if model.paste_with_headings(top, QApplication.clipboard().text(), ask):
                return
            block = clipboard_block()
            if model.columnCount() == 1:
                block = [[text] for line in block for text in line if text.strip()]
            model.paste(top, left, model.with_gauges(left, block, ask), "paste")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not takes_edit_key(self, event, self.paste, self.remove):
            super().keyPressEvent(event)


class CatalogPage(QWidget):
    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.model = CatalogModel(document, preferences)
        self.lists = QListWidget()
        self.lists.addItems([f"⚠ {field.label} (100)" for field in CATALOG])
        self.lists.setFixedWidth(self.lists.sizeHintForColumn(0))
        self.lists.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.lists.setSpacing(2)
        self.lists.setCurrentRow(0)
        self.lists.currentRowChanged.connect(self._choose)
        self.table = CatalogTable(self.model)
        self.note = rich_label()
        self.buttons = QHBoxLayout()
        for label, action in (
            ("Add", self.table.add),
            ("Remove", self.table.remove),
            ("Restore defaults", self.model.restore_defaults),
        ):
            button = QPushButton(label)
            button.clicked.connect(action)
            self.buttons.addWidget(button)
        self.exchange = Exchange(document, preferences)
        self.buttons.addWidget(self.exchange)
        layout = QGridLayout(self)
        layout.addWidget(self.lists, 0, 0)
        layout.addWidget(self.table, 0, 1)
        layout.addLayout(self.buttons, 1, 0, 1, 2)
        layout.addWidget(self.note, 2, 0, 1, 2)
        document.changed.connect(self.refresh)
        preferences.changed.connect(self.refresh)

    def holds(self, key: str) -> bool:
        return key == "catalog" or any(field.key == key for field in CATALOG)

    def reveal(self, key: str) -> None:
        for row, field in enumerate(CATALOG):
            if field.key == key:
                self.lists.setCurrentRow(row)
        self.table.setFocus()

    def refresh(self) -> None:
        problems, case = self._document.marked_problems, self._document.examination.case
        method = method_of(self._document.entries)
        for row, field in enumerate(CATALOG):
            count = sum(entry.ticked for entry in entries_of(self._document, field))
            sign = "⚠ " if any(fault.field == field.key for fault in problems) else ""
            self.lists.item(row).setText(f"{sign}{field.label} ({count})")
            self.lists.item(row).setHidden(not sign and not field.serves(method))
        faults = [f for f in problems if f.field in ("catalog", self.model.field.key)]
        lines = [f"<b>{candidate_count(case):,} candidates</b>"] if case else []
        lines += [
            tinted(f"⚠ {fault.message.text(self._preferences.system)}", colours().bad)
            for fault in faults[:_MOST_REASONS]
        ] or [tinted(self.model.field.help, colours().muted)]
        self.note.setText("<br>".join(lines))

    def _choose(self, row: int) -> None:
        self.model.show(CATALOG[row])
        self.refresh()
