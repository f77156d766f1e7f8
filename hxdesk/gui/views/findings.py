"""What a result asks of its reader, as lines that lead to a field or make a change."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from hxdesk.errors import Remedy
from hxdesk.gui.session import Session
from hxdesk.gui.views.bars import allowed_text
from hxdesk.gui.widgets import TONES, Line
from hxdesk.model.case import DESIGN_CASE, ROLES
from hxdesk.model.fields import FIELDS, full_label, with_labels
from hxdesk.model.fields.operating_cases import may_vary
from hxdesk.model.results import Design, LimitCheck, Notice, Result
from hxdesk.report.existing_unit import bundle_findings
from hxdesk.report.operating_cases import notices_by_case
from hxdesk.report.severity import severity
from hxdesk.report.tables import digits_of
from hxdesk.units.dimensions import UnitSystem

Reveal = Callable[[str], object]
_CASES = "operating_cases"


def warning_lines(result: Result, session: Session, reveal: Reveal) -> list[Line]:
    """Missed limits, and then the warnings, worst first."""
    system, lines = session.preferences.system, []

    def leading_to(key: str | None, tone: str, text: str) -> Line:
        if key is None or key not in FIELDS or not session.offers(key):
            return Line(tone, text)
        return Line(tone, text, link=full_label(key), run=partial(reveal, key))

    for text, (key, missing) in _misses(result, system).items():
        lines.append(leading_to(key, "bad", _of(missing, text)))
    for (notice, names), *similar in _alike(result):
        tone, text = TONES[severity(notice)], with_labels(notice.message.text(system))
        others = ", ".join(name for _, each in similar for name in each)
        text = _of(names, text) + f" Also in {others}, whose figures are under Cases." * bool(
            others
        )
        if names and DESIGN_CASE not in names:  # its remedy would change Design
            key = _CASES if notice.field and may_vary(notice.field) else notice.field
            lines.append(leading_to(key, tone, text))
        elif remedy := notice.remedy:
            lines.append(Line(tone, text, remedy.label, run=partial(session.apply, remedy)))
        else:
            lines.append(leading_to(notice.field, tone, text))
    return lines


def _misses(result: Result, system: UnitSystem) -> dict[str, tuple[str | None, list[str]]]:
    """Each miss once, with its field and its cases: the hardware's own are alike in all."""
    found: dict[str, tuple[str | None, list[str]]] = {}
    for name, design in [(c.name, c.result.design) for c in result.cases] or [("", result.design)]:
        for check in design.limits if design else ():
            if design and not check.met:
                key = _key_of(check, design) if name in ("", DESIGN_CASE) else _CASES
                found.setdefault(_missed(check, system), (key, []))[1].append(name)
    return found


def _alike(result: Result) -> Iterable[list[tuple[Notice, tuple[str, ...]]]]:
    """Warnings of single cases that differ only in their figures stand together."""
    groups: dict[str, list[tuple[Notice, tuple[str, ...]]]] = {}
    for notice, names in notices_by_case(result):
        text = notice.message.text()
        groups.setdefault(re.sub(r"[\d.,]+", "", text) if names else text, []).append(
            (notice, names)
        )
    return groups.values()


def case_lines(result: Result, system: UnitSystem) -> tuple[list[Line], list[Line]]:
    """The cases that miss a limit, or else that none does; and the warnings that not all share."""
    verdicts = [
        Line("bad", f"{each.name} misses {', '.join(each.result.missed)}.")
        for each in result.cases
        if each.result.missed
    ]
    if result.cases and not verdicts:
        verdicts = [Line("good", f"All {len(result.cases)} cases meet every limit.")]
    if result.status != "simulated" and any(each.clean is None for each in result.cases):
        text = "Not every case was simulated, fouled and clean, so some warnings may be lacking."
        verdicts.append(Line("caution", text))
    return verdicts, [
        Line(TONES[severity(notice)], _of(names, with_labels(notice.message.text(system))))
        for notice, names in notices_by_case(result)
        if names
    ]


def bundle_lines(result: Result, system: UnitSystem) -> list[Line]:
    """Of a new bundle for an old shell, with what would give one where there is none."""
    lines = [Line("muted", each.text(system)) for each in bundle_findings(result)]
    present = result.retrofit.present.design if result.retrofit else None
    if present and present.geometry.assumed_nozzles:
        text = "The nozzles are kept, and some bores were assumed. Give the real ones."
        lines.append(Line("caution", text))
    others = result.advice.suggestions if result.retrofit and result.advice else ()
    for each in others[bool(result.retrofit and result.retrofit.largest_duty) :]:
        text = with_labels(each.text.text(system))
        lines.append(Line("accent", text[0].upper() + text[1:]))
    return lines


def _of(names: Sequence[str], text: str) -> str:
    return ": ".join(filter(None, (", ".join(names), text)))


def advice_lines(session: Session) -> list[Line]:
    """With a design, the greatest saving first."""
    suggestions = list(session.advice.suggestions if session.advice else ())
    if session.result and session.result.design:
        suggestions.sort(key=lambda each: each.objective)
    lines = []
    for each in suggestions:
        text = with_labels(each.text.text(session.preferences.system))
        apply = partial(session.apply, Remedy("Apply", each.changes))
        lines.append(Line("accent", text[0].upper() + text[1:], "Apply", run=apply))
    return lines


def _missed(check: LimitCheck, system: UnitSystem) -> str:
    if check.value is None:
        return f"{check.label} has no value here, so its limit is missed."
    value = check.dimension(check.value).text(system, digits_of(check))
    return f"{check.label}: {value}, outside its limit ({allowed_text(check, system)})."


def _key_of(check: LimitCheck, design: Design) -> str | None:
    if check.name == "tube_count":
        return "geometry.tube_count"
    side, _, name = check.name.partition("_")
    if name == "pressure_drop" and side in ("shell", "tube"):
        return f"{getattr(design.geometry, f'{side}_side')}.allowed_pressure_drop"
    if side in ROLES and f"{side}.{name}" in FIELDS:
        return f"{side}.{name}"
    keys = (f"limits.{prefix}{check.name}" for prefix in ("", "min_", "max_"))
    return next((key for key in keys if key in FIELDS), None)
