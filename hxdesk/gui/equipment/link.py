"""A service of the list while it is open in the case window."""

from PySide6.QtCore import QObject

from hxdesk.gui.equipment.designs import State
from hxdesk.gui.equipment.window import ListWindow
from hxdesk.gui.session import Session
from hxdesk.units.phrase import phrase


class Link(QObject):
    """Each edit goes to the list at once, which then saves it and recovers it."""

    def __init__(self, window: ListWindow, session: Session) -> None:
        super().__init__(window)
        self._window, self._list, self._designs = window, window.document, window.designs
        self._session, self._case = session, session.document
        self._place: int | None = None
        self._tags: list[str] = []
        self._known, self._is_passing = "", False
        self._case.replaced.connect(self._follow_replacement)
        self._case.changed.connect(self._pass_edit)
        self._list.replaced.connect(self._end)
        self._list.changed.connect(self._follow_list)
        session.result_changed.connect(self._pass_result)

    def open(self, place: int) -> None:
        self._show(place)
        if self._designs.rows[place].state is State.FAULTY:
            self._case.mark_missing()
        else:
            self._session.calculate()

    def _show(self, place: int) -> None:
        self._place, self._is_passing = place, True
        self._list.end_typing()
        self._case.load(self._list.members[place].entries)
        self._case.keeper = self._save
        self._note()
        self._is_passing = False
        self._case.changed.emit()

    def _note(self) -> None:
        assert self._place is not None
        self._tags, self._known = self._list.tags, self._list.members[self._place].typed
        self._passed = self._case.entries

    def _save(self) -> bool:
        return self._window.filing.save()

    def _follow_replacement(self) -> None:
        if not self._is_passing:
            self._place = None

    def _end(self) -> None:
        if self._place is not None:
            self._place = self._case.keeper = None
            self._case.undo.setClean()  # the list has answered for these edits

    def _pass_edit(self) -> None:
        if self._case.path is not None:  # saved as a case of its own
            self._end()
        if self._place is None or self._is_passing or self._case.entries is self._passed:
            return
        self._is_passing = True
        self._list.set_case(self._place, self._case.entries)
        self._note()
        self._is_passing = False

    def _follow_list(self) -> None:
        if self._place is None or self._is_passing:
            return
        tag, tags = self._tags[self._place], self._list.tags
        if tag not in tags and len(tags) != len(self._tags):  # removed, not renamed
            self._end()
            return
        self._place, self._tags = tags.index(tag) if tag in tags else self._place, tags
        if self._list.members[self._place].typed != self._known:
            self._show(self._place)

    def _pass_result(self) -> None:
        session, result = self._session, self._session.result
        if self._place is None or result is None or session.is_stale or result.search is None:
            return
        if all(each.clean for each in result.cases):
            self._designs.adopt(self._list.members[self._place], result)
        row = self._designs.rows[self._place]
        chosen = row.result.design if row.alone and row.result else None
        if chosen and result.design and chosen.geometry != result.design.geometry:
            session.select(chosen, phrase("the exchanger that the plant takes"), row.result)
