"""The actions that take a window's report to a file or a printer."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import shiboken6
from PySide6.QtCore import QTimer
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewDialog, QPrintPreviewWidget
from PySide6.QtWidgets import QMainWindow, QMenu

from hxdesk.files.atomic import write_own_file
from hxdesk.gui import dialogs
from hxdesk.gui.filing import reporting_errors
from hxdesk.gui.menus import Key, add_action, add_preference
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.progress import patiently, run_with_progress
from hxdesk.locations import user_folder
from hxdesk.optimise.monitor import Monitor
from hxdesk.report.export import read_logo, write_dxf, write_pdf, write_workbook
from hxdesk.report.painting.pages import page_size, paint_pages, picture
from hxdesk.report.sheet import Sheet


class Exports:
    """`stem` proposes a file's name."""

    def __init__(
        self,
        window: QMainWindow,
        menu: QMenu,
        preferences: Preferences,
        sheet: Callable[[], Sheet],
        stem: Callable[[], str],
    ) -> None:
        self._window, self._preferences, self._make_sheet, self._stem = (
            window,
            preferences,
            sheet,
            stem,
        )
        self.pdf = add_action(
            menu, "&Export PDF…", lambda: self._export("PDF (*.pdf)", write_pdf), "Ctrl+E"
        )
        self.workbook = add_action(
            menu, "Export &workbook…", lambda: self._export("Workbook (*.xlsx)", write_workbook)
        )
        self.dxf = add_action(
            menu, "Export drawings as D&XF…", lambda: self._export("DXF (*.dxf)", write_dxf)
        )
        self.preview = add_action(menu, "Print pre&view…", self._preview)
        self.printing = add_action(menu, "&Print…", self._print, Key.Print)
        self.sheet_only = menu.addAction("Sheet only, for a ven&dor")
        self.sheet_only.setCheckable(True)
        self.sheet_only.setStatusTip("Exports and prints leave out costs, search and calculation.")
        add_preference(menu, "paper", preferences)
        self.logo = menu.addMenu("&Logo")
        add_action(self.logo, "Choose…", self._choose_logo)
        remove = add_action(self.logo, "Remove", lambda: _logo_path().unlink(missing_ok=True))
        self.logo.aboutToShow.connect(lambda: remove.setEnabled(_logo_path().exists()))

    def set_enabled(self, enabled: bool) -> None:
        for action in (self.pdf, self.workbook, self.dxf, self.preview, self.printing):
            action.setEnabled(enabled)

    def _sheet(self) -> Sheet:
        logo = read_logo(_logo_path()) if _logo_path().exists() else None
        sheet = patiently(self._window, "Laying out the report", self._make_sheet)
        return replace(sheet, logo=logo, sheet_only=self.sheet_only.isChecked())

    def _export(self, kinds: str, write: Callable[[Sheet, Path, str, Monitor], list[str]]) -> None:
        with reporting_errors(self._window):
            sheet, preferences = self._sheet(), self._preferences
            if path := dialogs.file_to_write(
                self._window, preferences, "Export", kinds, self._stem()
            ):
                work = partial(write, sheet, path, preferences.choice("paper"))
                warnings = run_with_progress(self._window, f"Writing {path.name}", work)
                stopped = f"Stopped; nothing was written to {path}"
                self._conclude(warnings, f"Wrote {path}", stopped)

    def _conclude(self, warnings: list[str] | None, done: str, stopped: str) -> None:
        self._window.statusBar().showMessage(stopped if warnings is None else done)
        if warnings:
            dialogs.tell(self._window, "\n\n".join([f"{done}.", *warnings]))

    def _printer(self, sheet: Sheet) -> QPrinter:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(page_size(self._preferences.choice("paper")))
        printer.setFullPage(True)
        printer.setDocName(sheet.title)
        return printer

    def _preview(self) -> None:
        with reporting_errors(self._window):
            sheet = self._sheet()
            printer = self._printer(sheet)
            dialog = QPrintPreviewDialog(printer, self._window)
            dialog.paintRequested.connect(partial(self._paint, sheet, dialog))
            dialog.resize(self._window.size() * 0.9)
            dialog.exec()
            shiboken6.delete(dialog)  # before its printer

    def _print(self) -> None:
        with reporting_errors(self._window):
            sheet = self._sheet()
            printer = self._printer(sheet)
            dialog = QPrintDialog(printer, self._window)
            dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
            accepted = dialog.exec()
            shiboken6.delete(dialog)
            if accepted:
                work = partial(paint_pages, sheet, printer)
                warnings = run_with_progress(self._window, "Printing", work)
                self._conclude(warnings, "Sent to the printer", "Printing was stopped")

    def _paint(self, sheet: Sheet, preview: QPrintPreviewDialog, printer: QPrinter) -> None:
        """For the preview, and again for its own Print button."""
        parent = preview if preview.isVisible() else self._window
        pages = preview.findChild(QPrintPreviewWidget)
        assert pages is not None
        pages.setUpdatesEnabled(False)  # Qt frees the old pages as soon as painting begins
        with reporting_errors(parent):
            work = partial(paint_pages, sheet, printer)
            if run_with_progress(parent, "Painting the pages", work) is None:
                QTimer.singleShot(0, preview, preview.reject)  # it may not be open yet
        pages.setUpdatesEnabled(True)

    def _choose_logo(self) -> None:
        kinds = "Pictures (*.png *.jpg *.jpeg *.bmp)"
        for path in dialogs.files_to_open(self._window, self._preferences, "Logo", kinds):
            with reporting_errors(self._window):
                picture(content := read_logo(path))
                write_own_file(_logo_path(), content)
                self._window.statusBar().showMessage("The logo is now on every datasheet.")


def _logo_path() -> Path:
    return user_folder() / "logo"
