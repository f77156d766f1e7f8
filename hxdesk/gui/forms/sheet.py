"""A table of typed cells that takes a paste, and the dialog round it."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from hxdesk.gui.clipboard import clipboard_block, takes_edit_key
from hxdesk.gui.theme import GAP, WIDE
from hxdesk.gui.widgets import Line, Lines
from hxdesk.model.kinds import LONGEST_LIST

_LEAST_ROWS = 10


class Sheet(QTableWidget):
    """There is always an empty row to type in. The first `top` rows are the owner's."""

    edited = Signal()
    pasted = Signal()

    def __init__(self, columns: int, top: int = 0) -> None:
        super().__init__(top, columns)
        self._top = top
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + GAP)
        self.itemChanged.connect(lambda: self.put([], 0, 0))

    def texts(self) -> list[list[str]]:
        return [
            [self._text(row, column) for column in range(self.columnCount())]
            for row in range(self._top, self.rowCount())
        ]

    def fill(self, block: Sequence[Sequence[str]]) -> None:
        self.setRowCount(self._top)
        self.put(block, 0, 0)
        self.setCurrentCell(self._top, 0)

    def put(self, block: Sequence[Sequence[str]], top: int, left: int) -> None:
        with QSignalBlocker(self):
            self.setRowCount(max(self.rowCount(), self._top + top + len(block)))
            for row, texts in enumerate(block, self._top + top):
                for column, text in enumerate(texts, left):
                    self.setItem(row, column, QTableWidgetItem(text.strip()))
            rows = self.texts()
            count = max(len(rows) + any(rows[-1] if rows else ()), _LEAST_ROWS)
            self.setRowCount(self._top + count)
            self.setVerticalHeaderLabels([""] * self._top + [str(n + 1) for n in range(count)])
        self.edited.emit()

    def paste(self) -> str:
        """At the cursor. Returns why not, if it does not fit."""
        block = clipboard_block()
        width = max(map(len, block), default=0)
        if width > self.columnCount() or len(block) > LONGEST_LIST:
            return f"Paste at most {self.columnCount()} columns and {LONGEST_LIST} rows."
        left = min(max(self.currentColumn(), 0), self.columnCount() - width)
        self.put(block, max(self.currentRow() - self._top, 0), left)
        return ""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not takes_edit_key(self, event, self.pasted.emit, self._empty):
            super().keyPressEvent(event)

    def _empty(self) -> None:
        with QSignalBlocker(self):
            for item in self.selectedItems():
                item.setText("")
        self.edited.emit()

    def _text(self, row: int, column: int) -> str:
        item = self.item(row, column)
        return item.text().strip() if item else ""


class SheetDialog(QDialog):
    """It judges the table after each edit."""

    def __init__(self, title: str, table: Sheet, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.table, self.verdict = table, Lines()
        kinds = QDialogButtonBox.StandardButton
        self._buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel, self)
        self.ok = self._buttons.button(kinds.Ok)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        table.edited.connect(self.judge)
        table.pasted.connect(self.paste)

    def arrange(self, advice: str, body: QWidget) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(WIDE, WIDE, WIDE, WIDE)
        layout.setSpacing(GAP)
        layout.addWidget(QLabel(advice, wordWrap=True))
        layout.addWidget(body, 1)
        layout.addWidget(self.verdict)
        layout.addWidget(self._buttons)
        self.table.setFocus()

    def judge(self) -> None:
        raise NotImplementedError

    def paste(self) -> None:
        if refusal := self.table.paste():
            self.say("bad", refusal)

    def say(self, tone: str, text: str) -> None:
        self.verdict.set_lines([Line(tone, text[:1].upper() + text[1:])] if text else [])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter goes down a row, as in a spreadsheet; it does not close the dialog."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.ok.hasFocus():
            self.table.setCurrentCell(self.table.currentRow() + 1, self.table.currentColumn())
        else:
            super().keyPressEvent(event)
