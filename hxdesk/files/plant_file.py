"""The plant file. In memory its case files are absolute; on disk, relative to the plant file.

A case that the file holds itself is, in memory, a case's flat entries.
"""

import contextlib
import os
import re
import tomllib
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from hxdesk.duty.service import Service
from hxdesk.errors import InputError, OutputError, Problem, problem, refusal
from hxdesk.files.atomic import write_atomically
from hxdesk.files.case_file import read_entries, toml_item
from hxdesk.files.held_cases import services_text
from hxdesk.files.names import name_fault, safe_stem
from hxdesk.files.text import decode, read_bytes
from hxdesk.files.toml_text import as_typed, parse_toml
from hxdesk.locations import EXAMPLES
from hxdesk.model.case import Entries, Mode
from hxdesk.model.entries import flatten
from hxdesk.model.plant import PLANT_KEYS, Layout, read_layout, unread_cells
from hxdesk.model.reading import format_problem
from hxdesk.modes.examination import examine
from hxdesk.optimise.plant.problem import Plant

LARGEST_PLANT = 5_000_000  # bytes


def is_plant_file(path: Path) -> bool:
    try:
        return "services" in _parse(path)[0]
    except InputError:
        return False


def read_plant_entries(path: Path, code_page: str | None = None) -> tuple[dict[str, Any], str]:
    """The file's entries, whether or not they are valid, and its text."""
    entries, source = _parse(path, code_page)
    if "format" in entries and (fault := format_problem(entries)):
        raise InputError([fault])
    if "services" not in entries:
        raise refusal(str(path), "is not an hxdesk plant: it has no list of services")
    folder = Path(os.path.realpath(path)).parent
    return _with_cases(
        entries, lambda name: os.path.normpath(folder / name.replace("\\", "/"))
    ), source


def _parse(path: Path, code_page: str | None = None) -> tuple[dict[str, Any], str]:
    source = as_typed(decode(read_bytes(path, LARGEST_PLANT), str(path), code_page))
    try:
        return _in_lower_case(_parsed(source)), source
    except ValueError as error:
        raise refusal(str(path), "is not a readable plant: {}", error) from error


@lru_cache(maxsize=1)
def _parsed(source: str) -> dict[str, Any]:
    """Opening asks several times, and a long list takes seconds."""
    return parse_toml(source)


def _in_lower_case(value: Any) -> Any:
    if not isinstance(value, dict):
        return list(map(_in_lower_case, value)) if isinstance(value, list) else value
    lowered = {
        key.lower(): flatten(part)
        if key.lower() == "case" and isinstance(part, dict)
        else _in_lower_case(part)
        for key, part in value.items()
    }
    if len(lowered) < len(value):
        raise ValueError("a key is given twice, in different letter case")
    return lowered


def _with_cases(entries: Entries, rename: Callable[[str], str]) -> dict[str, Any]:
    services = entries.get("services", [])
    if isinstance(services, list):
        services = [
            each | {"case": rename(each["case"])}
            if isinstance(each, dict) and isinstance(each.get("case"), str) and each["case"]
            else each
            for each in services
        ]
    return {**entries, "services": services}


def plant_layout(entries: Entries, code_page: str | None = None) -> Layout:
    def case_in(name: str) -> Entries | None:
        try:
            return read_entries(Path(name), code_page)[0]
        except InputError:
            return None

    return read_layout(entries, case_in)


