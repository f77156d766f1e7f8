"""The case window's companion: the equipment list."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QWidget

from hxdesk.gui import dialogs
from hxdesk.gui.filing import Filing
from hxdesk.gui.recovery import abandoned
from hxdesk.gui.session import Session
from hxdesk.model.case import Entries

if TYPE_CHECKING:
    from hxdesk.gui.equipment.window import ListWindow


class Companions(QObject):
    field_wanted = Signal(str)

    def __init__(self, window: QMainWindow, session: Session, filing: Filing) -> None:
        super().__init__(window)
        self._window, self._session, self._filing = window, session, filing
        self.list: ListWindow | None = None
        self.back = QAction("Back to the list", window, visible=False)
        self.back.triggered.connect(lambda: self.show_list())

    def show_list(self, path: Path | None = None) -> "ListWindow":
        if self.list is None:
            self.list = self._new_list()
        self.back.setVisible(True)
        _bring_forward(self.list)
        if path is not None:
            self.list.open(path)
        return self.list

    def _new_list(self) -> "ListWindow":
        from hxdesk.gui.equipment.link import Link  # the first paint must not wait for these
        from hxdesk.gui.equipment.window import ListWindow

        window = ListWindow(self._session.preferences, self._open_case)
        window.resize(self._window.size())
        self._window.destroyed.connect(window.deleteLater)
        self._link = Link(window, self._session)
        window.page.opened.connect(self._open_service)
        window.sources.begun.connect(self._open_service)
        window.closed.connect(self._follow_closing)
        return window

    def takes(self, path: Path) -> bool:
        return dialogs.is_table(path) or dialogs.is_list(self._window, path)

    @property
    def is_shown(self) -> bool:
        return self.list is not None and self.list.isVisible()

    def offer_recovery(self) -> None:
        if abandoned("plant"):
            window = self.show_list()
            if not window.autosave.offer_recovery(window):
                window.close()

    def close(self) -> bool:
        if self.list is not None and not self.list.close():
            return False
        if self.list is not None:
            self.list.autosave.close()
        return True

    def _open_case(self) -> Entries | None:
        entries = self._session.document.entries
        return entries if entries.keys() - {"format", "method"} else None

    def _open_service(self, place: int, field: str) -> None:
        assert self.list is not None
        if lost := self.list.document.members[place].lost:
            dialogs.tell(self.list, lost)
            return
        _bring_forward(self._window)
        if self._filing.may_discard():
            self._link.open(place)
            if field:
                self.field_wanted.emit(field)

    def _follow_closing(self) -> None:
        self.back.setVisible(False)
        self._window.show()


def _bring_forward(window: QWidget) -> None:
    window.showNormal() if window.isMinimized() else window.show()
    window.raise_()
    window.activateWindow()
