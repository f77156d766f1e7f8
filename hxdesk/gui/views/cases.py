"""One exchanger in each of its operating cases, side by side."""

from PySide6.QtWidgets import QWidget

from hxdesk.gui.markup import LongText, centred, heading, wide_tables_html
from hxdesk.gui.theme import WIDE
from hxdesk.gui.views.findings import case_lines
from hxdesk.gui.views.pane import Pane
from hxdesk.gui.widgets import Lines, column
from hxdesk.model.results import Result
from hxdesk.report.operating_cases import case_tables, conflict_table


class CasesPane(Pane):
    def build(self) -> QWidget:
        self.verdicts, self.tables, self.warnings = Lines(), LongText(), Lines()
        self._warning = column(heading("Warnings of single cases"), self.warnings)
        page = column(self.verdicts, self.tables, self._warning, None, margin=WIDE, gap=WIDE)
        self.session.advice_changed.connect(self._follow_advice)
        return centred(page)

    def _follow_advice(self) -> None:
        """It names the cases that conflict, where there is no design."""
        if self.session.result and self.session.result.design is None:
            self.invalidate()

    def draw(self, result: Result) -> None:
        self.show_content()
        tables = [each for each in (*case_tables(result), conflict_table(result)) if each.rows]
        if not tables:
            is_coming = self.session.checker.busy
            self.say(
                "Rating it in each case…" if is_coming else "This result has no cases to show."
            )
            return
        verdicts, warnings = case_lines(result, self.system)
        self.verdicts.set_lines(verdicts)
        self.tables.setText(wide_tables_html(tables, self.system))
        self.warnings.set_lines(warnings)
        self._warning.setVisible(bool(warnings))
