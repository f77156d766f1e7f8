"""The tables of a result, wherever they are shown."""

from collections.abc import Iterator
from itertools import groupby

from hxdesk.correlations.tema import FIXED_HEADS
from hxdesk.duty.balance import Balance
from hxdesk.model.case import ROLES, Case, Role
from hxdesk.model.fields.hardware import LAYOUTS
from hxdesk.model.fields.process import METHODS
from hxdesk.model.objectives import capital, yearly
from hxdesk.model.results import Design, Exchanger, Result, Search, StreamState
from hxdesk.report.tables import (
    BLANK,
    Column,
    Listing,
    Row,
    Table,
    estimated,
    rounded,
    row,
    sized,
    table,
)
from hxdesk.report.trade import pressure_as_typed
from hxdesk.units import dimensions as dim
from hxdesk.units.phrase import Phrase, phrase

SIDES = ("Shell side", "Tube side")
FLOW_PATHS = {
    "A": "through the tube holes",
    "B": "between the tubes",
    "C": "round the bundle",
    "E": "between baffle and shell",
    "F": "along the pass lane",
}


def stream_name(case: Case, role: Role) -> str:
    stream = case.stream(role)
    name = stream.name or ("Steam" if stream.is_steam else (stream.fluid or "").capitalize())
    return f"{name} ({role})" if name else f"{role.title()} stream"


def size_and_type(geometry: Exchanger, system: dim.UnitSystem) -> str:
    """TEMA's designation: shell diameter and tube length, in whole inches or millimetres.

    A kettle has the diameters of its port and its shell.
    """
    shell, length = (
        dim.SIZE.shown(size, system) for size in (geometry.shell_diameter, geometry.tube_length)
    )
    kettle = f"/{dim.SIZE.shown(geometry.kettle.diameter, system):.0f}" if geometry.kettle else ""
    return f"{shell:.0f}{kettle}-{length:.0f} {geometry.tema_type}"


def tube_material(case: Case, system: dim.UnitSystem) -> str:
    """A conductivity that is typed alone says nothing of the metal."""
    conductivity = case.construction.tube_conductivity
    if conductivity and "construction.tube_material" not in case.entries:
        return f"k = {dim.CONDUCTIVITY(conductivity).text(system)}"
    return case.construction.tube_material


def streams_table(result: Result) -> Table:
    """By side where there is a design, else hot and cold. Properties are at the mean."""
    roles: tuple[Role, Role] = ("hot", "cold")
    if result.design:
        roles = (result.design.geometry.shell_side, result.design.geometry.tube_side)
    streams = [result.stream(role) for role in roles]

    def of(label: str, dimension: dim.Dimension, name: str) -> Row:
        return row(label, dimension, *(getattr(stream, name) for stream in streams))

    def vapour(end: str) -> Row:
        shares = (getattr(s, end).vapour_fraction if s.saturation else None for s in streams)
        return row(f"Vapour at the {end}", dim.FRACTION, *shares)

    return table(
        "Streams",
        SIDES if result.design else ("Hot", "Cold"),
        row("Fluid", None, *(stream_name(result.case, role) for role in roles)),
        of("Flow", dim.MASS_FLOW, "mass_flow"),
        of("Inlet", dim.TEMPERATURE, "inlet_temperature"),
        of("Outlet", dim.TEMPERATURE, "outlet_temperature"),
        vapour("inlet"),
        vapour("outlet"),
        *pressure_rows(result, roles),
        *saturation_rows(streams),
        latent_heat_row(streams),
        of("Density", dim.DENSITY, "density"),
        of("Heat capacity", dim.HEAT_CAPACITY, "heat_capacity"),
        of("Viscosity", dim.VISCOSITY, "viscosity"),
        of("Conductivity", dim.CONDUCTIVITY, "conductivity"),
        rounded("Fouling", dim.RESISTANCE, *(stream.fouling for stream in streams)),
        of("Allowed ΔP", dim.PRESSURE_DROP, "allowed_pressure_drop"),
    )


def pressure_rows(result: Result, roles: tuple[Role, Role]) -> list[Row]:
    """Gauge or absolute, as typed; both, where the streams differ in that."""
    keys = [key for role in roles if (key := f"{role}.inlet_pressure") in result.case.entries]
    kinds = dict.fromkeys(pressure_as_typed(result.case, key) for key in keys) or [dim.PRESSURE]
    pressures = [result.stream(role).inlet_pressure for role in roles]
    return [row("Inlet pressure", kind, *pressures) for kind in kinds]


def latent_heat_row(streams: list[StreamState]) -> Row:
    """Blank with inert gas, whose cooling cannot be told from it."""
    found = (stream.saturation for stream in streams)
    heats = (None if s is None else s.latent_heat if s.ends_liquid else BLANK for s in found)
    return row("Latent heat", dim.ENTHALPY, *heats)


