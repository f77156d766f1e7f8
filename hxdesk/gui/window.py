"""The main window."""

from pathlib import Path

from PySide6.QtCore import QMargins, QSize, Qt
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLabel,
    QMainWindow,
    QMenu,
    QSizePolicy,
    QSplitter,
    QStackedWidget,
)

from hxdesk.files.examples import COLUMN_EXAMPLE, PLANT_EXAMPLE, examples
from hxdesk.gui import dialogs
from hxdesk.gui.companions import Companions
from hxdesk.gui.exports import Exports
from hxdesk.gui.filing import Filing
from hxdesk.gui.help import show_about, show_guide
from hxdesk.gui.icons import icon
from hxdesk.gui.inputs import Inputs
from hxdesk.gui.menus import Key, add_action, add_choices, add_files, add_preference, add_undo
from hxdesk.gui.outputs import Outputs
from hxdesk.gui.preferences import CHOICES, Preferences
from hxdesk.gui.recovery import Autosave
from hxdesk.gui.session import Session
from hxdesk.gui.start import Start, StartPage
from hxdesk.gui.status import Status
from hxdesk.gui.theme import apply_theme, prepare_fonts
from hxdesk.gui.widgets import Segments, row
from hxdesk.model.case import Mode
from hxdesk.model.objectives import objective_dimension
from hxdesk.optimise.engines import ENGINES
from hxdesk.report.datasheet import datasheet
from hxdesk.report.sheet import Sheet
from hxdesk.units.dimensions import AREA, Dimension
from hxdesk.units.systems import SYSTEMS, described

