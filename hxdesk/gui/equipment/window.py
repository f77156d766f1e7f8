"""The window of the equipment list."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QComboBox, QLabel, QMainWindow, QMenu, QSizePolicy, QToolButton

from hxdesk.errors import InputError, problem
from hxdesk.gui import dialogs, manual
from hxdesk.gui.equipment.designs import Designs, State
from hxdesk.gui.equipment.document import ListDocument, ListFiling
from hxdesk.gui.equipment.page import ListPage
from hxdesk.gui.equipment.sources import Sources
from hxdesk.gui.equipment.wording import fault_text
from hxdesk.gui.exports import Exports
from hxdesk.gui.help import Help, show_guide
from hxdesk.gui.icons import icon
from hxdesk.gui.menus import Key, add_action, add_preference, add_undo
from hxdesk.gui.preferences import CHOICES, Preferences
from hxdesk.gui.recovery import Autosave
from hxdesk.gui.status import Status
from hxdesk.gui.theme import apply_theme
from hxdesk.gui.widgets import row
from hxdesk.model.case import Entries
from hxdesk.model.objectives import objective_dimension
from hxdesk.report.batch import batch_sheet
from hxdesk.report.plant import plant_sheet
from hxdesk.report.sheet import Sheet
from hxdesk.studies.batch import Item, worst_status
from hxdesk.units.dimensions import AREA, Dimension
from hxdesk.units.systems import SYSTEMS, described

_ICONS = QSize(20, 20)


class ListWindow(QMainWindow):
    """`open_case` gives the entries of the case window, if it has any."""

    closed = Signal()

    def __init__(self, preferences: Preferences, open_case: Callable[[], Entries | None]) -> None:
        super().__init__()  # with a parent, it would always cover the case window
        self._preferences = preferences
        self.document = ListDocument(self)
        self.designs = Designs(self.document)
        self.runner = self.designs.runner
        self.filing = ListFiling(self, self.document, preferences)
        self.autosave = Autosave(self.document, "plant")
        self.sources = Sources(self, self.document, preferences, open_case)
        self.page = ListPage(self.document, self.designs, self.sources, preferences)
        self.setCentralWidget(self.page)
        self.setStatusBar(Status(self.runner, preferences, self._objective))
        self.setAcceptDrops(True)
        self._add_file_menu(self.menuBar().addMenu("&File"))
        self._add_edit_menu(self.menuBar().addMenu("&Edit"))
        self.menuBar().addMenu(self.sources.menu)
        run = self.menuBar().addMenu("&Run")
        self.run_action = add_action(run, "&Design all", self.design_all, "F5")
        self.stop_action = add_action(run, "&Stop", self.runner.stop, "Esc")
        view = self.menuBar().addMenu("&View")
        for name in ("units", "theme"):
            add_preference(view, name, preferences)
        self._add_sort_menu(view.addMenu("&Sort by"))
        helping = self.menuBar().addMenu("&Help")
        self._help = add_action(helping, "&Help", self._show_help, "F1")
        self._add_tool_bar()
        self.runner.failed.connect(lambda error: dialogs.show_error(self, error))
        for signal in (self.designs.changed, self.page.table.chosen, preferences.changed):
            signal.connect(self._refresh)
        self.document.changed.emit()

    def _add_file_menu(self, menu: QMenu) -> None:
        filing = self.filing
        self._files = {
            "new": add_action(menu, "&New list", filing.new, Key.New),
            "open": add_action(menu, "&Open…", self._choose_and_open, Key.Open),
            "save": add_action(menu, "&Save", filing.save, Key.Save),
        }
        add_action(menu, "Save &as…", filing.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.exports = Exports(self, menu, self._preferences, self._sheet, lambda: filing.stem)
        menu.addSeparator()
        add_action(menu, "&Close", self.close, Key.Close)

    def _add_edit_menu(self, menu: QMenu) -> None:
        table = self.page.table
        add_undo(menu, self.document.undo)
        menu.addSeparator()
        self._of_a_row = [
            add_action(menu, "&Open the service", self.page.open_selected),
            add_action(menu, "Change the &tag", table.edit_tag, "F2"),
            add_action(menu, "Re&move", self._remove, Key.Delete),
        ]
        for action in self._of_a_row:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        table.addActions(self._of_a_row)
        table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def _add_sort_menu(self, menu: QMenu) -> None:
        """For the keyboard, which cannot reach a heading."""
        table = self.page.table

        def fill() -> None:
            menu.clear()
            for place, heading in enumerate(table.headings):
                menu.addAction(heading.split("\n")[0]).setData(place)

        menu.aboutToShow.connect(fill)
        menu.triggered.connect(lambda action: table.sort_by(action.data()))

    def _add_tool_bar(self) -> None:
        bar = self.addToolBar("Main")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(_ICONS)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

        def add(**actions: QAction) -> None:
            for name, action in actions.items():
                action.setIcon(icon(name))
                bar.addAction(action)

        add(**self._files)
        bar.addSeparator()
        adding = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        adding.setMenu(self.sources.menu)
        adding.setIcon(icon("add"))
        adding.setText("Add ▾")
        adding.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        adding.setToolButtonStyle(bar.toolButtonStyle())
        bar.addWidget(adding)
        add(exchanger=self._of_a_row[0], remove=self._of_a_row[-1])
        bar.addSeparator()
        self.run_action.setIconText("▶ Design all (F5)")
        bar.addAction(self.run_action)
        bar.widgetForAction(self.run_action).setObjectName("primary")
        add(stop=self.stop_action)
        bar.addSeparator()
        self.exports.pdf.setIconText("Report")
        self.exports.workbook.setIconText("Workbook")
        add(datasheet=self.exports.pdf, table=self.exports.workbook)
        self.units_box = QComboBox()
        self.units_box.addItems([described(system) for system in SYSTEMS.values()])
        self.units_box.setAccessibleName("Units")
        self.units_box.activated.connect(
            lambda n: self._preferences.set("units", CHOICES["units"][n])
        )
        spare = row(None, QLabel("Units"), self.units_box)
        spare.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(spare)
        add(help=self._help)
        for action in (*self._files.values(), self._help):
            action.setPriority(QAction.Priority.LowPriority)  # its icon alone

    def open(self, path: Path) -> None:
        """A list replaces this one; a spreadsheet or a case joins it."""
        if dialogs.is_table(path):
            self.sources.add_table(path)
        elif dialogs.is_list(self, path):
            self.filing.open(path)
        else:
            self.sources.add_cases([path])

    def _choose_and_open(self) -> None:
        for path in dialogs.files_to_open(self, self._preferences, "Open", dialogs.ANY_TO_READ):
            self.open(path)

    def design_all(self) -> None:
        self.document.read_files_again()
        if problems := self.document.layout.problems:
            dialogs.show_error(self, InputError(problems))
        else:
            self.designs.design(self._preferences.system)

    def _show_help(self) -> None:
        show_guide(self)
        for each in self.findChildren(Help):
            each.show_page(manual.GUIDE, "A list of services")

    def _remove(self) -> None:
        self.document.remove("services", self.page.table.selected)

    def _items(self) -> list[Item]:
        system = self._preferences.system
        return [
            Item(
                each.member.tag,
                each.member.entries,
                tuple(problem("not designed", "{}", fault_text(f, system)) for f in each.faults),
                each.result if each.state is State.DONE else None,
            )
            for each in self.designs.rows
        ]

    def _sheet(self) -> Sheet:
        items, system = self._items(), self._preferences.system
        title = self.document.layout.title or self.filing.stem
        if (plant := self.designs.plant) is None:
            return batch_sheet(title, items, self.sources.ignored, system)
        chosen = {i.tag: i.result for i in items if i.result and i.tag in plant.services}
        named = replace(plant, plant=replace(plant.plant, title=title), services=chosen)
        return plant_sheet(named, system)

    def _objective(self) -> Dimension:
        cases = (each.result.case for each in self.designs.rows if each.result)
        return next(map(objective_dimension, cases), AREA)

    def _refresh(self) -> None:
        document, designs, busy = self.document, self.designs, self.runner.busy
        apply_theme(self._preferences.choice("theme"), self)
        states, plant = {each.state for each in designs.rows}, designs.plant
        is_current = State.DONE in states and State.STALE not in states
        is_current = plant is not None if document.is_plant else is_current
        status = plant.status if plant else worst_status(self._items())
        state = f" — {status}" if is_current and not busy and State.WAITING not in states else ""
        self.setWindowTitle(f"{document.name}{'*' * document.modified}{state} — hxdesk list")
        self.run_action.setEnabled(bool(states) and not busy)
        self.stop_action.setEnabled(busy)
        self.exports.set_enabled(is_current and not (busy or designs.checker.busy))
        for action in self._of_a_row:
            action.setEnabled(bool(self.page.table.selected))
        self.units_box.setCurrentIndex(CHOICES["units"].index(self._preferences.choice("units")))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.document.end_typing()
            self.document.read_files_again()  # one may have been saved meanwhile
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        for url in event.mimeData().urls():
            if url.isLocalFile():
                self.open(Path(url.toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.filing.may_discard():
            event.ignore()
            return
        self.designs.shut_down()
        self.document.load(self.filing.blank)
        self.autosave.write()
        self.closed.emit()
        event.accept()
