"""Page one of the datasheet: the ruled specification sheet."""

from datetime import date

from hxdesk.model.case import Project
from hxdesk.model.fields.process import METHODS
from hxdesk.model.results import CaseResult, Design, Result
from hxdesk.report import content, pressure_parts
from hxdesk.report import verdict as said
from hxdesk.report.assumed import assumed_labels, with_marks
from hxdesk.report.construction_data import ASSUMED, construction_blocks
from hxdesk.report.existing_unit import missed_outlets
from hxdesk.report.operating_cases import has_grave_warning, own_warnings
from hxdesk.report.process_data import performance_lines
from hxdesk.report.sheet import GAP, Block, Cell, InHouse, Line, Style, across, whole
from hxdesk.report.tables import row
from hxdesk.units import dimensions as dim
from hxdesk.units.dimensions import UnitSystem

_REVISION_COLUMNS = {"Rev.": 2, "Date": 3, "Description": 7, "By": 4, "Checked": 4, "Approved": 4}


def heading(
    result: Result, system: UnitSystem, tag: str = "", title: str = "specification sheet"
) -> list[Block]:
    case, project = result.case, result.case.project
    entries = [
        ("Company", project.company, "Job", project.job),
        ("Customer", project.customer, "Item", project.item_number or tag),
        ("Plant", project.plant, "Date", _date(project)),
        ("Service", case.title, "Revision", project.revision),
    ]
    heed = " Read the warnings: it may not work as rated." * has_grave_warning(result)
    style = Style.TEXT if said.is_settled(result) and not heed else Style.ALERT
    verdict = f"{said.verdict(result).text(system)}{heed} Method: {METHODS[case.method]}."
    lead, fault = Cell("Result", 4, Style.LABEL), said.shortcoming(result)
    plain = (lead, Cell(fault.text(system), 20, Style.ALERT)) if fault else None
    return [
        whole(f"Heat exchanger {title}", Style.TITLE),
        *(
            (Cell(a, 4, Style.LABEL), Cell(b, 12), Cell(c, 4, Style.LABEL), Cell(d, 4))
            for a, b, c, d in entries
        ),
        InHouse((lead, Cell(verdict, 20, style)), instead=plain),
    ]


def specification(result: Result, design: Design, system: UnitSystem, tag: str = "") -> list[Block]:
    unit, area = design.geometry, design.performance.area
    summary = [
        row("Size and type", None, content.size_and_type(unit, system)),
        row("Orientation", None, unit.orientation),
        row("Shells in parallel", dim.COUNT, unit.shells_in_parallel),
        row("Surface of the unit", dim.AREA, area),
        row("Surface per shell", dim.AREA, area / unit.shells),
        row("Shells in series", dim.COUNT, unit.shells_in_series),
    ]
    return [
        *heading(result, system, tag),
        *across(with_marks(summary, result.case, ASSUMED), system),
        *(_case_line(result, each) for each in result.cases[:1]),
        GAP,
        *performance_lines(result, design, system),
        GAP,
        *construction_blocks(result.case, design, system),
        GAP,
        whole("Remarks", Style.HEAD),
        *_numbered(_remarks(result, design, system)),
        GAP,
        *_revisions(result.case.project),
    ]


def performance_sheet(
    result: Result, case: CaseResult, system: UnitSystem, tag: str = ""
) -> list[Block]:
    """Of one of the result's operating cases."""
    own = case.result
    assert own.design is not None
    size = content.size_and_type(own.design.geometry, system)
    remarks = [
        *(each.text(system) for each in missed_outlets(own)),
        *(f"⚠ {text}" for text in own_warnings(result, case.name, system)),
        *(basis.text(system) for basis in content.flow_bases(own)),
        "The construction, and the remarks for all cases, are on the specification sheet.",
    ]
    return [
        *heading(result, system, tag, "performance sheet"),
        _case_line(result, case),
        (Cell("Size and type", 4, Style.LABEL), Cell(size, 20)),
        GAP,
        *performance_lines(own, own.design, system),
        GAP,
        whole("Remarks", Style.HEAD),
        *_numbered(remarks),
    ]


def _case_line(result: Result, case: CaseResult) -> Line:
    names = [each.name for each in result.cases]
    text = f"{case.name}: {names.index(case.name) + 1} of {len(names)}, each on its own sheet"
    return Cell("Operating case", 4, Style.LABEL), Cell(text, 20)


def _numbered(remarks: list[str]) -> list[Line]:
    texts = enumerate(filter(str.strip, remarks), 1)
    return [whole(f"{number}. {text}", Style.NOTE) for number, text in texts]


def _remarks(result: Result, design: Design, system: UnitSystem) -> list[str]:
    reason = pressure_parts.type_reason(result.case, design)
    return [
        *(each.text(system) for each in missed_outlets(result)),
        *(f"⚠ {text}" for text in said.warning_texts(result, system)),
        *(basis.text(system) for basis in content.flow_bases(result)),
        reason.text(system) if reason else "",
        f"A value marked{ASSUMED} was not given, and is assumed."
        * bool(assumed_labels(result.case)),
        "The bundle is new; the shell, the heads and the nozzles are kept." * bool(result.retrofit),
        *pressure_parts.provisos(result),
        design.uncertainty,
        *result.case.project.remarks.splitlines(),
    ]


def _date(project: Project) -> str:
    return project.date or date.today().isoformat()


def _revisions(project: Project) -> list[Line]:
    """With a line for the next one."""
    people = project.author, project.checked_by, project.approved_by
    issued = project.revision, _date(project), project.revision_note, *people
    return [
        tuple(
            Cell(text, span, style)
            for text, span in zip(texts, _REVISION_COLUMNS.values(), strict=True)
        )
        for texts, style in (
            (_REVISION_COLUMNS, Style.COLUMN_HEAD),
            (issued, Style.VALUE),
            ([""] * len(issued), Style.VALUE),
        )
    ]
