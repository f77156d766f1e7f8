"""A library fluid by its name: where it boils, and its properties at one pressure."""

import contextlib
import math
from functools import lru_cache
from typing import Any

import numpy as np

from hxdesk.fluids import coolprop
from hxdesk.fluids.liquids import (
    is_strong_glycol,
    liquid_medium,
    liquid_state,
    strong_glycol_pressure,
)
from hxdesk.fluids.medium import Edge, Medium, Point
from hxdesk.model.fluids.index import FLUIDS, Substance, substance
from hxdesk.numerics.roots import root_between
from hxdesk.units.symbols import ZERO_CELSIUS

__all__ = [
    "Edge",
    "critical_temperature",
    "is_always_liquid",
    "is_pure",
    "library_fluid",
    "new_state",
    "saturation_temperature",
    "vapour_pressure",
]
_BRIDGE_STEPS = (1, 2, 4, 8, 16, 24, 32, 48, 64, 96)  # K


class PureFluid(Medium):
    def __init__(self, name: str, pressure: float, phase: str) -> None:
        super().__init__()
        self.phase, self._pressure = phase, pressure
        self._state = new_state(name)
        self._enthalpy = lru_cache(maxsize=2048)(self._enthalpy_at)
        self.molar_mass = 1e3 * self._state.molar_mass()
        self._coldest = self._state.Tmin() - ZERO_CELSIUS
        self._hottest = self._state.Tmax() - ZERO_CELSIUS
        if (melting := _melting_point(self._state, pressure)) > self._coldest:
            self._coldest = melting + 1e-3
        # Rounded, so that water at 0 °C counts as liquid, though its triple point is 0.01 °C.
        self.lowest = Edge(round(self._coldest, 1), "freezes")
        self.highest = Edge(round(self._hottest, 6), "has no data")
        if (boiling := saturation_temperature(name, pressure)) is not None:
            module = coolprop.module()
            if phase == "gas":
                self._state.update(module.PQ_INPUTS, pressure, 1)  # above boiling, for a blend
                self.lowest = Edge(max(boiling, self._state.T() - ZERO_CELSIUS), "condenses")
            elif boiling < self._hottest:
                self.highest = Edge(boiling, "boils")
            self._state.specify_phase(module.iphase_gas if phase == "gas" else module.iphase_liquid)

    def heat(self, start: float, end: float) -> float:
        return self._enthalpy(end) - self._enthalpy(start)

    def _enthalpy_at(self, temperature: float) -> float:
        with coolprop.LOCK:
            inside = self._move_to(temperature)
            return float(self._state.hmass() + self._state.cpmass() * (temperature - inside))

    def _at(self, temperature: float) -> Point:
        state = self._state
        with coolprop.LOCK:
            try:
                transport = self._transport(temperature)
            except ValueError:
                if self.phase != "gas":
                    raise
                transport = self._bridged_transport(temperature)
                self._move_to(temperature)
            return Point(state.rhomass(), state.cpmass(), *transport, state.speed_sound())

    def _transport(self, temperature: float) -> tuple[float, float]:
        self._move_to(temperature)
        return self._state.viscosity(), self._state.conductivity()

    def _bridged_transport(self, temperature: float) -> tuple[float, float]:
        """CoolProp's method for some refrigerants fails in patches, where the gas is thin."""
        ends = []
        for way in (-1, 1):
            for trial in (temperature + way * step for step in _BRIDGE_STEPS):
                trial = min(max(trial, self.lowest.temperature), self.highest.temperature)
                with contextlib.suppress(ValueError):
                    ends.append((trial, *self._transport(trial)))
                    break
        if len(ends) < 2:
            raise ValueError(f"it has no viscosity near {temperature:.0f} °C")
        around, *columns = zip(*ends, strict=True)
        viscosity, conductivity = (float(np.interp(temperature, around, each)) for each in columns)
        return viscosity, conductivity

    def _move_to(self, temperature: float) -> float:
        inside = min(max(temperature, self._coldest), self._hottest - 1e-9)
        kelvin = inside + ZERO_CELSIUS + 1e-10
        self._state.update(coolprop.module().PT_INPUTS, self._pressure, kelvin)
        return float(inside)


