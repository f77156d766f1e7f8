"""Rich text for labels. Everything that is put into it is escaped, so text stays text."""

import math
from collections.abc import Iterable
from html import escape

from PySide6.QtCore import QSizeF, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QFrame, QLabel, QScrollArea, QTextBrowser, QWidget

from hxdesk.gui.theme import colours
from hxdesk.report.tables import Listing, Table, in_pieces
from hxdesk.units.dimensions import UnitSystem

_MOST_ABREAST = 6
_WIDEST = 180  # characters
_ROUNDING = 3  # pixels, by which a table of the full width may overhang


def rich_label(*, wrap: bool = True) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.RichText)
    label.setWordWrap(wrap)
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
    label.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
    return label


class LongText(QTextBrowser):
    """As tall as its rich text. A label would lay that out a dozen times to find its size."""

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.document().setDocumentMargin(_ROUNDING)
        self.document().documentLayout().documentSizeChanged.connect(self._fit)

    def _fit(self, size: QSizeF) -> None:
        policy, bar = Qt.ScrollBarPolicy, self.horizontalScrollBar().sizeHint().height()
        is_cut = size.width() > self.width() + _ROUNDING
        self.setHorizontalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if is_cut else policy.ScrollBarAlwaysOff
        )
        self.setFixedHeight(math.ceil(size.height()) + bar)


def sized(markup: str, scale: float) -> str:
    return (
        f'<span style="font-size:{scale * QApplication.font().pointSizeF():.1f}pt">{markup}</span>'
    )


def scrolled(page: QWidget) -> QScrollArea:
    page.setBackgroundRole(QPalette.ColorRole.Base)
    scroll = QScrollArea()
    scroll.setFrameShape(QFrame.Shape.NoFrame)
    scroll.setWidgetResizable(True)
    scroll.setWidget(page)
    return scroll


def centred(page: QWidget) -> QScrollArea:
    """Scrolled, and no wider than can be read."""
    page.setMaximumWidth(_WIDEST * page.fontMetrics().averageCharWidth())
    scroll = scrolled(page)
    scroll.setBackgroundRole(page.backgroundRole())
    scroll.setAlignment(Qt.AlignmentFlag.AlignHCenter)
    return scroll


def heading(text: str) -> QLabel:
    return QLabel(f"<b>{escape(text)}</b>")


def remark(text: str = "") -> QLabel:
    """Plain, and in the muted ink."""
    label = QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


def tinted(text: str, colour: str) -> str:
    return f'<span style="color:{colour}">{escape(text)}</span>'


def tooltip(text: str) -> str:
    return f"<qt>{escape(text)}</qt>" if text else ""


def sentences(texts: Iterable[str], mark: str, colour: str) -> str:
    rows = (f"<tr><td>{tinted(mark, colour)}&nbsp;</td><td>{escape(t)}</td></tr>" for t in texts)
    return f'<table cellspacing="2">{"".join(rows)}</table>'


def table_html(table: Table, system: UnitSystem) -> str:
    palette = colours()
    columns = max((len(row.values) for row in table.rows), default=0)
    heads = "".join(f'<th align="right">{escape(text)}</th>' for text in table.headings)
    span = 2 + columns - len(table.headings)
    lines = [f'<tr><th align="left" colspan="{span}">{escape(table.title)}</th>{heads}</tr>']
    for number, row in enumerate(table.rows):
        ink = palette.bad if row.alert else palette.caution if row.marked else palette.text
        lone_text = row.dimension is None and columns == 1
        unit = "" if lone_text else f"<td>{tinted(row.unit(system), palette.muted)}</td>"
        cells = "".join(
            f'<td align="right" colspan="{1 + lone_text}">{tinted(text, ink)}</td>'
            for text in row.texts(system)
        )
        stripe = f' bgcolor="{palette.window}"' if number % 2 == 0 else ""
        lines.append(f"<tr{stripe}><td>{escape(row.label)}</td>{unit}{cells}</tr>")
    return f'<table width="100%" cellspacing="0" cellpadding="1">{"".join(lines)}</table>'


def two_columns(tables: Iterable[Table], system: UnitSystem) -> str:
    """Each table goes under the shorter column."""
    columns: tuple[list[Table], list[Table]] = [], []
    for table in tables:
        min(columns, key=lambda column: sum(len(t.rows) + 2 for t in column)).append(table)
    left, right = ("<br>".join(table_html(table, system) for table in each) for each in columns)
    cells = f'<td width="49%">{left}</td><td width="2%"></td><td width="49%">{right}</td>'
    return f'<table width="100%" cellspacing="0"><tr>{cells}</tr></table>'


def wide_tables_html(tables: Iterable[Table], system: UnitSystem) -> str:
    pieces = (piece for table in tables for piece in in_pieces(table, _MOST_ABREAST))
    return "<br>".join(table_html(piece, system) for piece in pieces)


def listing_html(listing: Listing, system: UnitSystem) -> str:
    heads = "".join(f'<th align="left">{escape(text)}</th>' for text in listing.headings(system))
    rows = (
        f'<tr bgcolor="{colours().base if number % 2 else colours().window}">'
        + "".join(f"<td>{escape(text)}</td>" for text in texts)
        for number, texts in enumerate(listing.texts(system))
    )
    table = (
        f'<table width="100%" cellspacing="0" cellpadding="2"><tr>{heads}</tr>{"</tr>".join(rows)}'
    )
    return f"<p><b>{escape(listing.title)}</b></p>{table}</tr></table>"