def saturation_rows(streams: list[StreamState]) -> list[Row]:
    """At the inlet pressure."""
    dew = [s.saturation.dew_point if s.saturation else None for s in streams]
    bubble = [
        s.saturation.bubble_point if s.saturation and s.saturation.ends_liquid else None
        for s in streams
    ]
    rows = [row("Dew point", dim.TEMPERATURE, *dew), row("Bubble point", dim.TEMPERATURE, *bubble)]
    if all(
        a is None or (b is not None and a - b < 0.005) for a, b in zip(dew, bubble, strict=True)
    ):
        rows = [row("Saturation temperature", dim.TEMPERATURE, *dew)]
    return list(table("", (), *rows).rows)


def flow_bases(streams: Result | Balance) -> list[Phrase]:
    """Of the flows that were not typed by mass."""
    states = {role: streams.stream(role) for role in ROLES}
    return [
        phrase("The {} flow, {}, is {}.", role, state.flow_basis, dim.MASS_FLOW(state.mass_flow))
        for role, state in states.items()
        if state.flow_basis
    ]


def geometry_table(geometry: Exchanger) -> Table:
    is_cut = geometry.detailed and not geometry.kettle
    return table(
        "Geometry",
        (),
        row("TEMA type", None, geometry.tema_type),
        row("Orientation", None, geometry.orientation),
        row("In the tubes", None, f"{geometry.tube_side} stream"),
        row("Shells, series × parallel", None, shell_arrangement(geometry)),
        sized("Port ID" if geometry.kettle else "Shell ID", geometry.shell_diameter),
        *kettle_rows(geometry),
        row("Tubes", dim.COUNT, geometry.tube_count),
        row("Plugged tubes", dim.COUNT, geometry.plugged_tubes or None),
        sized("Tube OD", geometry.tube_outer_diameter),
        rounded("Tube wall", dim.SIZE, geometry.tube_wall),
        row("Tube length", dim.LENGTH, geometry.tube_length),
        row("Tube passes", dim.COUNT, geometry.tube_passes),
        row("Layout", None, LAYOUTS[geometry.layout]),
        sized("Pitch", geometry.pitch),
        rounded("Pitch ratio", dim.NUMBER, geometry.pitch_ratio),
        row("Supports" if geometry.kettle else "Baffles", dim.COUNT, geometry.baffle_count),
        sized("Support spacing" if geometry.kettle else "Baffle spacing", geometry.baffle_spacing),
        row("Baffle cut", dim.FRACTION, geometry.baffle_cut if is_cut else None),
    )


def kettle_rows(geometry: Exchanger) -> list[Row]:
    if geometry.kettle is None:
        return []
    has_weir = geometry.tema_type[2] not in FIXED_HEADS
    return [
        sized("Kettle ID", geometry.kettle.diameter),
        sized("Weir height", geometry.kettle.weir_height if has_weir else None),
        sized("Liquid level", geometry.kettle.liquid_level),
    ]


def shell_arrangement(geometry: Exchanger) -> str:
    return f"{geometry.shells_in_series} × {geometry.shells_in_parallel}"


def build_table(design: Design) -> Table:
    unit = design.geometry
    across = (
        row("Baffle edges", None, "vertical, notched" if unit.side_to_side else None),
        row("Sealing strip pairs", dim.COUNT, unit.sealing_strip_pairs),
        row("Seal rods in the lane", dim.COUNT, unit.lane_seals or None),
        row("Impingement plate", None, "yes" if unit.impingement_plate else "no"),
    )
    rows = (
        sized("Inlet spacing", unit.inlet_spacing),
        sized("Outlet spacing", unit.outlet_spacing),
        sized("Tubesheet thickness", unit.tubesheet_thickness),
        sized("Bundle clearance", unit.bundle_clearance),
        sized("Baffle thickness", unit.baffle_thickness),
        sized("Baffle clearance", unit.baffle_clearance),
        sized("Tube hole clearance", unit.tube_hole_clearance),
        sized("Pass lane", unit.pass_lane if unit.tube_passes > 1 else None),
        row("Tie rods", dim.COUNT, unit.tie_rods),
        *(() if unit.kettle else across),
        *_bores(unit, "shell", unit.shell_nozzle_diameter, unit.shell_outlet_nozzle_diameter),
        row("Vapour nozzles", dim.COUNT, unit.kettle.vapour_nozzles if unit.kettle else None),
        *_bores(unit, "tube", unit.tube_nozzle_diameter, unit.tube_outlet_nozzle_diameter),
        row("Vent for non-condensables", None, unit.vent and f"{unit.vent} side"),
    )
    return table("Construction", (), *(rows if unit.detailed else ()))


