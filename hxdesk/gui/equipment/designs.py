"""What is known of each service of the open list: its faults, its duty and its design."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import partial
from operator import is_
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from hxdesk.errors import HxdeskError, Problem, problem
from hxdesk.files.plant_file import load_plant
from hxdesk.gui.equipment.document import ListDocument, Member
from hxdesk.gui.worker import Runner
from hxdesk.model.case import Case, Entries, Mode
from hxdesk.model.results import Result
from hxdesk.modes.examination import examine
from hxdesk.optimise.monitor import Monitor, Progress
from hxdesk.studies.batch import Item, design_all
from hxdesk.studies.plant import PlantResult, bundle_curve, design_plant
from hxdesk.units.dimensions import UnitSystem

_MS_BETWEEN_LOOKS = 200
_SETTLED = ("optimal", "infeasible")


class State(Enum):
    FAULTY = auto()
    STALE = auto()
    WAITING = auto()
    ALONE = auto()  # designed, but the plant's budgets and caps are not yet applied
    DONE = auto()


@dataclass(frozen=True)
class Checked:
    problems: tuple[Problem, ...]
    case: Case | None = None
    duty: float | None = None


@dataclass(frozen=True)
class Row:
    """A stale row has its earlier result. In a plant, `alone` is its optimum by itself."""

    member: Member
    state: State
    faults: tuple[Problem, ...]
    duty: float | None
    result: Result | None
    alone: Result | None = None
    cells: dict[object, Any] = field(default_factory=dict, compare=False)
    """For the table to keep what it has worded."""


class Designs(QObject):
    """Results are kept by their inputs, so they outlast a renaming, an undo and a Stop."""

    changed = Signal()

    def __init__(self, document: ListDocument) -> None:
        super().__init__(document)
        self._document = document
        self.runner, self.checker = Runner(self), Runner(self)
        self._clock = QTimer(self, interval=_MS_BETWEEN_LOOKS)
        self._clock.timeout.connect(self._look)
        for runner in (self.runner, self.checker):
            runner.busy_changed.connect(self._follow_work)
        document.replaced.connect(self._forget)
        document.changed.connect(self._check)
        self.rows: list[Row] = []
        self._forget()

    def _forget(self) -> None:
        self._checked: dict[str, Checked] = {}
        self._alone: dict[str, Result] = {}
        self._failed: dict[str, Problem] = {}
        self._shown: dict[str, Result] = {}  # by tag
        self._made: dict[str, tuple[Sequence[object], Row]] = {}  # by tag, with what it is made of
        self._run: tuple[Sequence[Member], dict[int, Result]] = (), {}
        self._plant: tuple[object, PlantResult] | None = None
        self._curve: tuple[object, tuple[list[tuple[int, float]], bool] | None] = None, None
        self._seen = (0, 0, 0)
        self.runner.cancel()

    @property
    def plant(self) -> PlantResult | None:
        """Unless it is out of date."""
        return self._plant[1] if self._plant and self._plant[0] == self._plant_inputs() else None

    @property
    def curve(self) -> tuple[list[tuple[int, float]], bool] | None:
        return self._curve[1] if self._curve[0] == self._plant_inputs() else None

    def _plant_inputs(self) -> object:
        document, layout = self._document, self._document.layout
        members = [(each.tag, each.inputs, each.unread) for each in document.members]
        return members, layout.budgets, layout.caps, bool(layout.problems)

    def design(self, system: UnitSystem) -> None:
        """Only what has no design yet. A faulty service waits, and with it the plant."""
        document, inputs = self._document, self._plant_inputs()
        members, checked, known = document.members, self._checked, dict(self._alone)
        failed, done = dict[str, Problem](), dict[int, Result]()
        wanted = [each for each in members if not (each.lost or each.unread)]
        wanted = [each for each in wanted if not _is_settled(known.get(each.inputs))]
        as_plant = _as_held(document) if document.is_plant else None
        self._run, self._failed = (wanted, done), failed

        def fail(place: int, error: Exception) -> None:
            failed[wanted[place].inputs] = _as_fault(error)

        def work(monitor: Monitor) -> PlantResult | None:
            _check_all(members, checked, monitor)
            items = [Item(each.tag, each.entries, checked[each.typed].problems) for each in wanted]
            design_all(items, monitor, done, fail)
            known.update({wanted[place].inputs: result for place, result in done.items()})
            alone = {each.tag: known.get(each.inputs) for each in members if not each.unread}
            settled = {
                tag: result for tag, result in alone.items() if result and _is_settled(result)
            }
            if as_plant is None or len(settled) < len(members):
                return None
            return design_plant(load_plant(as_plant), monitor, system, settled)

        def finish(result: PlantResult | None) -> None:
            self._plant = (inputs, result) if result else self._plant

        self.runner.start(work, finish)

    def study_bundles(self) -> None:
        if result := self.plant:
            inputs = self._plant_inputs()
            self.runner.start(
                partial(bundle_curve, result),
                lambda curve: setattr(self, "_curve", (inputs, curve)),
            )

    def adopt(self, member: Member, result: Result) -> None:
        """A design that the case window has made."""
        if _is_settled(result) and not _is_settled(self._alone.get(member.inputs)):
            self._alone[member.inputs] = result
            self._gather()

    def shut_down(self) -> None:
        self._clock.stop()
        self.runner.shut_down()
        self.checker.shut_down()

    def _check(self) -> None:
        members = self._document.members
        if any(each.typed not in self._checked for each in members):
            self.checker.start(partial(_check_all, members, self._checked), lambda _: None)
        else:
            self._gather()

    def _follow_work(self) -> None:
        if not (self.runner.busy or self.checker.busy):
            self._clock.stop()
        elif not self._clock.isActive():
            self._clock.start()
        self._gather()

    def _look(self) -> None:
        if self._seen != self._counts():
            self._gather()

    def _counts(self) -> tuple[int, int, int]:
        return len(self._checked), len(self._run[1]), len(self._failed)

    def _gather(self) -> None:
        self._seen, (wanted, done) = self._counts(), self._run
        for place, result in list(done.items()):
            if not _is_settled(self._alone.get(wanted[place].inputs)):
                self._alone[wanted[place].inputs] = result
        plant = self.plant if self._document.is_plant else None
        tags = set(self._document.tags)
        self._shown = {tag: result for tag, result in self._shown.items() if tag in tags}
        self._made = {tag: made for tag, made in self._made.items() if tag in tags}
        is_new = not self._checked
        self.rows = [
            Row(member, State.WAITING, (), None, None) if is_new else self._kept_row(member, plant)
            for member in self._document.members
        ]
        self.changed.emit()

    def _kept_row(self, member: Member, plant: PlantResult | None) -> Row:
        found = self._alone.get(member.inputs), self._failed.get(member.inputs)
        parts = member, plant, self._document.is_plant, self._checked.get(member.typed), *found
        made = self._made.get(member.tag)
        if made is None or not all(map(is_, parts, made[0])):
            made = self._made[member.tag] = parts, self._row(member, plant)
        return made[1]

    def _row(self, member: Member, plant: PlantResult | None) -> Row:
        checked = self._checked.get(member.typed, Checked(()))
        faults = [
            problem("", "{}", text) for text in (member.lost, *member.unread.values()) if text
        ]
        faults += checked.problems or filter(None, [self._failed.get(member.inputs)])
        if faults:
            return Row(member, State.FAULTY, tuple(faults), checked.duty, None)
        if (alone := self._alone.get(member.inputs)) is None:
            earlier = self._shown.get(member.tag)
            return Row(member, State.STALE if earlier else State.WAITING, (), checked.duty, earlier)
        chosen = plant.services.get(member.tag) if plant else None
        result = self._shown[member.tag] = _relabelled(chosen or alone, checked.case)
        is_owed = self._document.is_plant and chosen is None and alone.design is not None
        duty = alone.design.performance.duty if alone.design else None
        state = State.ALONE if is_owed else State.DONE
        return Row(member, state, (), checked.duty or duty, result, alone if chosen else None)


def _is_settled(result: Result | None) -> bool:
    return result is not None and result.status in _SETTLED


def _relabelled(result: Result, case: Case | None) -> Result:
    if case is None:
        return result
    return replace(result, case=replace(result.case, title=case.title, project=case.project))


def _as_held(document: ListDocument) -> Entries:
    """With each case as the list has read it, whatever becomes of its file meanwhile."""
    services = [{"tag": each.tag, "case": each.entries} for each in document.members]
    return {**document.entries, "services": services}


def _check_all(members: Sequence[Member], checked: dict[str, Checked], monitor: Monitor) -> None:
    keys = [member.typed for member in members]  # all first, to spare the window's thread
    for place, member in enumerate(members):
        if keys[place] not in checked:
            monitor.step(Progress("Checking the services", place / len(members)))
            checked[keys[place]] = _checked(member.entries)


def _checked(entries: Mapping[str, object]) -> Checked:
    try:
        found = examine(entries, Mode.DESIGN) if entries else None
    except Exception as error:
        return Checked((_as_fault(error),))
    if found is None:
        return Checked(())
    return Checked(found.problems, found.case, found.balance.duty if found.balance else None)


def _as_fault(error: Exception) -> Problem:
    if isinstance(error, HxdeskError):
        return problem("", "{}", str(error))
    logging.getLogger("hxdesk").error("Unexpected error in a service", exc_info=error)
    return problem("", "hxdesk met an unexpected error: {}: {}", type(error).__name__, str(error))
