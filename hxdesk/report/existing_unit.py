"""What is said of an exchanger that stands: its shortfalls, and a new bundle for its shell."""

from collections.abc import Iterator

from hxdesk.model.case import ROLES
from hxdesk.model.results import Result
from hxdesk.report import content
from hxdesk.report.tables import Row, Table, row, side_by_side
from hxdesk.units import dimensions as dim
from hxdesk.units.phrase import Phrase, phrase

_OUTLETS = {
    f"{role}_outlet_{name}" for role in ROLES for name in ("temperature", "vapour_fraction")
}
_KEPT = ("TEMA type", "Orientation", "In the tubes", "Shells, series × parallel")


def missed_outlets(result: Result) -> list[Phrase]:
    """Of a simulation, in its own operating case."""
    return [
        phrase(
            "The {} is {}, and misses the {} that is wanted.",
            check.label.lower(),
            check.dimension(check.value),
            check.dimension(wanted),
        )
        for check in (result.design.limits if result.design else ())
        for wanted in (check.least, check.most)
        if check.name in _OUTLETS and not check.met
        if check.value is not None and wanted is not None
    ]


def bundles_table(result: Result) -> Table:
    """Empty unless the shell was kept. Both are at the duty that is asked for."""
    if result.retrofit is None:
        return side_by_side("Bundles", {})
    units = {"Present": result.retrofit.present, "New": result}
    columns = {name: _bundle(each) for name, each in units.items() if each.design}
    return side_by_side("Bundles for the kept shell", columns)


def _bundle(result: Result) -> Iterator[Row]:
    design = result.design
    assert design is not None
    performance = design.performance
    yield from (r for r in content.geometry_table(design.geometry).rows if r.label not in _KEPT)
    yield row("Area", dim.AREA, performance.area)
    yield from content.margin_rows(design)
    yield content.weight_rows(design)[0]
    yield row("Limits missed", dim.COUNT, len(result.missed))


def bundle_findings(result: Result) -> list[Phrase]:
    if result.retrofit is None:
        return []
    present, largest = result.retrofit.present, result.retrofit.largest_duty
    assert present.design is not None
    outcome = f"misses {'; '.join(present.missed)}" if present.missed else "meets every limit"
    findings = [phrase("The present bundle {}.", outcome)]
    if largest is not None:
        text = "No bundle does the {} asked for. The largest duty that one can do is {}."
        findings.append(phrase(text, *map(dim.POWER, (present.design.performance.duty, largest))))
    return findings