def _bores(unit: Exchanger, side: str, inlet: float, outlet: float) -> list[Row]:
    bores = {"nozzle": inlet} if inlet == outlet else {"inlet": inlet, "outlet": outlet}
    doubt = ", assumed" * (side in unit.assumed_nozzles)
    return [row(f"{side.title()} {end} bore{doubt}", dim.SIZE, each) for end, each in bores.items()]


def estimates_table(case: Case, design: Design) -> Table:
    estimates = design.estimates
    return table(
        "Estimates",
        (),
        estimated("Capital cost", capital(case), estimates.capital_cost),
        estimated("Pumping cost", yearly(case), estimates.annual_pumping_cost),
        estimated("Annual cost", yearly(case), estimates.annual_cost),
        *weight_rows(design, " of one shell" * (design.geometry.shells > 1)),
    )


def weight_rows(design: Design, scope: str = "") -> list[Row]:
    """Of one shell."""
    estimates = design.estimates
    return [
        estimated(f"Weight{scope}, {state}", dim.MASS, weight)
        for state, weight in (
            ("bundle", estimates.bundle_weight),
            ("empty", estimates.empty_weight),
            ("flooded", estimates.flooded_weight),
        )
    ]


def sides_table(design: Design) -> Table:
    sides = (design.performance.shell, design.performance.tube)
    return table(
        "Flow",
        ("Shell", "Tube"),
        rounded("Velocity", dim.VELOCITY, *(side.velocity for side in sides)),
        estimated("Reynolds", dim.NUMBER, *(side.reynolds for side in sides)),
        rounded("Coefficient", dim.COEFFICIENT, *(side.coefficient for side in sides)),
        rounded("Pressure drop", dim.PRESSURE_DROP, *(side.pressure_drop for side in sides)),
        rounded("of it, nozzles", dim.PRESSURE_DROP, *(s.nozzle_pressure_drop for s in sides)),
    )


def flow_paths_table(design: Design) -> Table:
    """Empty unless the method divides the shell's flow."""
    shares = design.performance.flow_fractions or {}
    rows = (
        row(f"{path}, {FLOW_PATHS[path]}", dim.FRACTION, round(share, 3))
        for path, share in sorted(shares.items())
    )
    leak = design.performance.leak_correction if shares else None
    return table(
        "Shell-side flow fractions", (), *rows, rounded("Leak correction", dim.NUMBER, leak)
    )


def opinion_table(case: Case, design: Design) -> Table:
    """The same exchanger by both shell-side methods; empty where only one applies."""
    ours, other = design.performance, design.performance.second_opinion
    if other is None:
        return table("Second opinion", ())
    drops = ours.shell.pressure_drop, other.shell_pressure_drop
    margins = (None if e is None else round(e, 3) for e in (ours.excess_area, other.excess_area))
    return table(
        "Second opinion",
        (METHODS[case.method], METHODS[other.method]),
        rounded(
            "Shell coefficient", dim.COEFFICIENT, ours.shell.coefficient, other.shell_coefficient
        ),
        rounded("Shell pressure drop", dim.PRESSURE_DROP, *drops),
        row("U, fouled", dim.COEFFICIENT, ours.overall_coefficient, other.overall_coefficient),
        row("Overdesign", dim.FRACTION, *margins),
    )


def mtd_label(design: Design) -> str:
    return "Weighted MTD" if design.geometry.two_phase else "Corrected MTD"


def overdesign(design: Design) -> Row:
    excess = design.performance.excess_area
    return row("Overdesign", dim.FRACTION, None if excess is None else round(excess, 3))


def thermal_table(design: Design) -> Table:
    performance = design.performance
    return table(
        "Heat transfer",
        (),
        row("Duty", dim.POWER, performance.duty),
        row("LMTD", dim.TEMPERATURE_DIFFERENCE, performance.lmtd),
        rounded("Min approach", dim.TEMPERATURE_DIFFERENCE, performance.least_approach),
        rounded("F correction", dim.NUMBER, performance.f_correction),
        row(mtd_label(design), dim.TEMPERATURE_DIFFERENCE, performance.effective_mtd),
        row("U, fouled", dim.COEFFICIENT, performance.overall_coefficient),
        row("U, clean", dim.COEFFICIENT, performance.clean_coefficient),
        row("Area, outside", dim.AREA, performance.area),
        row("Required area", dim.AREA, performance.required_area),
        row("In finer zones", dim.AREA, performance.integrated_area),
        overdesign(design),
        rounded("Allowable fouling", dim.RESISTANCE, performance.bearable_fouling),
        pluggable_row(design),
    )


