"""Light and dark palettes, the colours that carry meaning, and one scale of type and spacing."""

from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from hxdesk.report.painting.fonts import FAMILY, load_fonts

TIGHT, GAP, WIDE = 4, 8, 16
"""Pixels: within a group, between groups, and round a page."""
FIGURE, TITLE = 1.25, 1.7
"""Sizes of type, over that of the text."""

# Two roles that nothing else uses hold our colours: bright-text the rule, link-visited caution.
_STYLE = """
QToolBar { border: 0; border-bottom: 1px solid palette(bright-text); padding: 4px; spacing: 4px; }
QToolBar::separator { background: palette(bright-text); width: 1px; margin: 4px; }
QTabWidget::pane { border: 0; border-top: 1px solid palette(bright-text); }
QTabBar::tab {
    padding: 8px 16px; border-bottom: 2px solid transparent; color: palette(placeholder-text);
}
QTabBar::tab:hover { color: palette(text); }
QTabBar::tab:selected { border-color: palette(highlight); color: palette(text); }
QTabBar::tab:selected:focus { color: palette(highlight); }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
#footer { border-top: 1px solid palette(bright-text); }
QTableView { gridline-color: palette(bright-text); }
QSplitter::handle { background: palette(bright-text); }
#fold, #unit { border: 1px solid transparent; border-radius: 4px; }
#fold { font-weight: bold; padding: 2px 0; }
#unit { color: palette(placeholder-text); }
#unit::menu-indicator { image: none; }
#fold:hover, #unit:hover { color: palette(highlight); }
#segment { border: 1px solid palette(bright-text); padding: 4px 8px; background: palette(base); }
#segment:checked { border-color: palette(highlight); color: palette(highlight); font-weight: bold; }
#primary { border: 1px solid palette(highlight); border-radius: 4px; padding: 3px 8px; }
#primary:enabled { background: palette(highlight); color: palette(base); font-weight: bold; }
#card { border: 1px solid palette(bright-text); border-radius: 8px; background: palette(base); }
#files {
    border: 1px solid palette(bright-text); border-radius: 8px; padding: 8px;
    background: palette(base);
}
#files::item { padding: 3px; }
#files::item:hover, #files::item:selected {
    color: palette(highlight); background: palette(window);
}
#tile { border-radius: 4px; background: palette(window); }
#alert { border: 1px solid palette(link-visited); border-radius: 4px; background: palette(base); }
#card:hover, #card:focus, #fold:focus, #unit:focus, #segment:focus {
    border-color: palette(highlight);
}
"""


@dataclass(frozen=True)
class Colours:
    window: str
    base: str
    text: str
    muted: str
    rule: str
    accent: str
    good: str
    bad: str
    caution: str
    hot: str
    cold: str


# fmt: off
LIGHT = Colours("#f2f3f5", "#ffffff", "#1b1f24", "#66707b", "#d3d8de", "#1f62b5",
                "#1a7431", "#c01c1c", "#8a5a00", "#d1462f", "#1f6fc4")
DARK = Colours("#2b2e33", "#1d1f23", "#e7e9ec", "#9aa3ad", "#464b53", "#5aa2f5",
               "#62c67c", "#ff8078", "#e8b34f", "#ff8a70", "#6cb2ff")
# fmt: on


def colours() -> Colours:
    return DARK if QApplication.palette().base().color().lightness() < 128 else LIGHT


def prepare_fonts() -> None:
    bare = not QFontDatabase.families()
    load_fonts()
    if bare:
        QApplication.setFont(QFont(FAMILY, 9))


def apply_theme(name: str, window: QWidget) -> None:
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if name == "Dark" or (name == "System" and system_is_dark) else LIGHT
    palette = QPalette(QColor(chosen.window), QColor(chosen.window))
    role = QPalette.ColorRole
    texts = (role.WindowText, role.Text, role.ButtonText)
    for roles, colour in (
        ((*texts, role.ToolTipText), chosen.text),
        ((role.Base, role.ToolTipBase, role.HighlightedText), chosen.base),
        ((role.AlternateBase,), chosen.window),
        ((role.PlaceholderText,), chosen.muted),
        ((role.BrightText,), chosen.rule),
        ((role.LinkVisited,), chosen.caution),
        ((role.Highlight, role.Link, role.Accent), chosen.accent),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(chosen.muted))
    if window.property("colours") == chosen.base:
        return
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")  # the one style that obeys a palette on every system
    QApplication.setPalette(palette)
    window.setProperty("colours", chosen.base)
    if not window.styleSheet():
        window.setStyleSheet(_STYLE)
        return
    for widget in (window, *window.findChildren(QWidget)):  # half the time of a new style sheet
        widget.style().unpolish(widget)
        widget.style().polish(widget)
    window.update()


class VisibleTicks(QStyledItemDelegate):
    """On a dark table, Fusion would draw an empty tick box black on black."""

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        if colours() is DARK:
            option.palette.setColor(QPalette.ColorRole.Base, QColor(DARK.rule))
