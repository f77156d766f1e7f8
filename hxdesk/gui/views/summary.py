"""The answer first: the exchanger, its margins, what holds it back, and the warnings."""

from dataclasses import replace
from html import escape

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLabel, QWidget

from hxdesk.gui.markup import (
    centred,
    heading,
    remark,
    rich_label,
    sized,
    table_html,
    tinted,
    two_columns,
    wide_tables_html,
)
from hxdesk.gui.theme import FIGURE, GAP, TIGHT, TITLE, WIDE, colours
from hxdesk.gui.views.bars import Bars, limit_bar, resistance_bars
from hxdesk.gui.views.drawing import Picture
from hxdesk.gui.views.findings import advice_lines, bundle_lines, warning_lines
from hxdesk.gui.views.pane import Pane
from hxdesk.gui.views.tiles import Tiles, figures
from hxdesk.gui.widgets import Fold, Lines, column, row
from hxdesk.model.case import Role
from hxdesk.model.objectives import capital, yearly
from hxdesk.model.results import Design, Result
from hxdesk.optimise.monitor import Progress
from hxdesk.report import content
from hxdesk.report import verdict as said
from hxdesk.report.batch import designation
from hxdesk.report.drawing.side_view import side_view
from hxdesk.report.existing_unit import bundles_table
from hxdesk.report.groups import design_tables
from hxdesk.report.operating_cases import conflict_table, governing_table, has_grave_warning
from hxdesk.report.pressure_parts import type_reason
from hxdesk.units import dimensions as dim

_MOST_SAVINGS = 2  # in view; the rest fold away
_MOST_GOVERNING = 3
_SAVINGS = "More savings"


