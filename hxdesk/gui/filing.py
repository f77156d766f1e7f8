"""Opening, saving and exporting, with their questions and messages."""

import contextlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow, QWidget

from hxdesk.errors import HxdeskError
from hxdesk.files.case_file import read_entries, write_case
from hxdesk.gui import dialogs
from hxdesk.gui.dialogs import Button
from hxdesk.gui.document import BLANK, Editable
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.progress import patiently
from hxdesk.locations import EXAMPLES
from hxdesk.model.case import Entries


@contextlib.contextmanager
def reporting_errors(parent: QWidget) -> Iterator[None]:
    try:
        yield
    except HxdeskError as error:
        dialogs.show_error(parent, error)


class Filing:
    """For case files; a subclass serves another kind."""

    kinds = "hxdesk cases (*.toml)"
    blank = BLANK

    def __init__(self, window: QMainWindow, document: Editable, preferences: Preferences) -> None:
        self.window, self.document, self.preferences = window, document, preferences

    def read(self, path: Path, code_page: str | None = None) -> tuple[Entries, str]:
        return read_entries(path, code_page)

    def write(self, path: Path) -> str:
        return write_case(path, self.document.entries, self.document.source)

    def new(self) -> None:
        if self.may_discard():
            self.document.load(self.blank)

    def open(self, path: Path) -> bool:
        with reporting_errors(self.window):
            reading = partial(patiently, self.window, f"Reading {path.name}")
            reading(partial(self.read, path))  # a file that cannot be opened costs no question
            code_page = dialogs.code_page_of(self.window, path)
            if code_page is not None and self.may_discard():
                shipped = path.resolve().is_relative_to(EXAMPLES)
                content = reading(partial(self.read, path, code_page))
                self.document.load(*content, None if shipped else path.absolute())
                if not shipped:
                    self.preferences.add_recent(path)
                return True
        return False

    def save(self) -> bool:
        if self.document.keeper:
            return self.document.keeper()
        return self.save_to(self.document.path) if self.document.path else self.save_as()

    def save_as(self) -> bool:
        path = dialogs.file_to_write(self.window, self.preferences, "Save", self.kinds, self.stem)
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        with reporting_errors(self.window):
            self.document.source, self.document.path = self.write(path), path
            self.document.undo.setClean()
            self.document.changed.emit()
            self.preferences.add_recent(path)
            self.window.statusBar().showMessage(f"Saved {path}")
            return True
        return False

    def may_discard(self) -> bool:
        if not self.document.modified:
            return True
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = dialogs.ask(self.window, f"Save the changes to {self.document.name}?", buttons)
        return self.save() if answer == Button.Save else answer == Button.Discard

    @property
    def stem(self) -> str:
        return self.document.path.stem if self.document.path else self.document.name
