"""Small parts that the inputs and the results share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from html import escape

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QHBoxLayout,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from hxdesk.gui.icons import icon
from hxdesk.gui.markup import rich_label, tinted
from hxdesk.gui.menus import literal
from hxdesk.gui.theme import GAP, TIGHT, colours

TONES = {"grave": "bad", "caution": "caution", "note": "muted"}
"""Of a warning, by its severity."""
SIGNS = {"bad": "✗", "caution": "⚠", "good": "✓", "muted": "•", "accent": "→"}
"""For each colour of meaning, so that colour is never the only signal."""


def column(*parts: QWidget | None, margin: int = 0, gap: int = GAP) -> QWidget:
    return _filled(QVBoxLayout(), parts, margin, gap)


def row(*parts: QWidget | None, margin: int = 0, gap: int = GAP) -> QWidget:
    """None takes up the spare room."""
    return _filled(QHBoxLayout(), parts, margin, gap)


def _filled(
    layout: QHBoxLayout | QVBoxLayout, parts: Iterable[QWidget | None], margin: int, gap: int
) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(gap)
    for part in parts:
        layout.addStretch(1) if part is None else layout.addWidget(part)
    return widget


def button(text: str, run: Callable[[], object], picture: str = "") -> QPushButton:
    made = QPushButton(icon(picture), literal(text)) if picture else QPushButton(literal(text))
    made.setAutoDefault(False)
    made.clicked.connect(lambda: run())
    return made


class Fold(QWidget):
    """A heading that shows or hides its body."""

    toggled = Signal()

    def __init__(self, title: str, body: QWidget) -> None:
        super().__init__()
        self.body, self.remark = body, rich_label(wrap=False)
        self.remark.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.handle = QToolButton()
        self.handle.setObjectName("fold")
        self.handle.setText(literal(title))
        self.handle.setCheckable(True)
        self.handle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(TIGHT)
        layout.addWidget(row(self.handle, self.remark, None))
        layout.addWidget(body)
        self.handle.toggled.connect(self._follow)
        self._follow(False)

    @property
    def is_open(self) -> bool:
        return self.handle.isChecked()

    def set_open(self, is_open: bool = True) -> None:
        self.handle.setChecked(is_open)

    def _follow(self, is_open: bool) -> None:
        self.handle.setIcon(icon("down" if is_open else "right"))
        self.body.setVisible(is_open)
        self.toggled.emit()


class Segments(QWidget):
    """A row of buttons of which one is down."""

    chosen = Signal(str)

    def __init__(self, labels: Iterable[str]) -> None:
        super().__init__()
        self.buttons: dict[str, QToolButton] = {}
        group, layout = QButtonGroup(self), QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for label in labels:
            each = self.buttons[label] = QToolButton()
            each.setObjectName("segment")
            each.setText(label)
            each.setCheckable(True)
            each.setChecked(len(self.buttons) == 1)
            group.addButton(each)
            layout.addWidget(each)
        group.buttonClicked.connect(lambda: self.chosen.emit(self.current))

    @property
    def current(self) -> str:
        return next(label for label, each in self.buttons.items() if each.isChecked())

    def show_current(self, label: str) -> None:
        self.buttons[label].setChecked(True)


@dataclass(frozen=True)
class Line:
    """A sentence, a colour of `SIGNS`, and what a click can do about it: `button` changes the
    case, and `link` only leads somewhere.
    """

    tone: str
    text: str
    button: str = ""
    link: str = ""
    run: Callable[[], object] = field(default=lambda: None, compare=False)


class Lines(QWidget):
    """Hidden while there are none."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: Sequence[Line] = ()
        self._drawn: object = None
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(TIGHT)
        self._rows: list[QWidget] = []
        self.hide()

    def set_lines(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.setVisible(bool(lines))
        if self._drawn == (lines, colours()):
            return
        self._drawn = lines, colours()
        for old in self._rows:
            old.hide()
            old.deleteLater()
        self._rows = [self._row(place, line) for place, line in enumerate(lines)]
        for each in self._rows:
            self._layout.addWidget(each)
            each.show()

    def _row(self, place: int, line: Line) -> QWidget:
        sign, text, run = rich_label(wrap=False), rich_label(), partial(self._run, place)
        ink = getattr(colours(), line.tone)
        sign.setText(tinted(SIGNS[line.tone], ink))
        sign.setFixedWidth(self.fontMetrics().height())
        link = f' <a href="go">{escape(line.link)}</a>' if line.link else ""
        words = line.text.replace(" %", "\u00a0%")  # or a line may start with the sign
        text.setText((tinted(words, ink) if line.tone == "bad" else escape(words)) + link)
        text.linkActivated.connect(lambda _: run())
        if line.link:
            text.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        made = QWidget()
        layout = QHBoxLayout(made)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(TIGHT)
        layout.addWidget(sign)
        layout.addWidget(text, 1)
        if line.button:
            for label in (sign, text):
                label.setAlignment(Qt.AlignmentFlag.AlignVCenter)
            layout.addWidget(button(line.button, run))
        return made

    def _run(self, place: int) -> None:
        self.lines[place].run()
