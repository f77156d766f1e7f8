"""The real window, with a stand-in for the person who answers its dialogs."""

from threading import Event

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QMessageBox, QPushButton

from hxdesk.gui.document import Document
from hxdesk.gui.markup import LongText
from hxdesk.gui.window import MainWindow
from hxdesk.modes import design
from hxdesk.optimise.monitor import Progress
from support import path_of


class User:
    def __init__(self, qtbot):
        self.qtbot, self.messages, self.files = qtbot, [], []
        self.answer = QMessageBox.StandardButton.Discard

    def start(self):
        self.window = MainWindow()
        self.window.resize(1366, 738)
        self.window.show()
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        self.document = self.window.document
        return self.window

    def begin(self, card):
        self.shortcut("N")
        self.window.start.cards[card].click()

    def click(self, text, within=None):
        buttons = (within or self.window).findChildren(QPushButton)
        next(b for b in buttons if b.isVisible() and b.text() == text).click()

    def advice(self):
        self.qtbot.waitUntil(lambda: self.window.session.advice is not None, timeout=60_000)
        return self.reads(self.pane("Summary"))

    def open(self, name):
        self.window.open(path_of(name))

    def editor(self, key, part=None):
        self.window.inputs.reveal(key)
        return self.window.inputs.tabs.currentWidget().editor(key, part)

    def type(self, key, text, part=None):
        editor = self.editor(key, part)
        editor.selectAll()
        self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(editor, text)
        self.qtbot.keyClick(editor, Qt.Key.Key_Return)
        return editor

    def choose(self, box, text):
        box = self.editor(box) if isinstance(box, str) else box
        index = max(box.findText(text), box.findText(f"{text}:", Qt.MatchFlag.MatchStartsWith))
        assert index >= 0
        box.setCurrentIndex(index)
        box.activated.emit(index)
        box.textActivated.emit(text)

    def pick(self, menu, start):
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.text().startswith(start)).trigger()

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def shortcut(self, letter):
        self.press(Qt.Key(ord(letter)), Qt.KeyboardModifier.ControlModifier)

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.window.runner.busy, timeout=60_000)

    def calculate(self):
        self.press(Qt.Key.Key_F5)
        self.wait()
        return self.window.session.result

    def pane(self, name, view=None):
        pane = self.window.outputs.panes[name]
        self.window.outputs.setCurrentWidget(pane)
        self.wait()
        if view:
            assert pane.view.buttons[view].isVisible()
            pane.view.buttons[view].click()
            self.wait()
        return pane

    def reads(self, widget=None):
        widget = widget or self.window
        labels = widget.findChildren(QLabel)
        markup = [x.text() for x in labels if x.isVisible()]
        markup += [x.toHtml() for x in widget.findChildren(LongText) if x.isVisible()]
        texts = map(QTextDocumentFragment.fromHtml, markup)
        return " ".join(" ".join(text.toPlainText() for text in texts).split())


@pytest.fixture
def user(qtbot, monkeypatch):
    person = User(qtbot)

    def answer(box):
        person.messages.append(box.text())
        return person.answer

    QLocale.setDefault(QLocale.c())
    monkeypatch.setattr(QMessageBox, "exec", answer)
    monkeypatch.setattr(QFileDialog, "exec", lambda dialog: bool(person.files))
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda dialog: list(map(str, person.files)))
    monkeypatch.setattr(Document, "patience_ms", 60_000)  # however busy the machine is
    person.start()
    person.open("article-01")
    yield person
    person.answer = QMessageBox.StandardButton.Discard
    if person.window.isVisible():
        person.window.close()
    person.window.deleteLater()


@pytest.fixture
def held_search(monkeypatch):
    """Makes the real search wait at its first design until it is told to stop."""
    reached, optimise = Event(), design.optimise

    def hold(service, engine, monitor):
        tell = monitor.tell

        def pause(progress: Progress):
            tell(progress)
            if progress.best is not None:
                reached.set()
                assert monitor._stop.wait(60)

        monitor.tell = pause
        return optimise(service, "exhaustive", monitor)

    monkeypatch.setattr(design, "optimise", hold)
    return reached
