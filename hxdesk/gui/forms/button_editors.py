"""The editors that have a button for a list or a table, and which editor a field gets."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QAction, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QMenu

from hxdesk.gui.forms.composition_dialog import CompositionDialog
from hxdesk.gui.forms.editors import ChoiceEditor, Editor, LineEditor, Slot, TextEditor
from hxdesk.gui.icons import icon
from hxdesk.gui.menus import add_action
from hxdesk.gui.preferences import Preferences
from hxdesk.model.fields import full_label
from hxdesk.model.fields.heat_curve_rows import HeatCurveRows
from hxdesk.model.fluids.composition import Components
from hxdesk.model.fluids.index import substance
from hxdesk.model.fluids.names import BLANK_STRENGTH, FluidName, known_name, matching_names
from hxdesk.model.kinds import Choice, Kind, Property, Quantity, Text
from hxdesk.model.reference import FOULING
from hxdesk.units.dimensions import RESISTANCE

_LIST_WIDTH = 32  # characters


class _WithButton(LineEditor):
    """The button stands inside the field, and the Down key presses it."""

    def __init__(self, slot: Slot, preferences: Preferences, picture: str, label: str) -> None:
        super().__init__(slot, preferences)
        self.button = QAction(icon(picture), label, self)
        self.addAction(self.button, QLineEdit.ActionPosition.TrailingPosition)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down:
            self.button.trigger()
        else:
            super().keyPressEvent(event)


class FluidEditor(_WithButton):
    """Typing narrows the list, by name, formula or synonym. Nothing is chosen unasked."""

    def __init__(self, slot: Slot, preferences: Preferences) -> None:
        super().__init__(slot, preferences, "down", "List the fluids")
        self.names = QStringListModel(self)
        self.chooser = QCompleter(self.names, self)
        self.chooser.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.chooser.setMaxVisibleItems(16)
        self.chooser.setWidget(self)
        self.chooser.activated.connect(self._choose)
        self.textEdited.connect(lambda text: self._offer(matching_names(text) if text else []))
        self.button.triggered.connect(lambda: self._offer(matching_names("")))

    def refresh(self) -> None:
        super().refresh()
        self.setPlaceholderText("Search…")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.chooser.popup()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and popup and popup.isVisible():
            event.ignore()  # it is the list's
        else:
            super().keyPressEvent(event)

    def _offer(self, names: list[str]) -> None:
        self.names.setStringList(names)
        area = self.rect()
        area.setWidth(max(area.width(), _LIST_WIDTH * self.fontMetrics().averageCharWidth()))
        self.chooser.complete(area)
        if popup := self.chooser.popup():
            popup.selectionModel().clear()
            popup.setVisible(bool(names))

    def _choose(self, name: str) -> None:
        self.slot.write(name)
        self.setFocus()
        if BLANK_STRENGTH in name:
            self.setSelection(name.index(BLANK_STRENGTH), 1)


class CompositionEditor(_WithButton):
    def __init__(self, slot: Slot, preferences: Preferences) -> None:
        super().__init__(slot, preferences, "table", "Edit as a table")
        self.button.triggered.connect(self._open_table)

    def refresh(self) -> None:
        super().refresh()
        self.setPlaceholderText("Typical" if self._typical() else "CH4 90 %; …")

    def _typical(self) -> dict[str, str]:
        role = self.slot.key.partition(".")[0]
        name = known_name(self.slot.document.entries.get(f"{role}.fluid", ""))
        shares = substance(name).composition if name else {}
        return {part: f"{share:g} %" for part, share in shares.items()}

    def _open_table(self) -> None:
        typed = self._preferences.notation.stored(self.text(), self.slot.kind)
        if isinstance(typed, str):  # nothing that was typed is lost
            typed = dict.fromkeys(typed.split(";"), "")
        dialog = CompositionDialog(typed or self._typical(), self)
        dialog.accepted.connect(lambda: self.slot.write(dialog.composition() or None))
        dialog.open()


class FoulingEditor(_WithButton):
    def __init__(self, slot: Slot, preferences: Preferences) -> None:
        super().__init__(slot, preferences, "down", "Typical fouling")
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._list)
        self.button.triggered.connect(
            lambda: self.menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        )

    def _list(self) -> None:
        self.menu.clear()
        for name, raw in FOULING.items():
            value = self._preferences.notation.shown(raw, self.slot.kind)
            add_action(self.menu, f"{name}\t{value}", partial(self.slot.write, raw))


class PropertyEditor(_WithButton):
    def __init__(self, slot: Slot, preferences: Preferences) -> None:
        super().__init__(slot, preferences, "curve", "Give it at several temperatures")
        self.button.triggered.connect(self._open_table)

    def _open_table(self) -> None:
        from hxdesk.gui.forms.pairs_dialog import PairsDialog  # its plot is slow to import

        PairsDialog(self.slot, self._preferences.notation, self).open()


class CurveEditor(_WithButton):
    def __init__(self, slot: Slot, preferences: Preferences) -> None:
        super().__init__(slot, preferences, "curve", "Paste, import or edit the curve")
        self.setReadOnly(True)
        self.button.triggered.connect(self._open_table)

    def refresh(self) -> None:
        rows = self.slot.typed
        self.setText(f"{len(rows)} points" if isinstance(rows, list) else str(rows or ""))
        self.setPlaceholderText("Paste…")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.button.trigger()

    def _open_table(self) -> None:
        from hxdesk.gui.forms.curve_dialog import CurveDialog  # its plot is slow to import

        document, key = self.slot.document, self.slot.key
        dialog = CurveDialog(key, document.entries, self._preferences, self)
        dialog.written.connect(lambda changes: document.edit(changes, f"edit of {full_label(key)}"))
        dialog.open()


_BY_KIND: dict[type[Kind], Callable[[Slot, Preferences], Editor]] = {
    FluidName: FluidEditor,
    Components: CompositionEditor,
    Property: PropertyEditor,
    HeatCurveRows: CurveEditor,
}


def editor_for(slot: Slot, preferences: Preferences) -> Editor:
    kind = slot.kind
    if isinstance(kind, Choice):
        return ChoiceEditor(slot)
    if isinstance(kind, Text) and kind.multiline:
        return TextEditor(slot)
    if isinstance(kind, Quantity) and kind.dimension is RESISTANCE:
        return FoulingEditor(slot, preferences)
    return _BY_KIND.get(type(kind), LineEditor)(slot, preferences)