@lru_cache(maxsize=32)
def library_fluid(name: str, pressure: float, phase: str) -> Medium:
    """Of all but oils and gas mixtures, which need more than a name."""
    if substance(name).family == "pure":
        return PureFluid(name, pressure, phase)
    liquid, boiling = liquid_medium(substance(name)), saturation_temperature(name, pressure)
    if boiling is not None and boiling < liquid.highest.temperature:
        liquid.highest = Edge(boiling, "boils", is_early=_boils_above_water(substance(name)))
    return liquid


def is_pure(name: str) -> bool:
    """Whether it boils and condenses at one temperature, as air and R407C do not."""
    return substance(name).family == "pure" and not substance(name).glides


def is_always_liquid(name: str) -> bool:
    return substance(name).family in ("liquid", "solution", "oil")


def new_state(name: str) -> Any:
    """CoolProp's AbstractState of a pure fluid, or of a component of a mixture."""
    if substance(name).family not in ("pure", "component"):
        raise ValueError(f"{name} has no equation of state")
    return coolprop.module().AbstractState("HEOS", substance(name).code)


@lru_cache(maxsize=64)
def saturation_temperature(name: str, pressure: float) -> float | None:
    """None where the fluid has no boiling point at this pressure, or its name does not tell it."""
    found = substance(name)
    if found.family in ("oil", "mixture"):
        return None
    if found.family == "liquid":
        state = liquid_state(found)
        return _boiling(name, pressure, state.Tmin() - ZERO_CELSIUS, state.Tmax() - ZERO_CELSIUS)
    if _boils_above_water(found):
        return saturation_temperature("water", pressure)
    if found.family == "solution":
        return _boiling(name, pressure, -50, 200 if is_strong_glycol(found) else 100)
    module, state = coolprop.module(), new_state(name)
    if not state.trivial_keyed_output(module.iP_triple) < pressure < state.p_critical():
        return None
    state.update(module.PQ_INPUTS, pressure, 0)
    return float(state.T()) - ZERO_CELSIUS


def vapour_pressure(name: str, temperature: float) -> float:
    """Zero where the library has none. A brine's is taken as water's, which is a little higher.

    An alcohol or ammonia in water adds its own, in proportion to its strength.
    """
    found = substance(name)
    if found.family in ("oil", "mixture"):
        return 0.0
    if found.family == "solution":
        of_water = vapour_pressure("water", max(temperature, 0.01))
        if is_strong_glycol(found):
            return strong_glycol_pressure(found, temperature, of_water)
        if _is_volatile(found.name):
            return of_water + found.strength / 100 * vapour_pressure(found.name, temperature)
        return of_water
    state = liquid_state(found) if found.family == "liquid" else new_state(name)
    try:
        state.update(coolprop.module().QT_INPUTS, 0, temperature + ZERO_CELSIUS)
    except ValueError:  # too cold to have one on record, or above the critical point
        return 0.0
    return float(state.p())


@lru_cache(maxsize=64)
def critical_temperature(name: str) -> float:
    """Above any temperature for what is always a liquid, and below any for a gas mixture."""
    if substance(name).family == "mixture":
        return -math.inf
    return math.inf if is_always_liquid(name) else new_state(name).T_critical() - ZERO_CELSIUS


def _is_volatile(solute: str) -> bool:
    return solute in FLUIDS and is_pure(solute)


def _boils_above_water(found: Substance) -> bool:
    """By a few kelvin, as a brine does; water's own boiling point is on the safe side."""
    return found.family == "solution" and not (is_strong_glycol(found) or _is_volatile(found.name))


def _boiling(name: str, pressure: float, coldest: float, hottest: float) -> float | None:
    def excess_pressure(temperature: float) -> float:
        return vapour_pressure(name, temperature) - pressure

    if excess_pressure(hottest - 1e-9) < 0:
        return None
    if excess_pressure(coldest) > 0:
        return coldest
    return float(root_between(excess_pressure, coldest, hottest - 1e-9))


def _melting_point(state: Any, pressure: float) -> float:
    """Under pressure most fluids freeze above their triple point."""
    module = coolprop.module()
    try:
        return float(state.melting_line(module.iT, module.iP, pressure)) - ZERO_CELSIUS
    except ValueError:  # no melting line, or none at this pressure
        return -math.inf
