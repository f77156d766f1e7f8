"""The few figures by which a design is judged, each against what it may be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSizePolicy, QWidget

from hxdesk.gui.markup import sized, tinted
from hxdesk.gui.theme import FIGURE, GAP, TIGHT, colours
from hxdesk.model.case import ROLES
from hxdesk.model.results import Design, Result
from hxdesk.units import dimensions as dim
from hxdesk.units.dimensions import Measure, UnitSystem


@dataclass(frozen=True)
class Figure:
    """`used` is the share of its allowance."""

    label: str
    value: str
    remark: str = ""
    used: float | None = None
    wrong: bool = False


def figures(result: Result, design: Design, system: UnitSystem) -> Iterator[Figure]:
    rated, missed = design.performance, {check.name for check in design.limits if not check.met}

    def text(measure: Measure) -> str:
        return measure.text(system, 3)

    mean = rated.effective_mtd and f"MTD {text(dim.TEMPERATURE_DIFFERENCE(rated.effective_mtd))}"
    yield Figure("Duty", dim.POWER(rated.duty).rough_text(system), mean or "")
    overall = dim.COEFFICIENT(rated.overall_coefficient)
    yield Figure("U, fouled", overall.number(system, 3), dim.COEFFICIENT.unit(system))
    if result.status != "simulated":
        excess = rated.excess_area
        value = "none" if excess is None else text(dim.FRACTION(round(excess, 3)))
        least = f"min {text(dim.FRACTION(result.case.limits.excess_area))}"
        yield Figure("Overdesign", value, least, wrong="excess_area" in missed)
    else:
        yield from _outlets(result, missed, system)
    for side, label in (("shell", "ΔP, shell"), ("tube", "ΔP, tubes")):
        role = getattr(design.geometry, f"{side}_side")
        drop, most = design.pressure_drop(role), result.stream(role).allowed_pressure_drop
        yield Figure(
            label,
            text(dim.PRESSURE_DROP(drop)),
            f"of {text(dim.PRESSURE_DROP(most))}" if most else "no limit",
            drop / most if most else None,
            f"{side}_pressure_drop" in missed,
        )
    if rated.pluggable_tubes is not None:
        plugged = design.geometry.plugged_tubes
        value = f"{rated.pluggable_tubes} {'more' if plugged else 'tubes'}"
        remark = "by the limits met" if result.missed else f"{plugged or 'none'} plugged"
        yield Figure("May plug", value, remark)
    elif plugged := design.geometry.plugged_tubes:
        yield Figure("Plugged", f"{plugged} tubes", f"of {design.geometry.tube_count:.0f}")
    if boiling := rated.boiling:
        share = (boiling.fouled_flux or boiling.heat_flux) / boiling.critical_heat_flux
        is_over = share > result.case.limits.max_critical_flux
        yield Figure(
            "Heat flux", text(dim.FRACTION(round(share, 2))), "of critical", share, is_over
        )


def _outlets(result: Result, missed: set[str], system: UnitSystem) -> Iterator[Figure]:
    for role in ROLES:
        reached = dim.TEMPERATURE(result.stream(role).outlet_temperature).to_places(2)
        typed = result.case.stream(role).outlet_temperature
        wanted = "" if typed is None else f"{dim.TEMPERATURE(typed).text(system)} typed"
        is_missed = any(name.startswith(f"{role}_outlet") for name in missed)
        yield Figure(f"{role.title()} outlet", reached.text(system), wanted, wrong=is_missed)


class _Tile(QLabel):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figure, palette = figure, colours()
        value = tinted(f"✗ {figure.value}", palette.bad) if figure.wrong else escape(figure.value)
        label, remark = (tinted(text, palette.muted) for text in (figure.label, figure.remark))
        self.setText(f"{label}<br>{sized(value, FIGURE)}<br>{remark or '&nbsp;'}")
        self.setObjectName("tile")
        self.setMargin(GAP)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._figure.used is not None:
            track = QRectF(GAP, self.height() - TIGHT - 2, self.width() - 2 * GAP, 3)
            with QPainter(self) as painter:
                painter.fillRect(track, QColor(colours().rule))
                track.setWidth(track.width() * min(max(self._figure.used, 0), 1))
                ink = colours().bad if self._figure.wrong else colours().accent
                painter.fillRect(track, QColor(ink))


class Tiles(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._layout = QHBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(GAP)

    def set_figures(self, shown: Sequence[Figure]) -> None:
        for old in self.findChildren(_Tile):
            old.hide()
            old.deleteLater()
        for figure in shown:
            self._layout.addWidget(tile := _Tile(figure), 1)
            tile.show()
