"""How much each warning matters."""

from collections.abc import Iterable
from typing import Literal

from hxdesk.model.results import Notice

Severity = Literal["grave", "caution", "note"]

# The unit may not work as it is rated.
_GRAVE = (
    *("pressure_exhausted", "temperature_cross", "no_circulation", "near_saturation"),
    *("outlet_flashing", "wall_phase_change", "integrated_area"),
)
# What was assumed, where nothing speaks against it.
_NOTES = (
    *("estimated_property", "typical_fluid", "assumed_nozzle", "acoustic_unchecked"),
    *("flow_basis", "vacuum_vent", "assumed_type"),
)


def severity(notice: Notice) -> Severity:
    return "grave" if notice.code in _GRAVE else "note" if notice.code in _NOTES else "caution"


def worst_first(notices: Iterable[Notice]) -> list[Notice]:
    return sorted(notices, key=lambda notice: ("grave", "caution", "note").index(severity(notice)))
