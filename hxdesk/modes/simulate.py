"""Finding the outlets of a given exchanger: the duty at which it has no area to spare."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from hxdesk.checks.assess import assess
from hxdesk.checks.limits import EXCESS_AREA
from hxdesk.checks.methods import method_for
from hxdesk.checks.second_opinion import too_small
from hxdesk.duty.balance import Balance, at_duty
from hxdesk.duty.carrier import WARMS
from hxdesk.duty.design_conditions import common_conditions, design_conditions
from hxdesk.duty.operating_point import OperatingPoint
from hxdesk.duty.service import Service
from hxdesk.errors import InputError, problem, refusal
from hxdesk.model.case import DESIGN_CASE, OTHER, ROLES, Role
from hxdesk.model.fields.process import METHODS
from hxdesk.model.results import CaseResult, Design, LimitCheck, Result, notice
from hxdesk.modes.given import given_hardware
from hxdesk.modes.going_on import duty_before_change, going_further, in_one_phase
from hxdesk.numerics.roots import root_between
from hxdesk.rating.rating import Rating
from hxdesk.units.dimensions import FRACTION, POWER, TEMPERATURE
from hxdesk.units.phrase import Phrase

_NEAR = 1e-12  # of the most duty; no stream is taken closer to either end of its range
_JUST_PAST = 1e-5
_NEAR_KELVIN, _NEAR_FRACTION = 0.05, 1e-3  # within which a typed outlet is reached
_TELLING_DUTY = 1e-3  # the least difference between the methods that is worth a warning
_MOST_COEFFICIENT = 1e6  # W/(m² K); more than any unit has


@np.errstate(all="ignore")
def simulate(service: Service) -> Result:
    solved = [_in_case(replace(each, others=())) for each in service.every_case]
    first, *others = results = list(map(_result, service.every_case, _with_conditions(solved)))
    if not others:
        return first
    cases = (
        CaseResult(each.name, result, result.design.estimates.annual_pumping_cost)
        for each, result in zip(service.every_case, results, strict=True)
        if result.design
    )
    return replace(first, cases=tuple(cases))


def _in_case(service: Service) -> Service:
    try:
        return settled(service)
    except InputError as error:
        if service.name == DESIGN_CASE:
            raise
        text = 'case "{}": {}: {}'
        faults = (
            problem("operating_cases", text, service.name, f.field, f.message)
            for f in error.problems
        )
        raise InputError(faults) from error


def _with_conditions(solved: list[Service]) -> list[Service]:
    """The design temperatures follow the outlets."""
    conditions = common_conditions([design_conditions(each.case, each.balance) for each in solved])
    return [replace(each, case=replace(each.case, conditions=conditions)) for each in solved]


def _result(typed: Service, solved: Service) -> Result:
    case, balance = solved.case, solved.balance
    rating = Rating(solved, given_hardware(case), method_for(case).physics)
    design = _with_other_outlets(_fully_used(assess(rating)), rating)
    result = Result("simulated", case, balance.hot, balance.cold, design, solved.warnings)
    wanted = [check for role in ROLES for check in _typed_outlet(typed, result, role)]
    return replace(result, design=replace(design, limits=(*design.limits, *wanted)))


def _with_other_outlets(design: Design, rating: Rating) -> Design:
    """The second opinion as outlets. Its lack of area would read as a lack of duty."""
    opinion, solved = design.performance.second_opinion, rating.service
    if opinion is None or not (lack := list(too_small(rating, opinion))):
        return design
    try:
        other = settled(replace(solved, case=replace(solved.case, method=opinion.method))).balance
    except InputError:
        return design
    warnings = [each for each in design.warnings if each not in lack]
    if (less := 1 - other.duty / solved.balance.duty) >= _TELLING_DUTY:
        text = "By {} the duty is {} less, {}: the hot stream leaves at {} and the cold at {}."
        outlets = (
            TEMPERATURE(other.stream(role).outlet_temperature).to_places(1) for role in ROLES
        )
        values = METHODS[opinion.method], FRACTION(round(less, 3)), POWER(other.duty), *outlets
        warnings.append(notice("second_opinion", "method", text, *values))
    return replace(design, warnings=tuple(warnings))


def _typed_outlet(typed: Service, result: Result, role: Role) -> Iterator[LimitCheck]:
    """To go beyond it is no miss. Steam's outlet is held, and its flow follows."""
    stream, state = typed.case.stream(role), result.hot if role == "hot" else result.cold
    for name, dimension, wanted, reached, within in (
        (
            "temperature",
            TEMPERATURE,
            stream.outlet_temperature,
            state.outlet_temperature,
            _NEAR_KELVIN,
        ),
        (
            "vapour fraction",
            FRACTION,
            stream.outlet_vapour_fraction,
            state.outlet.vapour_fraction,
            _NEAR_FRACTION,
        ),
    ):
        if wanted is not None and not typed.balance.carriers[role].flow_follows:
            least, most = (None, wanted) if role == "hot" else (wanted, None)
            key, label = f"{role}_outlet_{name.replace(' ', '_')}", f"{role.title()} outlet {name}"
            yield LimitCheck(
                key,
                label,
                dimension,
                reached,
                least,
                most,
                WARMS[role] * (wanted - reached) <= within,
            )


