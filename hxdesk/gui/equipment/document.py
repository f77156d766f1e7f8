"""The open list: its services as typed, the undo history, and its file."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject

from hxdesk.errors import InputError, refusal
from hxdesk.files.case_file import read_entries
from hxdesk.files.plant_file import plant_layout, read_plant_entries, write_plant
from hxdesk.gui.document import Editable
from hxdesk.gui.filing import Filing
from hxdesk.gui.progress import patiently
from hxdesk.model.case import ROLES, Entries
from hxdesk.model.entries import changed, setting
from hxdesk.model.fields import FORMAT
from hxdesk.model.fields.process import OBJECTIVES
from hxdesk.model.plant import unread_cells

BUDGETS, CAPS_KEY, TAG_KEY = "pressure_budgets", "max_distinct", "project.item_number"
_LABELS = "title", "project.", "mode"
BLANK_LIST: Entries = {"format": FORMAT, "objective": "capital-cost", "services": []}


@dataclass(frozen=True)
class Member:
    """One service. Its `entries` have the list's tag and objective; none if its file is lost."""

    tag: str
    entries: Entries
    file: Path | None = None
    unread: Mapping[str, str] = field(default_factory=dict)
    lost: str = ""

    def is_like(self, other: "Member | None") -> bool:
        """By the very same values, since 1 and true would compare equal."""
        if other is None or self != other:
            return False
        pairs = ((value, other.entries[key]) for key, value in self.entries.items())
        return all(ours is theirs or isinstance(ours, str) for ours, theirs in pairs)

    @cached_property
    def typed(self) -> str:
        return self.inputs + repr(
            sorted(i for i in self.entries.items() if i[0].startswith(_LABELS))
        )

    @cached_property
    def inputs(self) -> str:
        """Equal for two members that have the same design."""
        return repr(
            sorted(item for item in self.entries.items() if not item[0].startswith(_LABELS))
        )


class ListDocument(Editable):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._files: dict[str, Entries | str] = {}
        self.members: list[Member] = []
        self.load(BLANK_LIST)

    def load(self, entries: Entries, source: str = "", path: Path | None = None) -> None:
        self._files.clear()
        super().load(entries, source, path)

    def read_files_again(self) -> None:
        if self._files:
            self._files.clear()
            self.restore(self.entries)

    def reexamine(self) -> None:
        self.layout = plant_layout(self.entries)
        before = {each.tag: each for each in self.members}
        members = map(self._member, self.records("services"))
        # An unchanged one keeps what was worked out for it.
        self.members = [before[m.tag] if m.is_like(before.get(m.tag)) else m for m in members]

    def _member(self, service: Entries) -> Member:
        tag, case, file = str(service.get("tag", "")).strip(), service.get("case"), None
        if isinstance(case, str):
            if case not in self._files:
                self._files[case] = _read(Path(case))
            file, case = Path(case), self._files[case]
        if not isinstance(case, dict):
            return Member(tag, {}, file, lost=str(case or "It has no case."))
        entries = case | {"objective": self.layout.objective, TAG_KEY: tag}
        return Member(tag, entries, file, unread_cells(service))

    @property
    def is_plant(self) -> bool:
        """Whether a budget or a cap ties its services together."""
        return bool(self.entries.get(BUDGETS) or self.entries.get(CAPS_KEY))

    @property
    def tags(self) -> list[str]:
        return [member.tag for member in self.members]

    def records(self, key: str) -> list[dict[str, Any]]:
        raws = self.entries.get(key)
        raws = raws if isinstance(raws, list) else []
        return [dict(raw) if isinstance(raw, dict) else {} for raw in raws]

    def add(self, new: Iterable[Entries], title: str = "") -> None:
        """Records of a plant file. The first that join a list give it their objective."""
        services, taken, objectives = self.records("services"), set(self.tags), set()
        for each in new:
            tag, number = each["tag"], 1
            while tag in taken:
                tag = f"{each['tag']}-{(number := number + 1)}"
            taken.add(tag)
            services.append({**each, "tag": tag})
            case = each["case"] if isinstance(each["case"], dict) else _read(Path(each["case"]))
            if isinstance(case, dict):
                objectives.add(str(setting(case, "objective")).strip().lower())
        changes: dict[str, Any] = {"services": services}
        if not self.members and len(objectives) == 1 and objectives <= OBJECTIVES.keys():
            changes["objective"] = objectives.pop()
        if title and not (self.members or self.layout.title):
            changes["title"] = title
        self.edit(changes, "adding of services")

    def free_tag(self) -> str:
        tags = self.tags
        return next(tag for n in range(101, 102 + len(tags)) if (tag := f"E-{n}") not in tags)

    def remove(self, key: str, places: Collection[int]) -> None:
        kept = [each for place, each in enumerate(self.records(key)) if place not in places]
        self.edit({key: kept if kept or key == "services" else None}, "removal")

    def rename(self, place: int, tag: str) -> None:
        if not tag:
            raise refusal("Tag", "is empty; every service needs one")
        if tag != self.tags[place] and tag in self.tags:
            raise refusal("Tag", '"{}" is taken; choose another', tag)
        self.edit(self._renamed(self.records("services"), place, tag), "renaming")

    def _renamed(self, services: list[dict[str, Any]], place: int, tag: str) -> dict[str, Any]:
        """The budgets follow."""
        names = {f"{self.tags[place]}.{role}": f"{tag}.{role}" for role in ROLES}
        services[place]["tag"], budgets = tag, self.records(BUDGETS)
        for budget in budgets:
            if isinstance(budget.get("streams"), list):
                budget["streams"] = [names.get(str(name), name) for name in budget["streams"]]
        return {"services": services, BUDGETS: budgets or None}

    def set_case(self, place: int, entries: Entries) -> None:
        """From now on the list holds it; a case file that it came from stays as it is."""
        member, services = self.members[place], self.records("services")
        own = {TAG_KEY: None, "objective": None}
        if changed(entries, own) != changed(member.entries, own):
            services[place]["case"] = changed(entries, own)
        tag = str(entries.get(TAG_KEY, "")).strip()
        changes = self._renamed(services, place, member.tag if tag in ("", *self.tags) else tag)
        objective = str(setting(entries, "objective")).strip().lower()
        if objective in OBJECTIVES and objective != self.layout.objective:
            changes["objective"] = objective
        self.edit(changes, "edit of a service", typing=True)

    def dismiss_unread(self, place: int, key: str) -> None:
        services = self.records("services")
        others = changed(services[place]["unread"], {key: None})
        services[place] = changed(services[place], {"unread": others or None})
        self.edit({"services": services}, "going without a cell")


def _read(path: Path) -> Entries | str:
    """Or why it cannot be read."""
    try:
        return read_entries(path)[0]
    except InputError as error:
        return str(error)


class ListFiling(Filing):
    kinds = "hxdesk lists (*.toml)"
    blank = BLANK_LIST

    def read(self, path: Path, code_page: str | None = None) -> tuple[Entries, str]:
        return read_plant_entries(path, code_page)

    def write(self, path: Path) -> str:
        work = partial(write_plant, path, self.document.entries, self.document.source)
        saved, text = patiently(self.window, f"Saving {path.name}", work)
        self.document.edit(saved, "copying of the examples")
        return text
