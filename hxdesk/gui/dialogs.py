"""Messages and file dialogs."""

import logging
import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from hxdesk.errors import HxdeskError, InputError, OutputError
from hxdesk.files.code_pages import PAGES
from hxdesk.files.names import check_output, safe_stem
from hxdesk.files.plant_file import is_plant_file
from hxdesk.files.text import doubtful_code_page
from hxdesk.gui.log import log_path
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.progress import patiently
from hxdesk.model.fields import full_label

Button = QMessageBox.StandardButton
_MOST_LINES = 12
TABLES_TO_READ = "Tables (*.xlsx *.csv *.txt)"
ANY_TO_READ = "Cases, lists and spreadsheets (*.toml *.xlsx *.csv)"
TABLES_TO_WRITE = "Workbook (*.xlsx);;CSV (*.csv)"


def ask(
    parent: QWidget | None,
    text: str,
    buttons: Button = Button.Ok,
    icon: QMessageBox.Icon = QMessageBox.Icon.Question,
) -> Button:
    box = QMessageBox(icon, "hxdesk", text, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def tell(parent: QWidget | None, text: str) -> None:
    ask(parent, text, icon=QMessageBox.Icon.Warning)


def show_error(parent: QWidget | None, error: BaseException) -> None:
    if isinstance(error, InputError):
        lines = [f"{full_label(fault.field)}: {fault.message}" for fault in error.problems]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES:] = [f"and {len(lines) - _MOST_LINES} more"]
        tell(parent, "\n".join(lines))
    elif isinstance(error, HxdeskError):
        tell(parent, str(error))
    else:
        logging.getLogger("hxdesk").error("Unexpected error", exc_info=error)
        tell(
            parent,
            f"hxdesk met an unexpected error: {type(error).__name__}: {error}\n\n"
            f"Your case is still open. The details are in\n{log_path()}",
        )


def is_table(path: Path) -> bool:
    return path.suffix.lower() in (".xlsx", ".csv", ".xls", ".xlsb", ".ods")


def is_list(parent: QWidget, path: Path) -> bool:
    return patiently(parent, f"Reading {path.name}", partial(is_plant_file, path))


def files_to_open(
    parent: QWidget, preferences: Preferences, title: str, kinds: str, *, several: bool = False
) -> list[Path]:
    dialog = QFileDialog(parent, title, preferences.text("folder") or str(Path.home()), kinds)
    modes = QFileDialog.FileMode
    dialog.setFileMode(modes.ExistingFiles if several else modes.ExistingFile)
    return _chosen(dialog, preferences)


def file_to_write(
    parent: QWidget, preferences: Preferences, title: str, kinds: str, name: str
) -> Path | None:
    """`kinds` is a Qt filter; a name typed with no ending gets that of the chosen kind."""
    dialog = QFileDialog(parent, title, preferences.text("folder") or str(Path.home()), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(_ending(kind)))
    dialog.setDefaultSuffix(_ending(kinds))
    dialog.selectFile(safe_stem(name, " "))
    for path in _chosen(dialog, preferences):
        try:
            if f"*{path.suffix.lower()}" not in re.findall(r"\*\.\w+", kinds):
                check_output(path, f".{_ending(kinds)}")
        except OutputError as error:
            show_error(parent, error)
        else:
            return path
    return None


def code_page_of(parent: QWidget, path: Path) -> str | None:
    """Asks where it is in doubt. "" is for no need, and None for Cancel."""
    doubt = doubtful_code_page(path)
    if doubt is None:
        return ""
    pages = {f"{words}  ({PAGES[page][0]})": page for page, words in doubt.samples.items()}
    question = f"{path.name} does not say which alphabet it is in. Which of these reads right?"
    answer, accepted = QInputDialog.getItem(parent, "hxdesk", question, list(pages), 0, False)
    return pages[answer] if accepted else None


def _ending(kinds: str) -> str:
    return str(re.findall(r"\*\.(\w+)", kinds)[0])


def _chosen(dialog: QFileDialog, preferences: Preferences) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        preferences.remember("folder", str(paths[0].parent))
    return paths