class SummaryPane(Pane):
    field_wanted = Signal(str)
    cases_wanted = Signal()

    def build(self) -> QWidget:
        self.headline, self.picture, self.tiles = rich_label(), Picture(), Tiles()
        self._streams = rich_label(), rich_label()
        self._reason = remark()
        self._cases, self._conflict = rich_label(), rich_label()
        self._cases.linkActivated.connect(lambda _: self.cases_wanted.emit())
        streams = row(*self._streams)
        self._design = column(self.picture, streams, self.tiles, self._cases, self._reason)
        self._findings, self._bundles = Lines(), rich_label()
        self._retrofit = column(self._findings, self._bundles)
        self.lead, self.advice, self.more_advice = rich_label(), Lines(), Lines()
        self.lead.linkActivated.connect(self.session.advise_again)
        self.warnings = Lines()
        self._advising = column(self.lead, self.advice, gap=TIGHT)
        self._warning = column(heading("Warnings"), self.warnings, gap=TIGHT)
        self.limits, self._resistances, self._search = Bars(), Bars(), rich_label()
        self._tables: dict[str, QLabel] = {}
        self._method = remark()
        self.folds: dict[str, Fold] = {}
        self._folds = column(gap=TIGHT)
        self._add_fold(_SAVINGS, self.more_advice)
        parts = self._retrofit, self._design, self._conflict, self._advising, self._warning
        page = column(self.headline, *parts, self._folds, None, margin=WIDE, gap=GAP + TIGHT)
        self.session.advice_changed.connect(self._follow_edit)
        self.session.document.changed.connect(self._follow_edit)
        self.session.adviser.progressed.connect(self._show_trying)
        return centred(page)

    def draw(self, result: Result) -> None:
        self.show_content()
        design = result.design
        self._design.setVisible(design is not None)
        self._retrofit.setVisible(result.retrofit is not None)
        self._findings.set_lines(bundle_lines(result, self.system))
        self._bundles.setText(wide_tables_html([bundles_table(result)], self.system))
        for fold in self.folds.values():
            fold.hide()
        if design:
            self._draw_design(result, design)
            self._draw_details(result, design)
        self.warnings.set_lines(warning_lines(result, self.session, self.field_wanted.emit))
        self._warning.setVisible(bool(self.warnings.lines))
        if result.search:
            table = table_html(content.search_table(result.search), self.system)
            self._search.setText(f"{table}<p>{escape(said.proof(result))}</p>")
            self._add_fold("Search", self._search)
        self._follow_edit()

    def _add_fold(self, name: str, body: QWidget) -> Fold:
        """Last, and as open as the user left it."""
        if name not in self.folds:
            self.folds[name] = Fold(name, column(body))
        layout, fold = self._folds.layout(), self.folds[name]
        assert layout is not None
        layout.removeWidget(fold)
        layout.addWidget(fold)
        fold.show()
        return fold

    def _follow_edit(self) -> None:
        if result := self.session.current or self.session.shown:
            self.headline.setText(self._headline(result))
            self._draw_advice()

    def _headline(self, result: Result) -> str:
        design, palette, system = result.design, colours(), self.system
        sign, ink = ("✓", palette.good) if said.is_settled(result) else ("✗", palette.bad)
        sign, ink = ("⚠", palette.caution) if result.standing and sign == "✓" else (sign, ink)
        verdict = tinted(f"{sign} {said.verdict(result).text(system)}", ink)
        if has_grave_warning(result):
            verdict += " " + tinted("✗ Read the first warning below.", palette.bad)
        if self.session.is_stale:
            verdict = tinted("These figures are of the earlier inputs.", palette.muted)
        if design is None:
            return sized(verdict, FIGURE)
        unit, case = design.geometry, result.case
        area = dim.AREA(design.performance.area).text(system) + " net" * bool(unit.plugged_tubes)
        parts = [case.project.item_number, designation(design, system), area]
        parts.append(capital(case)(design.estimates.capital_cost).rough_text(system, 3))
        if case.objective == "annual-cost":
            parts.append(yearly(case)(design.estimates.annual_cost).rough_text(system, 3))
        dot = tinted(" · ", palette.muted)
        ways = {"series": unit.shells_in_series, "parallel": unit.shells_in_parallel}
        piped = ", ".join(f"{count} in {way}" for way, count in ways.items() if count > 1)
        title = sized(dot.join(escape(part) for part in parts if part), TITLE)
        return f"{title} {tinted(piped, palette.muted)}<br>{verdict}"

    def _draw_design(self, result: Result, design: Design) -> None:
        unit = design.geometry
        self.picture.show_drawing(side_view(design, self.system, sketch=True))
        sides = {"Shell": unit.shell_side, "Tubes": unit.tube_side}
        for label, (side, role) in zip(self._streams, sides.items(), strict=True):
            label.setText(self._stream(result, side, role))
        self.tiles.set_figures(list(figures(result, design, self.system)))
        self._cases.setVisible(bool(result.cases))
        self._cases.setText(self._governing(result))
        reason = type_reason(result.case, design)
        self._reason.setText(reason.text(self.system) if reason else "")
        self._reason.setVisible(reason is not None)

    def _governing(self, result: Result) -> str:
        rows = governing_table(result).rows[:_MOST_GOVERNING]
        parts = []
        for each in rows:
            name, value, *_ = replace(each, digits=3).texts(self.system)
            parts.append(f"{each.label}, {value} {each.unit(self.system)}".strip() + f" in {name}")
        tightest = "; ".join(parts)
        text = "These figures are Design's." + f" Tightest: {tightest}." * bool(rows)
        return f'{escape(text)} <a href="cases">All {len(result.cases)} cases</a>'

    def _draw_details(self, result: Result, design: Design) -> None:
        checks = sorted(design.limits, key=lambda check: check.met)
        self.limits.set_bars([limit_bar(check, self.system) for check in checks])
        met = f"{sum(check.met for check in checks)} of {len(checks)} met"
        met += " in Design" * bool(result.cases)
        self._add_fold("All limits", self.limits).remark.setText(tinted(met, colours().muted))
        for name, tables in design_tables(result.case, design).items():
            label = self._tables[name] = self._tables.get(name) or rich_label()
            label.setText(two_columns(tables, self.system))
            self._add_fold(name, label)
        self._resistances.set_bars(resistance_bars(design))
        self._add_fold("Where the thermal resistance lies", self._resistances)
        self._method.setText(design.description)
        self._add_fold("Methods, and how far to trust them", self._method)

    def _stream(self, result: Result, side: str, role: Role) -> str:
        state, system = result.stream(role), self.system
        inlet, outlet = (
            dim.TEMPERATURE(t).to_places(2)
            for t in (state.inlet_temperature, state.outlet_temperature)
        )
        flow = dim.MASS_FLOW(state.mass_flow).rough_text(system)
        course = f"{flow}, {inlet.number(system)} → {outlet.text(system)}"
        course += f", {state.phase}" * (state.saturation is not None)
        name = tinted(content.stream_name(result.case, role), getattr(colours(), role))
        return f"<b>{side}:</b> {name}<br>{escape(course)}"

    def _draw_advice(self) -> None:
        session, result = self.session, self.session.result
        wanted = result is not None and session.takes_advice and session.selection is None
        lines = advice_lines(session) if wanted else []
        feasible = result is not None and result.design is not None
        conflict = conflict_table(result) if result and wanted else None
        self._conflict.setVisible(bool(conflict and conflict.rows))
        self._conflict.setText(wide_tables_html([conflict], self.system) if conflict else "")
        cut = _MOST_SAVINGS if feasible else len(lines)
        self.advice.set_lines(lines[:cut])
        self.more_advice.set_lines(lines[cut:])
        self.folds[_SAVINGS].setVisible(bool(lines[cut:]))
        self._advising.setVisible(wanted and not (session.is_stale and session.advice is None))
        for each in (self._advising, self.more_advice):
            each.setEnabled(not session.is_stale)
        if session.advice is None:
            text = tinted("Trying changes…", colours().muted)
        else:
            text = escape(said.advice_lead(session.advice, feasible=feasible))
            text += "" if session.advice.complete else ' <a href="again">Start again</a>'
        self._lead_with(text)

    def _show_trying(self, progress: Progress) -> None:
        if self.session.advice is None and progress.fraction:
            text = f"{progress.stage}… {100 * progress.fraction:.0f} %"
            self._lead_with(tinted(text, colours().muted))

    def _lead_with(self, text: str) -> None:
        result = self.session.result
        title = "What holds it back" if result and result.design else "What would give a design"
        self.lead.setText(f"<b>{title}</b><br>{text}")