_FRAME, _ROOMY = QMargins(0, 30, 0, 0), QSize(1440, 900)
_ICONS = QSize(20, 20)
_MODES = {mode.value.title(): mode for mode in Mode}
_QUESTIONS = {
    "Design": "Which exchanger is best?",
    "Rate": "Does this exchanger do the duty?",
    "Simulate": "Which outlets does this exchanger give?",
}


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        prepare_fonts()
        self.preferences = Preferences(self)
        self._follow_theme()
        self.preferences.changed.connect(self._follow_theme)  # before the widgets that use it
        self.session = Session(self.preferences, self)
        self.document, self.runner = self.session.document, self.session.runner
        self.filing = Filing(self, self.document, self.preferences)
        self.autosave = Autosave(self.document, "case")
        self.companions = Companions(self, self.session, self.filing)
        self.start = StartPage(self.preferences)
        self.inputs = Inputs(self.document, self.preferences)
        self.outputs = Outputs(self.session)
        self._splitter = QSplitter(childrenCollapsible=False, handleWidth=1)
        self._splitter.addWidget(self.inputs)
        self._splitter.addWidget(self.outputs)
        self._splitter.setStretchFactor(1, 1)
        self._places = QStackedWidget()
        self._places.addWidget(self.start)
        self._places.addWidget(self._splitter)
        self.setCentralWidget(self._places)
        self.setStatusBar(Status(self.runner, self.preferences, self._objective))
        self.setAcceptDrops(True)
        self._has_case = False
        self._add_file_menu(self.menuBar().addMenu("&File"))
        add_undo(self.menuBar().addMenu("&Edit"), self.document.undo)
        self._add_run_menu(self.menuBar().addMenu("&Run"))
        self._add_list_menu(self.menuBar().addMenu("&List"))
        self._add_view_menu(self.menuBar().addMenu("&View"))
        self._add_help_menu(self.menuBar().addMenu("&Help"))
        self._add_tool_bar()
        self._restore_layout()
        self._connect()
        self._refresh()
        self.start.setFocus()

    def _connect(self) -> None:
        self.start.started.connect(self._begin)
        self.start.opened.connect(self.open)
        self.start.list_wanted.connect(self.companions.show_list)
        self.companions.field_wanted.connect(self.inputs.reveal)
        self.document.replaced.connect(self._show_case)
        self.inputs.remedied.connect(self.session.apply)
        self.outputs.summary.field_wanted.connect(self.inputs.reveal)
        self.session.refused.connect(self.inputs.reveal_first_problem)
        self.session.result_changed.connect(self._announce_result)
        others = self.session.adviser, self.session.checker, self.inputs.cases.runner
        for worker in (self.runner, *others, self.document):
            worker.failed.connect(lambda error: dialogs.show_error(self, error))
        for signal in (
            self.document.changed,
            self.document.undo.cleanChanged,
            self.session.result_changed,
            self.session.selection_changed,
            self.runner.busy_changed,
            self.session.adviser.busy_changed,
            self.session.checker.busy_changed,
            self.preferences.changed,
            self._places.currentChanged,
        ):
            signal.connect(self._refresh)

    def _add_file_menu(self, menu: QMenu) -> None:
        filing = self.filing
        self.new_action = add_action(menu, "&New…", self._show_start, Key.New)
        self.open_action = add_action(menu, "&Open…", self._choose_and_open, Key.Open)
        self.recent_menu = menu.addMenu("Open &recent")
        add_files(
            self.recent_menu, lambda: [(str(p), p) for p in self.preferences.recent], self.open
        )
        self.examples_menu = menu.addMenu("E&xamples")
        add_files(self.examples_menu, examples, self.open)
        self.save_action = add_action(menu, "&Save", filing.save, Key.Save)
        self.save_as_action = add_action(menu, "Save &as…", filing.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.exports = Exports(self, menu, self.preferences, self._datasheet, lambda: filing.stem)
        menu.addSeparator()
        add_action(menu, "&Quit", self.close, "Ctrl+Q")

    def _add_run_menu(self, menu: QMenu) -> None:
        self.run_action = add_action(menu, "Design", self.session.calculate, "F5")
        self.stop_action = add_action(menu, "&Stop", self.session.stop, "Esc")
        self.live_action = menu.addAction("&Live design")
        self.live_action.setCheckable(True)
        self.live_action.setShortcut("F7")
        self.live_action.setToolTip("Design again after each edit")
        self.live_action.toggled.connect(self.session.set_live)
        self.rate_action = add_action(menu, "Take to &rating", self._take_to_rating, "F6")
        self.bundle_action = add_action(
            menu, "New &bundle for this shell", self._design_bundle, "F8"
        )
        add_choices(
            menu.addMenu("&Engine"),
            ENGINES,
            lambda: self.session.engine,
            lambda engine: setattr(self.session, "engine", engine),
        )

    def _add_list_menu(self, menu: QMenu) -> None:
        self.list_menu, show = menu, self.companions.show_list
        add_action(menu, "&Equipment list", show, "Ctrl+L")
        add_action(menu, "Example: a &column's four exchangers", lambda: show(COLUMN_EXAMPLE))
        add_action(menu, "Example: the &article's ten", lambda: show(PLANT_EXAMPLE), "Ctrl+Shift+L")

    def _add_view_menu(self, menu: QMenu) -> None:
        add_preference(menu, "units", self.preferences)
        add_preference(menu, "theme", self.preferences)

    def _add_help_menu(self, menu: QMenu) -> None:
        self.help_action = add_action(
            menu, "&Help", lambda: show_guide(self, self.inputs.focused_key), "F1"
        )
        add_action(menu, "&User guide", lambda: show_guide(self))
        add_action(menu, "&About hxdesk", lambda: show_about(self))

    def _add_tool_bar(self) -> None:
        self.modes, self.units_box = Segments(_MODES), QComboBox()
        self.modes.chosen.connect(self._choose_mode)
        for name, question in _QUESTIONS.items():
            self.modes.buttons[name].setToolTip(question)
        self.units_box.addItems([described(system) for system in SYSTEMS.values()])
        self.units_box.setAccessibleName("Units")
        self.units_box.activated.connect(
            lambda n: self.preferences.set("units", CHOICES["units"][n])
        )
        self.exports.pdf.setIconText("Datasheet")
        self.back_action = QAction("Back to the case", self)
        self.back_action.triggered.connect(self._show_case)
        bar = self.addToolBar("Main")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(_ICONS)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

        def add(**actions: QAction) -> list[QAction]:
            for name, action in actions.items():
                action.setIcon(icon(name))
                bar.addAction(action)
            return list(actions.values())

        add(new=self.new_action, open=self.open_action, save=self.save_action)
        add(list=self.companions.back, right=self.back_action)
        self._of_a_case = [bar.addSeparator(), bar.addWidget(self.modes), bar.addSeparator()]
        bar.addAction(self.run_action)
        bar.widgetForAction(self.run_action).setObjectName("primary")
        self._of_a_case += add(stop=self.stop_action)
        add(live=self.live_action, rate=self.rate_action, exchanger=self.bundle_action)
        self._of_a_case += [self.run_action, bar.addSeparator(), *add(datasheet=self.exports.pdf)]
        spare = row(None, QLabel("Units"), self.units_box)
        spare.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(spare)
        for action in (
            self.new_action,
            self.open_action,
            self.save_action,
            *add(help=self.help_action),
        ):
            action.setPriority(QAction.Priority.LowPriority)  # its icon alone

    def _restore_layout(self) -> None:
        if not self.restoreGeometry(self.preferences.layout("window")):
            self.resize(self.screen().availableSize().shrunkBy(_FRAME).boundedTo(_ROOMY))
        if not self._splitter.restoreState(self.preferences.layout("splitter")):
            self._splitter.setSizes([590, 776])

    def open(self, path: Path) -> None:
        if self.companions.takes(path):
            self.companions.show_list(path)
        else:
            self.filing.open(path)

    def _choose_and_open(self) -> None:
        for path in dialogs.files_to_open(self, self.preferences, "Open", dialogs.ANY_TO_READ):
            self.open(path)

    def _begin(self, start: Start) -> None:
        if self.filing.may_discard():
            self.document.load(start.entries)
            self.inputs.reveal(start.focus)

    def _show_start(self) -> None:
        self._places.setCurrentWidget(self.start)
        self.start.setFocus()

    def _show_case(self) -> None:
        self._has_case = True
        self._places.setCurrentWidget(self._splitter)

    def _choose_mode(self, name: str) -> None:
        self.document.set_mode(_MODES[name])
        if any(fault.field.startswith("geometry") for fault in self.document.examination.problems):
            self.inputs.reveal_first_problem()

    def _take_to_rating(self) -> None:
        self.session.take_to_rating()
        self.inputs.reveal("geometry.shell_diameter")

    def _design_bundle(self) -> None:
        self.outputs.setCurrentWidget(self.outputs.summary)
        self.session.design_bundle()

    def _datasheet(self) -> Sheet:
        assert self.session.current is not None
        return datasheet(self.session.current, self.preferences.system)

    def _objective(self) -> Dimension:
        case = self.document.examination.case
        return objective_dimension(case) if case else AREA

    def _follow_theme(self) -> None:
        apply_theme(self.preferences.choice("theme"), self)

    def _announce_result(self) -> None:
        result = self.session.result
        search = result.search if result else None
        self.statusBar().showMessage(f"Searched in {search.seconds:.2f} s" if search else "")

    def _refresh(self) -> None:
        document, current = self.document, self.session.current
        in_case, mode = self._places.currentWidget() is self._splitter, document.mode.value.title()
        state = f" — {current.status}" if current else ""
        name = f"{document.name}{'*' if document.modified else ''}{state} — " * self._has_case
        self.setWindowTitle(f"{name}hxdesk")
        for action in self._of_a_case:
            action.setVisible(in_case)
        for action in (self.save_action, self.save_as_action):
            action.setEnabled(self._has_case)
        is_design, is_bundle = document.mode is Mode.DESIGN, bool(current and current.retrofit)
        self.live_action.setVisible(in_case and is_design)
        self.rate_action.setVisible(in_case and (is_design or is_bundle))
        self.bundle_action.setVisible(in_case and document.mode is Mode.RATE and not is_bundle)
        self.back_action.setVisible(self._has_case and not in_case)
        self.run_action.setText(f"&{mode}")
        self.run_action.setIconText(f"▶ {mode} (F5)")
        is_checking = self.session.checker.busy
        self.stop_action.setEnabled(self.runner.busy or self.session.adviser.busy or is_checking)
        self.rate_action.setEnabled(bool(current and current.design))
        self.exports.set_enabled(
            current is not None and not (is_checking or self.session.is_completing)
        )
        self.modes.show_current(mode)
        self.units_box.setCurrentIndex(CHOICES["units"].index(self.preferences.choice("units")))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        files = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if files:
            self.open(Path(files[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        if event.spontaneous() and self.companions.is_shown:  # the list is the project's home
            event.ignore()
            self.hide()
            return
        if not (self.filing.may_discard() and self.companions.close()):
            event.ignore()
            return
        self.session.shut_down()
        self.inputs.cases.runner.shut_down()
        self.autosave.close()
        self.preferences.remember("window", self.saveGeometry())
        self.preferences.remember("splitter", self._splitter.saveState())
        event.accept()