def load_plant(entries: Entries, code_page: str | None = None) -> Plant:
    """Reads the case files. Raises InputError with every fault."""
    layout, services = plant_layout(entries, code_page), dict[str, Service]()
    faults = list(layout.problems)
    for each in entries["services"] if layout.cases else ():
        unread = unread_cells(each).values() if isinstance(each, dict) else ()
        faults += [problem(str(each.get("tag")), "{}", text) for text in unread]
    for tag, case in layout.cases.items():
        name = case if isinstance(case, str) else ""
        where = f"{tag} ({Path(name).name})" if name else tag
        try:
            own = {"objective": layout.objective, "project.item_number": tag}
            typed = read_entries(Path(case), code_page)[0] if isinstance(case, str) else case
            services[tag] = examine({**typed, **own}, Mode.DESIGN).service()
        except InputError as error:
            faults += [
                Problem(f"{tag} ({name})" if f.field == name else f"{where}: {f.field}", f.message)
                for f in error.problems
            ]
    currencies = sorted({service.case.costs.currency for service in services.values()})
    if layout.objective != "area" and len(currencies) > 1:
        text = "the cases' costs are in {}; give them all one currency"
        faults.append(problem("objective", text, " and ".join(currencies)))
    if faults:
        raise InputError(faults)
    return Plant(layout.title, services, layout.budgets, layout.caps)


def write_plant(path: Path, entries: Entries, source: str) -> tuple[dict[str, Any], str]:
    """Returns what was saved. Shipped examples are copied, so that the folder stands by itself."""
    import tomlkit

    if fault := name_fault(path):
        raise OutputError(f"{path}: {fault}")
    folder = Path(os.path.realpath(path)).parent
    if entries.get("services") and "objective" not in entries:  # no later default may change it
        entries = {**entries, "objective": plant_layout(entries).objective}
    saved = _with_cases(entries, lambda name: str(_own_copy(Path(name), folder, path.name)))
    wanted = _with_cases(saved, lambda name: _relative(name, folder))
    held = services_text(wanted)
    if held:
        source = _before_services(source)
        del wanted["services"]
    document, old = tomlkit.parse(source), _in_lower_case(tomllib.loads(source))
    for name in [name for name in document if name != name.lower() or name not in wanted]:
        del document[name]
    for key in [*(key for key in PLANT_KEYS if key in wanted), *(wanted.keys() - set(PLANT_KEYS))]:
        if key not in document or old[key] != wanted[key]:
            document[key] = wanted[key] if isinstance(wanted[key], dict) else toml_item(wanted[key])
    text = tomlkit.dumps(document)
    if tomllib.loads(text) != wanted:  # a layout that cannot be edited costs its comments
        text = tomlkit.dumps(wanted)
    text += held
    if len(content := text.encode("utf-8")) > LARGEST_PLANT:
        raise OutputError(f"{path}: would be too large to open again; split the list in two")
    write_atomically(path, content)
    return saved, text


def _before_services(source: str) -> str:
    """The part whose comments are kept; tomlkit would take seconds over many cases."""
    head = re.split(r"(?m)^\[\[services\]\]", source)[0].rstrip() + "\n"
    try:
        tomllib.loads(head)
    except ValueError:
        return ""
    return head.lstrip()


def _own_copy(case: Path, folder: Path, plant_name: str) -> Path:
    is_shipped = case.is_relative_to(EXAMPLES) and not name_fault(case) and case.is_file()
    if not is_shipped or folder.is_relative_to(EXAMPLES):
        return case
    content, target = case.read_bytes(), folder / case.name
    if target.name == plant_name or not (target.is_file() and target.read_bytes() == content):
        target = unused_path(folder, case.stem, plant_name)
        write_atomically(target, content)
    return target


def unused_path(folder: Path, name: str, reserved: str = "") -> Path:
    stem = safe_stem(name)
    path, number = folder / f"{stem}.toml", 1
    while path.exists() or path.name == reserved:
        number += 1
        path = folder / f"{stem}-{number}.toml"
    return path


def _relative(name: str, folder: Path) -> str:
    """The shortest way from the real folder, as a link or a mapped drive may lead to either."""
    case, ways = Path(name), []
    for parent in case.parents:
        with contextlib.suppress(ValueError, OSError):  # on another drive
            real = Path(os.path.realpath(parent), case.relative_to(parent))
            ways.append(Path(os.path.relpath(real, folder)))
    best = min(ways, key=lambda way: (way.parts.count(".."), len(way.parts)), default=None)
    return best.as_posix() if best else name
