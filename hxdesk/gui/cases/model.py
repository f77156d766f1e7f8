"""The grid of operating cases: a column for Design and each case, and a row for each value."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from hxdesk.gui.cases.typed import (
    HOURS,
    KEY,
    NAME,
    Fault,
    TypedCase,
    as_entry,
    faults_of,
    typed_cases,
)
from hxdesk.gui.document import Document
from hxdesk.gui.markup import tooltip
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.theme import colours
from hxdesk.model.case import DESIGN_CASE, ROLES, Entries
from hxdesk.model.entries import changed
from hxdesk.model.fields import FIELDS, full_label, operating_cases
from hxdesk.model.fields.heat_curve_rows import HeatCurveRows
from hxdesk.model.kinds import Choice, Interval, Kind, Quantity, Text
from hxdesk.modes.examination import Examination
from hxdesk.studies.variation import derived_flows
from hxdesk.units.numbers import BadValueError

FREE = "free"
"""In a case's cell: Design's value is left out, for the heat balance to give."""
_ENDS = ("mass_flow", "inlet_temperature", "outlet_temperature")
_USUAL = (*(f"{role}.{name}" for role in ROLES for name in _ENDS), "duty")
_CURVES = {f"{role}.heat_curve": f"{role}.inlet_pressure" for role in ROLES}
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT, _TEXT = QModelIndex(), Text()


class Row(NamedTuple):
    """A key, or one `end` of its range."""

    key: str
    kind: Kind
    end: int | None = None

    @property
    def label(self) -> str:
        text = {NAME: "Case", HOURS: "Hours a year"}.get(self.key) or full_label(self.key)
        return text.replace(" stream:", ":") + {None: "", 0: ", min", 1: ", max"}[self.end]

    def part_of(self, whole: object) -> object:
        is_range = self.end is not None and isinstance(whole, list) and len(whole) == 2
        return whole[self.end] if is_range else whole  # type: ignore[index]


class CasesModel(QAbstractTableModel):
    """Column 0 is Design."""

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.added: set[str] = set()
        self.cases: list[TypedCase] = []
        self.rows: list[Row] = []
        self.faults: list[Fault] = []
        self._supplied: dict[str, Mapping[str, float]] = {}

    def refresh(self) -> None:
        """With no signal for the values: it would overwrite a cell that is being typed in."""
        document = self._document
        cases = typed_cases(document.entries) or []
        self.faults = faults_of(document.examination.problems, cases, self._preferences.system)
        self.added |= {key for case in cases for key in case.values} | {f.key for f in self.faults}
        curves = _CURVES.keys() & {*document.entries, *self.added}
        rows = list(self._rows({*_USUAL, *self.added, *curves, *(_CURVES[key] for key in curves)}))
        self._supplied = {
            each.name: {
                key: value
                for key, value in Examination((), each.case, each.point).supplied.items()
                if key not in each.case.entries
            }
            | derived_flows(each)
            for each in document.examination.others
        }
        is_reshaped = rows != self.rows or len(cases) != len(self.cases)
        if is_reshaped:
            self.beginResetModel()
        self.cases, self.rows = cases, rows
        if is_reshaped:
            self.endResetModel()
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(rows) - 1)

    def _rows(self, keys: set[str]) -> Iterator[Row]:
        yield from (Row(NAME, _TEXT), Row(HOURS, operating_cases.HOURS))
        known = sorted((key for key in FIELDS if key in keys), key=lambda key: key == "duty")
        for key in sorted(known, key=lambda key: key.startswith("limits.")):
            kind = FIELDS[key].kind
            if isinstance(kind, Interval):
                yield from (Row(key, kind.end, end) for end in (0, 1))
            else:
                yield Row(key, kind)
        yield from (Row(key, _TEXT) for key in sorted(keys - {NAME, HOURS, *FIELDS}))

    def place_of(self, key: str) -> int:
        return next((place for place, row in enumerate(self.rows) if row.key == key), 0)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 1 + len(self.cases)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> str | None:
        if role != _Role.DisplayRole or orientation is Qt.Orientation.Horizontal:
            return None
        row = self.rows[section]
        return ", ".join(filter(None, (row.label, self._preferences.notation.unit(row.kind))))

    def flags(self, index: _Index) -> Qt.ItemFlag:
        row, usual = self.rows[index.row()], super().flags(index)
        is_fixed = not self._takes(row, index.column())
        return usual if is_fixed else usual | Qt.ItemFlag.ItemIsEditable

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], index.column()
        own = self._own(row, column)
        faults = [
            fault.text
            for fault in self.faults
            if column and fault.key == row.key and fault.place in (None, column - 1)
        ]
        if role == _Role.EditRole:
            return own
        if role == _Role.DisplayRole:
            return "✗ " * bool(faults) + (own or self._followed(row, column))
        if role == _Role.ForegroundRole:
            return QColor(colours().bad if faults else colours().text if own else colours().muted)
        if role == _Role.BackgroundRole and (faults or row.key == NAME):
            tint = QColor(colours().bad if faults else colours().muted)
            tint.setAlpha(50)
            return tint
        if role == _Role.FontRole:
            font = QFont()
            font.setBold(row.key == NAME)
            font.setItalic(not own)
            return font
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        return tooltip(" ".join(faults)) if role == _Role.ToolTipRole else None

    def setData(self, index: _Index, value: Any, role: int = _Role.EditRole) -> bool:
        if value != index.data(_Role.EditRole):
            self.write([(index.row(), index.column(), str(value))], "edit of an operating case")
        return True

    def write(
        self, cells: Iterable[tuple[int, int, str]], label: str, more: Sequence[TypedCase] = ()
    ) -> None:
        """As one step of undo, with `more` cases after the last."""
        cases, design = [*self.cases, *more], dict[str, object]()
        for place, column, text in cells:
            row = self.rows[place]
            if column:
                case = cases[column - 1]
                raw = self._stored(
                    row, text, case.values.get(row.key), self._document.value(row.key)
                )
                cases[column - 1] = case.with_value(row.key, raw)
            elif self._takes(row, column):
                typed = design.get(row.key, self._document.entries.get(row.key))
                raw = self._stored(row, text, typed, self._document.default(row.key))
                design[row.key] = None if raw == "" else raw
        self._document.edit(design | ({KEY: as_entry(cases)} if cases != self.cases else {}), label)

    def curve_entries(self, key: str, column: int) -> Entries:
        """A case starts with no curve, and is asked for its pressure: Design's may not fit."""
        if not column:
            return self._document.entries
        own = {name: raw or None for name, raw in self.cases[column - 1].values.items()}
        return changed(self._document.entries, {key: None, _CURVES[key]: None, **own})

    def write_curve(self, key: str, column: int, changes: Entries) -> None:
        if column:
            cases = list(self.cases)
            for name in (key, f"{key}_basis"):
                cases[column - 1] = cases[column - 1].with_value(name, changes[name])
            changes = {KEY: as_entry(cases)}
        self._document.edit(changes, f"edit of {full_label(key)}")

    def _takes(self, row: Row, column: int) -> bool:
        return bool(column) or row.key in FIELDS

    def _stored(self, row: Row, text: str, typed: object, followed: object) -> object:
        if row.key != NAME and text.strip().lower() == FREE:
            return ""
        options = row.kind.options.items() if isinstance(row.kind, Choice) else ()
        raw = next((value for value, label in options if label == text), None)
        raw = self._preferences.notation.stored(text.strip(), row.kind) if raw is None else raw
        if row.end is None:
            return raw
        usual = followed if isinstance(followed, list) and len(followed) == 2 else ["", ""]
        ends = list(typed if isinstance(typed, list) and len(typed) == 2 else usual)
        ends[row.end] = usual[row.end] if raw is None else raw
        return None if ends == usual else ends

    def _own(self, row: Row, column: int) -> str:
        if not column:
            typed = self._document.entries.get(row.key) if row.key in FIELDS else None
            return DESIGN_CASE if row.key == NAME else self._shown(row, typed)
        raw = self.cases[column - 1].values.get(row.key)
        if row.end is not None and row.part_of(raw) == row.part_of(self._document.value(row.key)):
            return ""
        return FREE if raw == "" and row.key != NAME else self._shown(row, raw)

    def _followed(self, row: Row, column: int) -> str:
        """The value in use: from that case's own heat balance, or else Design's."""
        document, case = self._document, self._document.examination.case
        if row.key == HOURS:
            spent = sum(each.hours for each in case.operating_cases) if case else 0
            return "0" if column else f"{case.costs.hours_per_year - spent:g}" if case else ""
        name = self.cases[column - 1].name.strip() if column else None
        value = (document.supplied if name is None else self._supplied.get(name, {})).get(row.key)
        if isinstance(value, float) and isinstance(row.kind, Quantity):
            return self._preferences.notation.number(row.kind.dimension(value), 4)
        return self._shown(row, document.value(row.key)) if row.key in FIELDS else ""

    def _shown(self, row: Row, raw: object) -> str:
        if isinstance(row.kind, HeatCurveRows) and isinstance(raw, list):
            return f"{len(raw)} points"
        try:
            if isinstance(row.kind, Choice) and raw is not None:
                return row.kind.options[row.kind.read(raw)]
        except BadValueError:
            pass
        return self._preferences.notation.shown(row.part_of(raw), row.kind)