def settled(
    service: Service, within: float = _NEAR, unchanged: frozenset[Role] = frozenset()
) -> Service:
    """At the duty that it does, to `within` of the most. The `unchanged` streams were found to stop
    short of saturation.
    """
    case, start = service.case, service.balance
    hardware, physics = given_hardware(case), method_for(case).physics
    unbounded = (
        _MOST_COEFFICIENT
        * float(hardware.area)
        * (start.hot.inlet_temperature - start.cold.inlet_temperature)
    )
    ceilings = {
        role: (unbounded, None) if carrier.flow_follows else most_duty(start, role)
        for role, carrier in start.carriers.items()
    }
    role = min(ceilings, key=lambda role: ceilings[role][0])
    most, edge = ceilings[role]
    if most <= 0 and edge:
        raise refusal(f"{role}.outlet_temperature", "{}", edge)

    @cache
    def service_at(duty: float) -> Service:
        return replace(service, point=OperatingPoint(at_duty(start, duty)))

    @cache
    def shortage(duty: float) -> float:
        trial = service_at(duty)
        if physics.detailed and trial.point.pinch:
            return 1.0
        return area_shortage(Rating(trial, hardware, physics))

    # A side that changes phase has no rating until some of its stream does.
    last = max(ROLES, key=lambda each: duty_before_change(service, each))
    least, duty = duty_before_change(service, last) * (1 + _JUST_PAST), most * (1 - _NEAR)
    if least and (least >= duty or shortage(least) > 0):
        if (plain := in_one_phase(service, last)) is None:
            text = (
                "this exchanger does not bring the stream to saturation; give it as one phase, "
                "with its properties typed"
            )
            raise refusal(f"{last}.outlet_temperature", text)
        return settled(plain, within, unchanged | {last})
    if shortage(duty) > 0:
        duty = float(root_between(lambda q: shortage(q) if q else -1.0, least, duty, within))
    elif edge and role not in unchanged:
        if further := going_further(service, role):
            return settled(further, within, unchanged)
        text = "this exchanger takes the stream too far: {}"
        raise refusal(f"{role}.outlet_temperature", text, edge)
    solved = service_at(duty)
    faults = [
        f
        for r, c in start.carriers.items()
        if c.fluid is None
        for f in c.problems(*solved.balance.ends[r])
    ]
    if faults:
        raise InputError(faults)
    return solved


def area_shortage(rating: Rating) -> float:
    """From -1 with no duty to 1 where no area would do."""
    excess = float(rating.excess_area)
    return 1.0 if np.isnan(excess) else -excess / (2 + excess)


def most_duty(start: Balance, role: Role) -> tuple[float, Phrase | None]:
    """What takes this stream to the other's inlet, or to an edge of its own that comes first."""
    carrier = start.carriers[role]
    farthest, edge = carrier.reach(start.stream(OTHER[role]).inlet_temperature)
    heat = carrier.heat(start.ends[role].inlet, farthest)
    return WARMS[role] * start.stream(role).mass_flow * heat, edge


def _fully_used(design: Design) -> Design:
    """Q = U A MTD gives the MTD, even where an approach is too close for the LMTD's digits."""
    performance = design.performance
    mean = performance.duty / (performance.overall_coefficient * performance.area)
    scale = performance.area / (performance.required_area or performance.area)
    is_exact = design.geometry.tube_passes == 1 and not design.geometry.detailed
    lmtd = mean if is_exact else performance.lmtd
    used = replace(
        performance,
        lmtd=lmtd,
        f_correction=1.0 if is_exact else (performance.f_correction or 1.0) / scale,
        effective_mtd=mean,
        required_area=performance.area,
        excess_area=0.0,
        bearable_fouling=None,
    )
    checks = tuple(check for check in design.limits if check.name != EXCESS_AREA.name)
    zones = tuple(replace(z, required_area=(z.required_area or 0.0) * scale) for z in design.zones)
    return replace(design, performance=used, limits=checks, zones=zones)
