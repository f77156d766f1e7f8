"""Long work on a QThread, with progress and Stop."""

import gc
import time
from collections.abc import Callable
from threading import Event
from typing import Any, ClassVar

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from hxdesk.optimise.monitor import Monitor, Progress, StoppedError

Work = Callable[[Monitor], Any]
_SECONDS_BETWEEN_REPORTS = 0.04
_MS_BETWEEN_COLLECTIONS = 500
_LONG_COLLECTION = 0.1  # s
_FULL_COLLECTION_EVERY = 10  # a full one holds the window for a moment


class Job(QThread):
    """Ends with a value, an error, or neither when the work was stopped. It always ends.

    Only work that `designs` needs full collections of garbage.
    """

    progressed = Signal(object)
    _running: ClassVar[set["Job"]] = set()

    def __init__(self, work: Work, parent: QObject | None = None, *, designs: bool = True) -> None:
        super().__init__(parent)
        self._work, self._designs = work, designs
        self._told = (0.0, "")
        self.stop = Event()
        self.value: Any = None
        self.error: Exception | None = None
        self.has_ended = False
        self._collector, self._collections = QTimer(self), 0
        self._collector.timeout.connect(self._collect_garbage)
        self.finished.connect(self.release)

    def launch(self) -> None:
        # A collection on this thread could destroy widgets, which only the window's thread may do.
        Job._running.add(self)
        gc.disable()
        self._collector.start(_MS_BETWEEN_COLLECTIONS)
        self.start()

    def release(self) -> None:
        self.wait()
        self._collector.stop()
        Job._running.discard(self)
        if not Job._running:
            gc.enable()

    def run(self) -> None:
        try:
            self.value = self._work(Monitor(self._tell, self.stop))
        except StoppedError:
            pass
        except Exception as error:
            self.error = error
        self.has_ended = True

    def _collect_garbage(self) -> None:
        """On the window's thread. Each design leaves megabytes of arrays in cycles."""
        self._collections, began = self._collections + 1, time.monotonic()
        gc.collect(2 if self._designs and not self._collections % _FULL_COLLECTION_EVERY else 1)
        if time.monotonic() - began > _LONG_COLLECTION:
            gc.freeze()  # a long list's results; what else is frozen with them is a few megabytes

    def _tell(self, progress: Progress) -> None:
        now, (then, stage) = time.monotonic(), self._told
        if progress.stage != stage or now - then > _SECONDS_BETWEEN_REPORTS:
            self._told = now, progress.stage
            self.progressed.emit(progress)


class Runner(QObject):
    """Runs one job at a time. A new job cancels the one before, whose outcome is dropped."""

    progressed = Signal(object)
    busy_changed = Signal()
    failed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._current: Job | None = None
        self._done: Callable[[Any], None] = lambda _: None
        self.has_reported = False
        """Work that reports its progress also looks for Stop."""

    @property
    def busy(self) -> bool:
        return self._current is not None

    def start(self, work: Work, done: Callable[[Any], None]) -> None:
        """`done` gets the work's value, or None if it failed or was stopped without one."""
        self.stop()
        job = self._current = Job(work, self)
        self._done, self.has_reported = done, False
        job.progressed.connect(self._relay)
        job.finished.connect(self._finish)
        job.launch()
        self.busy_changed.emit()

    def stop(self) -> None:
        if self._current is not None:
            self._current.stop.set()

    def cancel(self) -> None:
        self.stop()
        self._current = None
        self.busy_changed.emit()

    def shut_down(self) -> None:
        self.stop()
        self._current = None
        for job in self.findChildren(Job):
            job.release()

    def _relay(self, progress: Progress) -> None:
        if self.sender() is self._current:
            self.has_reported = True
            self.progressed.emit(progress)

    def _finish(self) -> None:
        job = self.sender()
        assert isinstance(job, Job)
        job.deleteLater()
        if job is not self._current:
            return
        self._current = None
        try:
            self._done(job.value)
        finally:
            self.busy_changed.emit()
        if job.error is not None:
            self.failed.emit(job.error)
