"""What the list says of each service, and of them all."""

from collections import Counter
from collections.abc import Sequence

from hxdesk.errors import Problem
from hxdesk.gui.equipment.designs import Row, State
from hxdesk.gui.widgets import TONES, Line
from hxdesk.model.fields import full_label, with_labels
from hxdesk.report.severity import severity, worst_first
from hxdesk.report.verdict import is_settled, verdict
from hxdesk.units.dimensions import UnitSystem

_STATES = {
    State.FAULTY: ("bad", "Input fault"),
    State.STALE: ("caution", "Out of date"),
    State.WAITING: ("muted", "Not designed"),
    State.ALONE: ("caution", "Alone only"),
}
WORST_FIRST = ("bad", "caution", "muted", "good")


def status(row: Row) -> tuple[str, str]:
    """Its tone and its words."""
    if row.state is not State.DONE or row.result is None:
        return _STATES[row.state]
    if row.result.status == "infeasible":
        return "bad", "No design"
    if row.result.status == "stopped":
        return "caution", "Not proven" if row.result.design else "Stopped"
    return ("good", "Optimal") if is_settled(row.result) else ("bad", "In doubt")


def tally(rows: Sequence[Row]) -> list[tuple[str, str]]:
    counts = Counter(map(status, rows))
    order = sorted(counts, key=lambda each: -WORST_FIRST.index(each[0]))
    return [(tone, f"{words}: {counts[tone, words]}") for tone, words in order]


def fault_text(fault: Problem, system: UnitSystem) -> str:
    text = with_labels(fault.message.text(system), fault.field.rpartition(".")[0])
    return f"{full_label(fault.field)}: {text}" if fault.field else text


def findings(row: Row, system: UnitSystem) -> list[Line]:
    """Its faults or else its warnings, worst first."""
    notices = (
        worst_first(row.result.warnings) if row.result and row.state is not State.STALE else []
    )
    return [Line("bad", fault_text(fault, system)) for fault in row.faults] + [
        Line(TONES[severity(each)], with_labels(each.message.text(system))) for each in notices
    ]


def standing(row: Row, system: UnitSystem) -> Line | None:
    tone = status(row)[0]
    if row.state is State.STALE:
        return Line(tone, "Its inputs have changed. The grey figures are of the earlier ones.")
    if row.state is State.ALONE:
        return Line(tone, "The grey figures are of its design alone, without the budgets and caps.")
    if row.result is None:
        return None
    text = verdict(row.result).text(system)
    is_infeasible = row.result.status == "infeasible"
    return Line(tone, text + " Open it to see what would give one." * is_infeasible)
