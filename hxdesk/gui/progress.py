"""Waiting for work on another thread, behind a small dialog with progress and Stop."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QDialog, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from hxdesk.gui.worker import Job
from hxdesk.optimise.monitor import Monitor, Progress

_Value = TypeVar("_Value")
_PATIENCE_MS = 50
_UNSEEN_MS = 400  # a dialog would only flash for shorter work
_STEPS = 1000


class ProgressDialog(QDialog):
    """Stop, Esc and the close button stop the job; the dialog stays until the job has ended."""

    def __init__(self, parent: QWidget, text: str, job: Job) -> None:
        super().__init__(parent)
        self.setWindowTitle("hxdesk")
        self.setMinimumWidth(380)
        self._job = job
        self.label, self.bar, self.stop_button = QLabel(text), QProgressBar(), QPushButton("Stop")
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.label.setWordWrap(True)
        self.bar.setRange(0, 0)
        self.stop_button.setAutoDefault(False)  # a second Enter, meant for the file dialog
        layout = QVBoxLayout(self)
        layout.addWidget(self.label)
        layout.addWidget(self.bar)
        layout.addWidget(self.stop_button, alignment=Qt.AlignmentFlag.AlignRight)
        self.stop_button.clicked.connect(self.reject)
        job.progressed.connect(self._show_progress)
        job.finished.connect(self.accept)

    def reject(self) -> None:
        self._job.stop.set()
        self.stop_button.setEnabled(False)
        self.label.setText("Stopping…")

    def _show_progress(self, progress: Progress) -> None:
        self.bar.setMaximum(_STEPS)
        self.bar.setValue(round(_STEPS * (progress.fraction or 0)))


def run_with_progress(
    parent: QWidget, text: str, work: Callable[[Monitor], _Value]
) -> _Value | None:
    """The work's value, or None if it was stopped. Its error is raised here."""
    job = Job(work, designs=False)
    job.launch()
    if not job.wait(_PATIENCE_MS):
        _wait_behind_dialog(parent, text, job)
    job.stop.set()  # it has ended, unless the program is quitting
    job.release()
    if job.error is not None:
        raise job.error
    value: _Value | None = job.value
    return value


def _wait_behind_dialog(parent: QWidget, text: str, job: Job) -> None:
    dialog, unseen = ProgressDialog(parent, text, job), QEventLoop()
    dialog.accepted.connect(unseen.quit)
    QTimer.singleShot(_UNSEEN_MS, unseen, unseen.quit)
    if job.has_ended:  # before the dialog could hear of it
        QTimer.singleShot(0, dialog, dialog.accept)
    unseen.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if dialog.result() != QDialog.DialogCode.Accepted:
        dialog.exec()
    dialog.deleteLater()


def patiently(parent: QWidget, text: str, work: Callable[[], _Value]) -> _Value:
    """For work that cannot be stopped, and is mostly quick."""
    value = run_with_progress(parent, text, lambda _: [work()])
    assert value is not None
    return value[0]