def margin_rows(design: Design) -> Iterator[Row]:
    """By which operating cases, or bundles, are compared."""
    performance = design.performance
    yield row("U, fouled", dim.COEFFICIENT, performance.overall_coefficient)
    yield overdesign(design)
    for name, side in (("Shell", performance.shell), ("Tube", performance.tube)):
        yield rounded(f"{name} velocity", dim.VELOCITY, side.velocity)
        yield rounded(f"{name} pressure drop", dim.PRESSURE_DROP, side.pressure_drop)


def pluggable_row(design: Design) -> Row:
    """In each shell of a rated unit."""
    return row("Pluggable tubes", dim.COUNT, design.performance.pluggable_tubes)


def boiling_table(design: Design) -> Table:
    """Empty where nothing boils."""
    boiling = design.performance.boiling
    if boiling is None:
        return table("Boiling", ())
    return table(
        "Boiling",
        (),
        estimated("Heat flux, mean", dim.HEAT_FLUX, boiling.heat_flux),
        estimated("Peak flux, clean", dim.HEAT_FLUX, boiling.clean_flux),
        estimated("Critical heat flux", dim.HEAT_FLUX, boiling.critical_heat_flux),
        estimated("Circulation", dim.MASS_FLOW, boiling.circulation),
        estimated(
            "Vapour at the exit", dim.FRACTION, boiling.circulation and boiling.exit_vapour_fraction
        ),
    )


def steam_table(case: Case, design: Design) -> Table:
    """Of the clean unit; empty without steam."""
    steam = design.performance.steam
    if steam is None:
        return table("Steam", ())
    pressure = pressure_as_typed(case, "hot.inlet_pressure")
    stall = None if steam.stall_load is None else round(steam.stall_load, 2)
    return table(
        "Steam",
        (),
        rounded("Steam, when clean", pressure, steam.clean_pressure),
        rounded("Back pressure", pressure, steam.back_pressure),
        row("Stall load", dim.FRACTION, "over full load" if stall and stall > 1 else stall),
    )


def zones_listing(design: Design) -> Listing:
    columns = (
        Column("Hot / cold"),
        Column("Duty", dim.POWER),
        Column("Hot in", dim.TEMPERATURE, 2),
        Column("Hot out", dim.TEMPERATURE, 2),
        Column("Cold in", dim.TEMPERATURE, 2),
        Column("Shell h", dim.COEFFICIENT),
        Column("Tube h", dim.COEFFICIENT),
        Column("U", dim.COEFFICIENT),
        Column("Area", dim.AREA, 2),
    )
    rows = [
        (
            f"{zone.hot_regime} / {zone.cold_regime}",
            *(zone.duty, zone.hot_inlet, zone.hot_outlet, zone.cold_inlet, zone.shell_coefficient),
            *(zone.tube_coefficient, zone.overall_coefficient, zone.required_area),
        )
        for zone in design.zones
    ]
    return Listing("Zones, from the hot inlet", columns, rows)


def regimes_listing(design: Design) -> Listing:
    """The zones, with neighbours of one kind joined."""
    columns = (
        Column("Hot / cold"),
        Column("Duty", dim.POWER),
        Column("Hot out", dim.TEMPERATURE),
        Column("Cold in", dim.TEMPERATURE),
        Column("Required area", dim.AREA),
    )
    rows = []
    for kinds, alike in groupby(design.zones, lambda zone: (zone.hot_regime, zone.cold_regime)):
        zones = list(alike)
        area = sum(zone.required_area or 0.0 for zone in zones) or None
        ends = zones[-1].hot_outlet, zones[-1].cold_inlet
        rows.append((" / ".join(kinds), sum(zone.duty for zone in zones), *ends, area))
    return Listing("Zones, from the hot inlet", columns, rows)


def resistance_terms(design: Design) -> dict[str, float]:
    terms = design.performance.resistances
    return {name.replace("_", " ").capitalize(): value for name, value in vars(terms).items()}


def limits_table(design: Design) -> Table:
    rows = (
        Row(c.label, c.dimension, (c.value, c.least, c.most, "yes" if c.met else "NO"), not c.met)
        for c in design.limits
    )
    return table("Limits", ("Value", "Min", "Max", "Met"), *rows)


def search_table(search: Search) -> Table:
    """Where the candidates went. Each row counts only those that the rows above had left."""
    total = search.candidates
    counts = [(entry.label, entry.count) for entry in search.ruled_out if entry.count]
    if search.left_to_solver:
        last = "Tied for the best" if search.variables is None else "Left for the linear model"
        counts.append((last, search.left_to_solver))
    if unseen := total - sum(count for _, count in counts):
        counts.append(("Undecided at the stop", unseen))
    rows = (row(label, None, f"{count:,}") for label, count in [*counts, ("All", total)])
    return table("What ruled candidates out, in turn", ("Candidates",), *rows)
