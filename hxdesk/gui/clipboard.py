"""Blocks of cells to and from a spreadsheet."""

import re
from collections.abc import Callable

from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QTableView

_FRACTION = re.compile(r"^(?:0 )?(\d+/\d+)$")  # a spreadsheet takes 3/4 for a date, but not 0 3/4


def takes_edit_key(
    view: QTableView, event: QKeyEvent, paste: Callable[[], object], delete: Callable[[], object]
) -> bool:
    """Copies, pastes or deletes, if it is the key for that."""
    if event.matches(QKeySequence.StandardKey.Copy):
        copy_selection(view)
    elif event.matches(QKeySequence.StandardKey.Paste):
        paste()
    elif event.matches(QKeySequence.StandardKey.Delete):
        delete()
    else:
        return False
    return True


def copy_selection(view: QTableView) -> None:
    indexes = view.selectionModel().selectedIndexes()
    cells = {
        (index.row(), index.column()): _FRACTION.sub(r"0 \1", str(index.data() or ""))
        for index in indexes
    }
    rows, columns = (sorted({place[n] for place in cells}) for n in (0, 1))
    lines = ("\t".join(cells.get((row, column), "") for column in columns) for row in rows)
    QApplication.clipboard().setText("\n".join(lines))


def clipboard_block(*, keep_blank: bool = False) -> list[list[str]]:
    """A blank line is kept where each row has its own meaning."""
    lines = QApplication.clipboard().text().splitlines()
    return [
        [_FRACTION.sub(r"\1", cell) for cell in line.split("\t")]
        for line in lines
        if keep_blank or line.strip()
    ]
