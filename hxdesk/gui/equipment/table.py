"""The table of services: sortable, with its totals always last."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from heapq import nlargest
from typing import Any

from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QFont,
    QKeyEvent,
    QKeySequence,
    QResizeEvent,
    QStandardItem,
    QStandardItemModel,
)
from PySide6.QtWidgets import QFrame, QTableView

from hxdesk.gui.clipboard import copy_selection
from hxdesk.gui.equipment.designs import Row, State
from hxdesk.gui.equipment.wording import WORST_FIRST, findings, status
from hxdesk.gui.markup import tooltip
from hxdesk.gui.theme import GAP, WIDE, colours
from hxdesk.gui.widgets import SIGNS
from hxdesk.model.objectives import capital, yearly
from hxdesk.model.results import Design
from hxdesk.report.batch import designation
from hxdesk.studies.plant import PlantResult
from hxdesk.units import dimensions as dim
from hxdesk.units.dimensions import Dimension, UnitSystem

_Index = QModelIndex | QPersistentModelIndex
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_REMEMBERED = 8192  # cells; a long list is redrawn five times a second as it is designed
_MEASURED = 20  # of a column's longest texts
_WIDEST = 230  # pixels, of a column of words
_STYLE = f"""
QTableView::item {{ padding: 0 {GAP}px; border: 0; }}
QTableView::item:selected {{ background: palette(highlight); color: palette(highlighted-text); }}
QHeaderView::section {{ padding: 2px {GAP + 3}px; border: 0; background: palette(window); }}
"""


@dataclass(frozen=True)
class Cell:
    text: str = ""
    order: Any = None
    tone: str = "text"
    tip: str = ""


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[Cell]
    total: str = ""
    is_figure: bool = False


def columns(rows: Sequence[Row], plant: PlantResult | None, system: UnitSystem) -> list[Column]:
    """A total is of the rows that are up to date."""
    designs = [row.result.design if row.result else None for row in rows]
    tones = ["text" if row.state is State.DONE else "muted" for row in rows]
    cases = [row.result.case for row in rows if row.result]

    def figures(
        label: str, unit: Dimension, values: Sequence[float | None], digits: int, inks: list[str]
    ) -> Column:
        number = partial(_number, unit, system, digits)
        cells = [
            Cell() if value is None else Cell(number(value), value, ink)
            for value, ink in zip(values, inks, strict=True)
        ]
        sound = [cell.order for cell in cells if cell.text and cell.tone == "text"]
        adds_up = sound and unit is not dim.PRESSURE_DROP
        total = number(sum(sound)) if adds_up else ""
        return Column(f"{label}\n{unit.unit(system)}", cells, total, is_figure=True)

    def of_designs(label: str, unit: Dimension, get: Callable[[Design], float]) -> Column:
        values = [get(design) if design else None for design in designs]
        return figures(label, unit, values, 4 if unit is dim.AREA else 3, tones)

    def costs(label: str, units: list[Dimension], get: Callable[[Design], float]) -> Column:
        if len(set(units)) < 2:
            return of_designs(label, units[0] if units else dim.NUMBER, get)
        each = iter(units)  # currencies do not add up
        cells = []
        for row, design, tone in zip(rows, designs, tones, strict=True):
            unit = next(each) if row.result else dim.NUMBER
            text = unit(get(design)).rough_text(system, 3) if design else ""
            cells.append(Cell(text, design and get(design), tone))
        return Column(label, cells, is_figure=True)

    def of_rows(make: Callable[[Row, UnitSystem], Cell]) -> list[Cell]:
        for row in rows:
            if (make, system) not in row.cells:
                row.cells[make, system] = make(row, system)
        return [row.cells[make, system] for row in rows]

    counted = sum(bool(d) and tone == "text" for d, tone in zip(designs, tones, strict=True))
    share = f"{counted} of {len(rows)}" * (counted < len(rows))
    made = [
        Column("Tag", [_words(row.member.tag) for row in rows], "Total"),
        Column("Service", [_words(str(row.member.entries.get("title", ""))) for row in rows]),
        Column("Status", of_rows(_status), share),
        figures("Duty", dim.POWER, [row.duty for row in rows], 4, ["text"] * len(rows)),
        Column("Size and type", of_rows(_size)),
        of_designs("Area", dim.AREA, lambda d: d.performance.area),
        of_designs(
            "ΔP, shell", dim.PRESSURE_DROP, lambda d: d.pressure_drop(d.geometry.shell_side)
        ),
        of_designs("ΔP, tubes", dim.PRESSURE_DROP, lambda d: d.pressure_drop(d.geometry.tube_side)),
        costs("Price", list(map(capital, cases)), lambda d: d.estimates.capital_cost),
    ]
    if any(case.objective == "annual-cost" for case in cases):
        made.append(
            costs("Annual cost", list(map(yearly, cases)), lambda d: d.estimates.annual_cost)
        )
    if plant and plant.services:
        names = {tag: f"B{n}" for n, tags in enumerate(plant.groups["bundles"], 1) for tag in tags}
        made.append(Column("Bundle", [_words(names.get(row.member.tag, "")) for row in rows]))
    return [*made, Column("Warnings", of_rows(_warnings))]


@lru_cache(maxsize=_REMEMBERED)
def _number(unit: Dimension, system: UnitSystem, digits: int, value: float) -> str:
    return unit(value).rough_text(system, digits).partition(" ")[0]


@lru_cache(maxsize=_REMEMBERED)
def _words(text: str) -> Cell:
    """E-9 sorts before E-10."""
    order = re.sub(r"\d+", lambda digits: digits[0].zfill(12), text.casefold())
    return Cell(text, order or None, tip=text)


def _size(row: Row, system: UnitSystem) -> Cell:
    if row.result is None or (design := row.result.design) is None:
        return Cell()
    order = design.geometry.shell_diameter, design.geometry.tube_length
    return Cell(designation(design, system), order, "text" if row.state is State.DONE else "muted")


def _status(row: Row, _: UnitSystem) -> Cell:
    tone, words = status(row)
    return Cell(f"{SIGNS[tone]} {words}", (WORST_FIRST.index(tone), words), tone)


def _warnings(row: Row, system: UnitSystem) -> Cell:
    if not (lines := findings(row, system)):
        return Cell()
    first, count = lines[0], f"({len(lines)}) " * (len(lines) > 1)
    order = WORST_FIRST.index(first.tone), -len(lines)
    return Cell(f"{SIGNS[first.tone]} {count}{first.text}", order, first.tone, first.text)


class _Model(QStandardItemModel):
    """Qt holds the cells: painting through Python is slow while a worker is busy."""

    retagged = Signal(int, str)

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.columns: Sequence[Column] = ()
        self.places: list[int] = []
        self._shown: dict[tuple[int, int], object] = {}

    def hold(self, columns: Sequence[Column], places: list[int]) -> None:
        """The totals come last. Only the cells that have changed are written."""
        if (len(columns), len(places)) != (len(self.columns), len(self.places)):
            self._shown.clear()
            self.setRowCount(0)
            self.setRowCount(len(places) + bool(places))
            self.setColumnCount(len(columns))
        self.columns, self.places, palette = columns, places, colours()
        for across, column in enumerate(columns):
            cells = [
                *(column.cells[place] for place in places),
                *[Cell(column.total)] * bool(places),
            ]
            for down, cell in enumerate([Cell(column.heading), *cells], -1):
                look = cell.text, cell.tip, getattr(palette, cell.tone), column.is_figure
                if self._shown.get((down, across)) != look and (
                    cell.text or (down, across) in self._shown
                ):
                    self._shown[down, across] = look
                    self._write(down, across, *look)

    def _write(
        self, down: int, across: int, text: str, tip: str, ink: str, is_figure: bool
    ) -> None:
        """The headings are at -1."""
        item, is_total = QStandardItem(text), down == len(self.places)
        item.setTextAlignment(_RIGHT if is_figure else _LEFT)
        if down < 0:
            self.setHorizontalHeaderItem(across, item)
            return
        item.setEditable(not (across or is_total))
        if text:
            item.setForeground(QColor(ink))
            item.setToolTip(tooltip(tip))
        if is_total:
            font = QFont()
            font.setBold(True)
            item.setFont(font)
        self.setItem(down, across, item)

    def setData(self, index: _Index, value: Any, role: int = 0) -> bool:
        self.retagged.emit(self.places[index.row()], str(value).strip())
        return True


class ServiceTable(QTableView):
    """A `place` is a service's index in the list, however the table is sorted."""

    opened = Signal()
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self.retagged = self._model.retagged
        self._widths: list[int] = []
        self.setModel(self._model)
        self.setAccessibleName("Services")
        self.setStyleSheet(_STYLE)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + GAP + 2)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.sortIndicatorChanged.connect(lambda: self.fill(self._model.columns))
        self.doubleClicked.connect(self.opened)
        self.selectionModel().selectionChanged.connect(self.chosen)

    @property
    def selected(self) -> list[int]:
        places = self._model.places
        rows = sorted(index.row() for index in self.selectionModel().selectedRows())
        return [places[row] for row in rows if row < len(places)]

    def select(self, places: Sequence[int]) -> None:
        model, selection, wanted = self._model, QItemSelection(), set(places)
        rows = [row for row, place in enumerate(model.places) if place in wanted]
        for row in rows:
            selection.select(model.index(row, 0), model.index(row, model.columnCount() - 1))
        flags = QItemSelectionModel.SelectionFlag
        if rows:
            self.selectionModel().setCurrentIndex(model.index(rows[0], 0), flags.NoUpdate)
        self.selectionModel().select(selection, flags.ClearAndSelect)

    @property
    def headings(self) -> list[str]:
        return [each.heading for each in self._model.columns]

    def sort_by(self, column: int) -> None:
        """The same column again turns the order round."""
        header, order = self.horizontalHeader(), Qt.SortOrder.AscendingOrder
        is_again = (header.sortIndicatorSection(), header.sortIndicatorOrder()) == (column, order)
        header.setSortIndicator(column, Qt.SortOrder.DescendingOrder if is_again else order)

    def edit_tag(self) -> None:
        self.edit(self.currentIndex().siblingAtColumn(0))

    def fill(self, columns: Sequence[Column]) -> None:
        model, places = self._model, self._sorted(columns)
        is_moved = (places, len(columns)) != (model.places, len(model.columns))
        selected = self.selected if len(places) == len(model.places) else []
        model.hold(columns, places)
        if is_moved:
            self.selectionModel().clear()
            self.select(selected)
        measure = self.fontMetrics().horizontalAdvance
        self._widths = [
            min(max(map(measure, nlargest(_MEASURED, texts, len))), _WIDEST) + 2 * WIDE
            for each in columns
            for texts in [[*each.heading.split("\n"), each.total, *(c.text for c in each.cells)]]
        ]
        self._spread()

    def _sorted(self, columns: Sequence[Column]) -> list[int]:
        header = self.horizontalHeader()
        if not 0 <= (section := header.sortIndicatorSection()) < len(columns):
            return list(range(len(columns[0].cells))) if columns else []
        cells = columns[section].cells
        filled = [place for place, cell in enumerate(cells) if cell.order is not None]
        falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        filled.sort(key=lambda place: cells[place].order, reverse=falling)
        return filled + [place for place, cell in enumerate(cells) if cell.order is None]

    def _spread(self) -> None:
        """The warnings take the room that is left."""
        *others, _ = self._widths or [0]
        rest = max(self.viewport().width() - sum(others), _WIDEST // 2)
        for column, width in enumerate([*others, rest]):
            self.setColumnWidth(column, width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._spread()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if event.matches(QKeySequence.StandardKey.Copy):
            copy_selection(self)
        elif is_enter and self.hasFocus():
            self.opened.emit()
        else:
            super().keyPressEvent(event)
