"""The result that belongs to the open case, whether it still does, and which design is shown."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from hxdesk.duty.service import Service
from hxdesk.errors import Remedy
from hxdesk.gui import supplied
from hxdesk.gui.document import Document
from hxdesk.gui.preferences import Preferences
from hxdesk.gui.worker import Runner
from hxdesk.model.case import Case, Entries, Mode
from hxdesk.model.entries import changed
from hxdesk.model.handover import geometry_changes, rate_with
from hxdesk.model.results import Advice, Design, Result
from hxdesk.modes import design as designing
from hxdesk.modes.examination import examine
from hxdesk.modes.rate import rate
from hxdesk.modes.simulate import simulate
from hxdesk.optimise.engines import settled
from hxdesk.optimise.monitor import Monitor
from hxdesk.studies.advice import advise
from hxdesk.studies.retrofit import new_bundle
from hxdesk.units.phrase import Phrase, phrase

_LIVE_DELAY_MS = 200
_ADVICE_DELAY_MS = 300  # the answer is painted first


class Session(QObject):
    result_changed = Signal()
    selection_changed = Signal()
    advice_changed = Signal()
    refused = Signal()

    def __init__(self, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.preferences = preferences
        self.document = Document(self)
        self.runner, self.adviser = Runner(self), Runner(self)
        self.checker = Runner(self)  # rates a selected design in each operating case
        self.engine = "milp"
        self.live = False
        self.service: Service | None = None
        self.result: Result | None = None
        self.selection: Result | None = None
        self.advice: Advice | None = None
        self._calculated: Case | None = None  # a result's own case may have more filled in
        self._mode, self._is_owed, self._is_partial = self.document.mode, False, False
        self._pause = QTimer(self, singleShot=True, interval=_LIVE_DELAY_MS)
        self._pause.timeout.connect(self._calculate_live)
        self._lull = QTimer(self, singleShot=True, interval=_ADVICE_DELAY_MS)
        self._lull.timeout.connect(self._advise)
        self._advised_in = preferences.system
        preferences.changed.connect(self._follow_units)
        self.document.replaced.connect(self._forget)
        self.document.changed.connect(self._follow_edit)

    def calculate(self, engine: str | None = None) -> None:
        document = self.document
        self._pause.stop()
        self._is_owed = document.is_pending
        if self._is_owed:
            return
        if document.examination.problems:
            document.mark_missing()
            self.refused.emit()
            return
        service, mode, chosen = document.examination.service(), document.mode, engine or self.engine
        case = document.examination.case

        def work(monitor: Monitor) -> Result:
            if mode is Mode.DESIGN:
                return designing.proven(service, chosen, monitor)
            return rate(service, monitor) if mode is Mode.RATE else simulate(service)

        def done(result: Result | None) -> None:
            if result is not None:
                self._is_partial = result.status == "optimal" and bool(result.cases)
                if self._is_partial:  # the answer need not wait for each case's simulations
                    self.runner.start(partial(designing.with_each_case, service, result), complete)
                self._take(service, case, result)
            self._lull.start()

        def complete(result: Result | None) -> None:
            self.result, self._is_partial = result or self.result, False
            self.result_changed.emit()
            self._lull.start()

        self.adviser.cancel()
        self.runner.start(work, done)

    def design_bundle(self) -> None:
        """For the shell of the given exchanger. It is shown as a selection beside the rating."""
        document = self.document
        if document.examination.problems or document.is_pending:
            self.calculate()
            return
        service, case = document.examination.service(), document.examination.case

        def done(result: Result | None) -> None:
            if result is not None and result.retrofit is not None:
                self._take(service, case, result.retrofit.present, result)

        system = self.preferences.system
        self.runner.start(partial(new_bundle, document.entries, self.engine, system=system), done)

    def _take(
        self, service: Service, case: Case | None, result: Result, selection: Result | None = None
    ) -> None:
        self.checker.cancel()
        self.service, self.result, self.selection = settled(service, result), result, selection
        self.advice, self._calculated = None, case
        self.document.assume(case, supplied.assumed(result))
        self.result_changed.emit()

    def apply(self, remedy: Remedy) -> None:
        self.document.edit(remedy.changes, f'"{remedy.label}"')
        if not self.document.examination.problems or self.result is not None:
            self.calculate()

    def stop(self) -> None:
        if self.document.mode is Mode.SIMULATE and not self.runner.has_reported:
            self.runner.cancel()  # one simulation cannot be interrupted, so it is abandoned
        for worker in (self.runner, self.adviser, self.checker):
            worker.stop()

    def offers(self, key: str) -> bool:
        """Whether the field is on a page in this mode."""
        unused = "geometry." if self.document.mode is Mode.DESIGN else "catalog."
        return not key.startswith(unused)

    @property
    def is_completing(self) -> bool:
        """The optimum is shown, and its operating cases are still being simulated and priced."""
        return self._is_partial and self.runner.busy

    @property
    def takes_advice(self) -> bool:
        return self.result is not None and self.result.status in ("optimal", "infeasible")

    def advise_again(self) -> None:
        self.adviser.cancel()
        self.advice = None
        self.advice_changed.emit()
        self._lull.start()

    def set_live(self, live: bool) -> None:
        self.live = live
        self._calculate_live()

    def select(self, design: Design | None, what: Phrase, of: Result | None = None) -> None:
        """Show another design than the optimum; `of` is its own result where its inputs differ."""
        result, self.selection = self.result, None
        self.checker.cancel()
        if result is None:
            return
        is_optimum = (
            of is None and design and result.design and design.geometry == result.design.geometry
        )
        if design is not None and not is_optimum:
            standing = phrase("Not the optimum of this case: {}.", what)
            self.selection = replace(
                of or result,
                status="rated",
                design=design,
                search=None,
                advice=None,
                standing=standing,
            )
            if of is None and result.cases:
                self._rate_in_each_case(self.selection)
        self.selection_changed.emit()

    def _rate_in_each_case(self, selection: Result) -> None:
        """Until then it has none of the optimum's cases, nor their warnings."""
        assert self.service is not None
        entries = changed(selection.case.entries, rate_with(selection) or {})
        self.selection = replace(selection, cases=(), case_warnings=self.service.warnings)

        def done(rated: Result | None) -> None:
            if rated is not None:
                warnings = rated.case_warnings
                self.selection = replace(selection, cases=rated.cases, case_warnings=warnings)
            self.selection_changed.emit()

        self.checker.start(lambda m: rate(examine(entries, Mode.RATE).service(), m), done)

    def show_optimum(self) -> None:
        self.select(None, phrase(""))

    def take_to_rating(self) -> None:
        shown, solved = self.current, self.result
        if shown is None or shown.design is None or solved is None:
            return
        if shown.retrofit:
            joint = {"construction.expansion_joint": shown.design.mechanical.expansion_joint}
            self.rate(shown.design, joint)
            return
        own, usual = shown.case.entries, solved.case.entries
        swept = {key: own.get(key) for key in {*own, *usual} if own.get(key) != usual.get(key)}
        self.rate(shown.design, swept if shown.case != solved.case else {})

    def rate(self, design: Design, inputs: Entries) -> None:
        """Put a design into the open case, with any `inputs` of its own, and rate it."""
        changes = geometry_changes(self.document.entries, design.geometry, self.preferences.system)
        self.document.set_mode(Mode.RATE, {**inputs, **changes})
        self.calculate()

    def shut_down(self) -> None:
        self.live = False
        self._lull.stop()
        for worker in (self.runner, self.adviser, self.checker, self.document):
            worker.shut_down()

    @property
    def shown(self) -> Result | None:
        return self.selection or self.result

    @property
    def is_stale(self) -> bool:
        examination = self.document.examination
        return self.result is not None and (
            bool(examination.problems) or examination.case != self._calculated
        )

    @property
    def current(self) -> Result | None:
        """What is shown, with the latest title and project data, unless it is out of date."""
        case, shown = self.document.examination.case, self.shown
        if shown is None or case is None or self.is_stale:
            return None
        if shown.case != case:
            case = replace(shown.case, title=case.title, project=case.project)
        return replace(shown, case=case)

    def _follow_edit(self) -> None:
        if self.document.mode is not self._mode:
            self._forget()
        if self.live and self.document.mode is Mode.DESIGN:
            self.runner.cancel()
            self._pause.start()
        if self.is_stale:
            self.adviser.cancel()
        self._lull.start()
        if self._is_owed:
            self.calculate()

    def _follow_units(self) -> None:
        """Advice is rounded in the shown units."""
        if self.preferences.system != self._advised_in:
            self._advised_in = self.preferences.system
            self.advise_again()

    def _advise(self) -> None:
        service, result, system = self.service, self.result, self.preferences.system
        if not (service and result and self.takes_advice) or self.advice or self.is_stale:
            return

        def done(advice: Advice | None) -> None:
            self.advice = advice or Advice((), (), complete=False)
            if result.design is None:
                self.result = replace(result, advice=advice)  # for the datasheet
            self.advice_changed.emit()

        if not (self.adviser.busy or self.is_completing):
            self.adviser.start(lambda monitor: advise(service, result, monitor, system), done)

    def _calculate_live(self) -> None:
        document = self.document
        ready = self.live and document.mode is Mode.DESIGN and not document.examination.problems
        if ready and not document.is_pending and (self.result is None or self.is_stale):
            self.calculate("milp")

    def _forget(self) -> None:
        self._mode = self.document.mode
        self.service = self.result = self.selection = self.advice = None
        self._is_owed = self._is_partial = False
        for worker in (self.runner, self.adviser, self.checker):
            worker.cancel()
        self.document.assume(None, {})
        self.result_changed.emit()
