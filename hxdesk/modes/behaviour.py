"""What a unit really does in each operating case, fouled and clean, and what holds its outlet."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from hxdesk.checks.design_warnings import phase_at_wall
from hxdesk.checks.methods import method_for
from hxdesk.duty.balance import Balance, at_duty
from hxdesk.duty.operating_point import OperatingPoint
from hxdesk.duty.service import Service
from hxdesk.duty.water import water_stream
from hxdesk.errors import InputError
from hxdesk.model.case import ROLES, Mode, Role
from hxdesk.model.entries import changed
from hxdesk.model.handover import rate_with
from hxdesk.model.results import Behaviour, CaseResult, Notice, Result, notice
from hxdesk.modes.examination import examine
from hxdesk.modes.given import given_hardware
from hxdesk.modes.simulate import area_shortage, most_duty, settled
from hxdesk.numerics.roots import root_between
from hxdesk.optimise.monitor import Monitor, Progress, StoppedError
from hxdesk.rating.rating import Rating
from hxdesk.units.dimensions import MASS_FLOW, TEMPERATURE, UnitSystem

_SCALING_WALL, _COOLING_WATER = 60.0, 50.0  # °C; warmer water is taken as treated
_CLEAN = {f"{role}.fouling": "0 m2 K/W" for role in ROLES}
_FINE, _FINE_DUTY = 1e-4, 1e-8  # of the flow, and of the most duty


@np.errstate(all="ignore")
def with_behaviour(result: Result, monitor: Monitor) -> Result:
    """Stop keeps the cases that were finished."""
    cases, hardware = list(result.cases), rate_with(result) or {}
    hardware = {key: value for key, value in hardware.items() if not key.startswith(ROLES)}
    try:
        for place, case in enumerate(cases):
            step = partial(monitor.step, Progress("Simulating each case", place / len(cases)))
            cases[place] = _simulated(case, changed(case.result.case.entries, hardware), step)
    except StoppedError:
        pass
    if not cases:
        return result
    return replace(result, cases=tuple(cases), case_warnings=cases[0].result.case_warnings)


def _simulated(
    case: CaseResult, entries: dict[str, object], step: Callable[[], None]
) -> CaseResult:
    entries.pop("operating_cases", None)
    step()
    fouled, _ = _behaviour(examine(entries, Mode.RATE).service())
    step()
    clean, notices = _behaviour(examine(entries | _CLEAN, Mode.RATE).service())
    result = replace(case.result, case_warnings=(*case.result.case_warnings, *notices))
    return replace(case, result=result, fouled=fouled, clean=clean)


def _behaviour(wanted: Service) -> tuple[Behaviour, list[Notice]]:
    """The notices are worded for a clean unit."""
    balance, si = wanted.balance, UnitSystem.SI
    inlets: dict[str, object] = {"duty": None}
    for role, carrier in balance.carriers.items():
        if not carrier.flow_follows:
            inlets[f"{role}.mass_flow"] = MASS_FLOW(balance.stream(role).mass_flow).exact(si)
        if f"{role}.inlet_temperature" in balance.derived:
            inlet = TEMPERATURE(balance.stream(role).inlet_temperature)
            inlets[f"{role}.inlet_temperature"] = inlet.exact(si)
    controlled, is_utility = _controlled(wanted)
    share = _held_share(wanted, controlled) if controlled else None
    behaviour, notices = Behaviour(None, None, None, controlled, is_utility, share), []
    try:
        free = examine(changed(wanted.case.entries, inlets), Mode.SIMULATE).service()
        free = settled(free, _FINE_DUTY)
    except InputError as error:
        text = "Clean and left to itself, {}. Control it from the start."
        notices.append(notice("clean_unit", None, text, error.problems[0].message))
    else:
        hot, cold = (free.balance.stream(role).outlet_temperature for role in ROLES)
        behaviour = Behaviour(free.balance.duty, hot, cold, controlled, is_utility, share)
        notices += _at_the_wall(free, "Clean and left to itself")
    if controlled and share is not None:
        held = replace(wanted, point=OperatingPoint(_at_share(balance, controlled, share)))
        said, when = (
            {n.code for n in notices},
            f"Clean, with the {controlled} flow cut to hold the duty",
        )
        notices += [each for each in _at_the_wall(held, when) if each.code not in said]
    return behaviour, notices


def _controlled(wanted: Service) -> tuple[Role | None, bool]:
    """A utility is a stream whose flow follows the duty, or else cooling water. Steam is held by
    its pressure instead, and a stream that changes phase cannot be bypassed.
    """
    single = [role for role in ROLES if role not in wanted.case.two_phase]
    following = [role for role in single if f"{role}.mass_flow" in wanted.balance.derived]
    if len(following) == 1:
        return following[0], True
    if wanted.case.cooling_water == "cold" and not wanted.case.hot.is_steam:
        return "cold", True
    return next(iter(single), None), False


def _at_share(balance: Balance, role: Role, share: float) -> Balance:
    state = replace(balance.stream(role), mass_flow=share * balance.stream(role).mass_flow)
    less = replace(balance, hot=state) if role == "hot" else replace(balance, cold=state)
    return at_duty(less, balance.duty)


def _rating(service: Service) -> Rating:
    return Rating(service, given_hardware(service.case), method_for(service.case).physics)


def _held_share(wanted: Service, role: Role) -> float | None:
    balance, unit = wanted.balance, _rating(wanted)

    @cache
    def shortage(share: float) -> float:
        try:
            trial = replace(wanted, point=OperatingPoint(_at_share(balance, role, share)))
        except InputError:
            return 1.0
        if trial.point.pinch:
            return 1.0
        return area_shortage(Rating(trial, unit.hardware, unit.physics))

    least = min(balance.duty / most_duty(balance, role)[0] * (1 + _FINE), 1.0)
    if shortage(1.0) > 0:
        return None
    if shortage(least) < 0:  # held by the other inlet, or it would boil or freeze first
        return None if most_duty(balance, role)[1] else least
    return float(root_between(shortage, 1.0, least, _FINE))


def _at_the_wall(service: Service, when: str) -> Iterator[Notice]:
    rating = _rating(service)
    for side in rating.sides:
        if fluid := service.balance.carriers[side.flow.role].fluid:
            for each in phase_at_wall(rating, side, fluid):
                if each.code == "wall_phase_change":
                    yield notice("clean_unit", each.field, "{}: {}", when, each.message)
    is_raw = (
        service.balance.cold.inlet_temperature <= _COOLING_WATER and not service.case.hot.is_steam
    )
    if (
        is_raw
        and water_stream(service.case, service.balance) == "cold"
        and round(wall := float(rating.extreme_wall("cold"))) > _SCALING_WALL
    ):
        text = "{}, the cooling water meets a wall at {}, and may scale above {}."
        values = TEMPERATURE(wall).to_places(0), TEMPERATURE(_SCALING_WALL)
        yield notice("scaling", None, text, when, *values)
