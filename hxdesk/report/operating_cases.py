"""One exchanger's operating cases, side by side. With no other case, each table is empty."""

from collections.abc import Iterator
from dataclasses import replace

from hxdesk.model.case import ROLES
from hxdesk.model.fields import full_label, with_labels
from hxdesk.model.objectives import objective_dimension, yearly
from hxdesk.model.results import Behaviour, CaseResult, Notice, Result
from hxdesk.report import content
from hxdesk.report.severity import severity, worst_first
from hxdesk.report.tables import (
    Row,
    Table,
    Value,
    digits_of,
    estimated,
    rounded,
    row,
    side_by_side,
    table,
)
from hxdesk.units import dimensions as dim
from hxdesk.units.dimensions import UnitSystem


def cases_table(result: Result) -> Table:
    return side_by_side("Operating cases", {c.name: _asked(c.result) for c in result.cases})


def _asked(result: Result) -> Iterator[Row]:
    assert result.design is not None
    performance = result.design.performance
    for role in ROLES:
        state, name = result.stream(role), role.title()
        yield row(f"{name} flow", dim.MASS_FLOW, state.mass_flow)
        yield row(f"{name} inlet", dim.TEMPERATURE, state.inlet_temperature)
        yield row(f"{name} outlet", dim.TEMPERATURE, state.outlet_temperature)
    yield row("Duty", dim.POWER, performance.duty)
    yield from content.margin_rows(result.design)
    yield row("Meets every limit", None, "NO" if result.missed else "yes")


def costs_table(result: Result) -> Table:
    """A case adds as much to the optimum as that would fall without it."""
    added = "Adds to the " + ("area" if result.case.objective == "area" else "cost")

    def rows(each: CaseResult) -> list[Row]:
        hours = each.result.case.costs.hours_per_year
        share = None if each.extra is None else round(each.extra / (result.objective or 1), 3)
        return [
            estimated(added, objective_dimension(result.case), each.extra),
            row("Share of the optimum", dim.FRACTION, share),
            row("Hours a year", dim.COUNT, hours or None),
            estimated("Pumping cost", yearly(result.case), each.pumping_cost if hours else None),
        ]

    return side_by_side("What each case costs", {each.name: rows(each) for each in result.cases})


def governing_table(result: Result) -> Table:
    """The tightest first, without the limits that are alike in every case."""
    governing = result.governing
    found = [
        (check, each.name)
        for each in result.cases
        if each.result.design
        for check in each.result.design.limits
        if governing.get(check.name) == each.name
    ]
    rows = (
        Row(c.label, c.dimension, (name, c.value, c.least, c.most), not c.met, digits=digits_of(c))
        for c, name in sorted(found, key=lambda pair: (pair[0].met, pair[0].slack))
    )
    return table("Which case governs", ("Case", "Value", "Min", "Max"), *rows)


def behaviour_table(result: Result) -> Table:
    """Left to itself at the case's flows and inlets, and what then holds the wanted duty."""
    columns = {
        each.name: [*_does(each, each.fouled, "Fouled"), *_does(each, each.clean, "Clean")]
        for each in result.cases
    }
    return side_by_side("What the unit really does", columns)


def _does(case: CaseResult, found: Behaviour | None, state: str) -> Iterator[Row]:
    if found is None:
        return
    duty: Value = "too far" if found.duty is None else found.duty
    yield row(f"{state}: duty", dim.POWER, duty)
    yield row(f"{state}: hot outlet", dim.TEMPERATURE, found.hot_outlet)
    yield row(f"{state}: cold outlet", dim.TEMPERATURE, found.cold_outlet)
    if (role := found.controlled) is None:
        return
    share = found.held_share
    if found.is_utility:
        flow = "cannot" if share is None else share * case.result.stream(role).mass_flow
        yield rounded(f"{state}: {role} flow to hold the duty", dim.MASS_FLOW, flow)
    else:
        bypass = "cannot" if share is None else round(1 - share, 3)
        yield row(f"{state}: {role} bypass to hold the duty", dim.FRACTION, bypass)


def case_tables(result: Result) -> list[Table]:
    makers = cases_table, governing_table, costs_table, behaviour_table
    return [made for make in makers if (made := make(result)).rows]


def has_grave_warning(result: Result) -> bool:
    """In any case. The unit may then not work as it is rated."""
    notices = notices_by_case(result) if result.design else ()
    return any(severity(notice) == "grave" for notice, _ in notices)


def notices_by_case(result: Result) -> list[tuple[Notice, tuple[str, ...]]]:
    """Each warning once, the worst first, with the cases that have it; with none, if all do."""
    if not result.cases:
        return [(notice, ()) for notice in worst_first(result.warnings)]
    notices: dict[str, Notice] = {}
    names: dict[str, dict[str, None]] = {}
    for each in result.cases:
        for notice in each.result.warnings:
            notices.setdefault(notice.message.text(), notice)
            names.setdefault(notice.message.text(), {})[each.name] = None
    notices |= {notice.message.text(): notice for notice in result.warnings}
    found = ((n, names.get(n.message.text(), {})) for n in worst_first(notices.values()))
    return [(n, () if len(cases) == len(result.cases) else tuple(cases)) for n, cases in found]


def warning_lines(result: Result, system: UnitSystem) -> list[str]:
    """Of every case."""
    return [
        f"{', '.join(names)}: " * bool(names) + with_labels(notice.message.text(system))
        for notice, names in notices_by_case(result)
    ]


def own_warnings(result: Result, name: str, system: UnitSystem) -> list[str]:
    """Those of this case that not all share."""
    found = notices_by_case(result)
    return [with_labels(notice.message.text(system)) for notice, names in found if name in names]


def conflict_table(result: Result) -> Table:
    """What is typed differently in the cases that no one exchanger serves."""
    names = result.advice.conflict if result.advice else ()
    changes = {each.name: each.changes for each in result.case.operating_cases}
    keys = dict.fromkeys(key for name in names for key in changes.get(name, ()))

    def typed(name: str, key: str) -> Row:
        value = changes.get(name, {}).get(key, result.case.entries.get(key))
        text = " to ".join(map(str, value)) if isinstance(value, list) else value
        return row(full_label(key), None, None if text is None else str(text))

    found = side_by_side("", {name: [typed(name, key) for key in keys] for name in names})
    return replace(found, title="Cases that conflict" if len(names) > 1 else "Case with no design")
