"""The life of the running program: first paint, late imports, and unexpected errors."""

import gc
import signal
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from hxdesk.fluids import coolprop
from hxdesk.gui import dialogs
from hxdesk.gui.log import start_log
from hxdesk.gui.window import MainWindow
from hxdesk.gui.worker import Job
from hxdesk.locations import RESOURCES
from hxdesk.optimise.engines import load_engine
from hxdesk.optimise.monitor import Monitor

_AFTER_FIRST_PAINT_MS = 100
# Painting calls into Python a thousand times, and each call waits so long for a busy worker.
_SECONDS_A_TURN = 2e-4


def run(application: QApplication, path: Path | None) -> int:
    start_log()
    sys.setswitchinterval(_SECONDS_A_TURN)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # the recovery file keeps unsaved work
    application.setApplicationName("hxdesk")
    application.setDesktopFileName("hxdesk")
    application.setWindowIcon(QIcon(str(RESOURCES / "icon" / "hxdesk.png")))
    window = MainWindow()
    catch_errors(window)
    window.show()
    loader = Job(_load_slow_libraries, window)
    loader.finished.connect(gc.freeze)  # or each full collection would walk the libraries

    def after_first_paint() -> None:
        loader.launch()
        if not window.autosave.offer_recovery(window) and path is not None:
            window.open(path)
        window.companions.offer_recovery()

    QTimer.singleShot(_AFTER_FIRST_PAINT_MS, after_first_paint)
    code = application.exec()
    loader.wait()
    return code


def catch_errors(window: MainWindow) -> None:
    showing = False

    def show(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        nonlocal showing
        if not showing:  # an error in painting would come again behind its own dialog
            showing = True
            window.autosave.write()
            dialogs.show_error(window, error)
            showing = False

    sys.excepthook = show


def _load_slow_libraries(monitor: Monitor) -> None:
    load_engine("milp")
    coolprop.module()
    import hxdesk.gui.equipment.link
    import hxdesk.gui.views.plot  # noqa: F401
