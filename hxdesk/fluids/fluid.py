"""A stream's properties: typed constants, typed pairs, and a library fluid for the rest."""

import contextlib
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from hxdesk.errors import refusal
from hxdesk.fluids.gas_mixture import gas_mixture, mole_fractions
from hxdesk.fluids.library import (
    critical_temperature,
    is_always_liquid,
    library_fluid,
    saturation_temperature,
    vapour_pressure,
)
from hxdesk.fluids.medium import Edge, Medium
from hxdesk.fluids.petroleum import Oil
from hxdesk.fluids.typed_oil import oil_of
from hxdesk.model.case import Composition, Pairs, Role, Stream
from hxdesk.model.fields.process import PROPERTIES
from hxdesk.model.fluids.index import substance
from hxdesk.numerics.roots import root_between
from hxdesk.units.dimensions import PRESSURE, TEMPERATURE
from hxdesk.units.phrase import Phrase, phrase
from hxdesk.units.scales import Gravity, Kinematic
from hxdesk.units.symbols import ATMOSPHERE, ZERO_CELSIUS

_DENSEST_GAS = 250.0  # kg/m³


class Fluid:
    def __init__(self, stream: Stream, role: Role) -> None:
        self.stream, self.role = stream, role
        self.pressure = stream.inlet_pressure or ATMOSPHERE
        self.lowest, self.highest = Edge(-270, "cannot be"), Edge(1500, "cannot be")
        self._library: Medium | None = None
        if stream.fluid is not None:
            with self._worded():
                self._library = self._medium(stream.fluid)
            self.lowest, self.highest = self._library.lowest, self._library.highest
        self.stream = replace(stream, viscosity=self._dynamic_viscosity())

    def _medium(self, name: str) -> Medium:
        stream, found, side = self.stream, substance(name), self._side(name)
        if side == "gas" and isinstance(stream.density, Gravity):
            text = "a gravity is taken as a liquid's; leave it out, or give the gas's density"
            raise refusal(f"{self.role}.density", text)
        if found.family == "oil":
            return oil_of(stream, self.role, found, self.mean_temperature)
        if found.family != "mixture":
            return library_fluid(name, self.pressure, side)
        if side == "liquid":
            text = "the library has a mixture only as a gas; type a liquid's properties instead"
            raise refusal(f"{self.role}.phase", text)
        by_mass = bool(stream.composition) and stream.composition_basis == "mass"
        shares = stream.composition or tuple(found.composition.items())
        return gas_mixture(mole_fractions(shares, by_mass=by_mass), self.pressure)

    @property
    def mean_temperature(self) -> float:
        """Of those that are typed."""
        ends = self.stream.inlet_temperature, self.stream.outlet_temperature
        return float(np.mean([t for t in ends if t is not None] or [20.0]))

    @property
    def components(self) -> Composition:
        """Of a mixture, each with its mole fraction."""
        return self._library.components if self._library else ()

    @property
    def oil(self) -> Oil | None:
        return self._library if isinstance(self._library, Oil) else None

    @property
    def molar_mass(self) -> float | None:
        """kg/kmol, where it is known."""
        listed = self._library.molar_mass if self._library else None
        return self.stream.molar_mass or listed

    def _dynamic_viscosity(self) -> float | Pairs | None:
        """A lone kinematic value is taken at the mean of the typed temperatures."""

        def dynamic(temperature: float, value: float | Kinematic) -> float:
            if isinstance(value, Kinematic):
                return value.value * self.value("density", temperature)
            return value

        typed = self.stream.viscosity
        if isinstance(typed, tuple):
            return tuple((t, dynamic(t, value)) for t, value in typed)
        return typed and dynamic(self.mean_temperature, typed)

    def typed(self, name: str) -> Any:
        """What overrides the library. An oil's gravity and viscosities shape its curves instead."""
        typed = getattr(self.stream, name)
        shapes_curve = name == "viscosity" or isinstance(typed, Gravity)
        return None if self.oil and shapes_curve else typed

    def varies(self, name: str | None = None) -> bool:
        """Whether that property, or any, depends on the temperature."""
        names = [name] if name else [field.key for field in PROPERTIES]
        return not all(isinstance(self.typed(each), float) for each in names)

    def value(self, name: str, temperature: float) -> float:
        typed = self.typed(name)
        if isinstance(typed, tuple):
            return _from_pairs(typed, temperature, is_viscosity=name == "viscosity")
        if typed is not None:
            return float(typed)
        listed = self.library_value(name, temperature)
        assert listed is not None
        return listed

    def library_value(self, name: str, temperature: float) -> float | None:
        if self._library is None:
            return None
        with self._worded():
            value = float(getattr(self._library.at(temperature), name))
            if not 0 < value < math.inf:
                raise ValueError(f"its {name} comes out as {value}")
        return value

    def phase_between(self, first: float, second: float) -> str:
        """Beyond the critical pressure, what gets above the critical temperature is a gas."""
        name = self.stream.fluid
        if self._library is None or name is None:
            is_gas = self.value("density", (first + second) / 2) < _DENSEST_GAS
        elif self.components or saturation_temperature(name, self.pressure) is not None:
            return self._library.phase
        else:
            hottest = max(first, second)
            is_gas = hottest > critical_temperature(name)
            is_gas = is_gas or self.value("density", hottest) < _DENSEST_GAS
        return self.stream.phase or ("gas" if is_gas else "liquid")

    def vapour_pressure(self, temperature: float) -> float:
        """Zero where it is not known."""
        if self.oil:
            return self.oil.vapour_pressure(temperature) if self.stream.inlet_pressure else 0.0
        return vapour_pressure(self.stream.fluid, temperature) if self.stream.fluid else 0.0

    def sound_speed(self, temperature: float) -> float | None:
        """Of a gas: the library's, else an ideal gas's where the pressure is known."""
        if self._library is not None:
            with self._worded():
                return self._library.at(temperature).sound_speed
        if self.stream.inlet_pressure is None:
            return None
        specific = self.pressure / self.value("density", temperature)
        capacity = self.value("heat_capacity", temperature)
        at_constant_volume = capacity - specific / (temperature + ZERO_CELSIUS)
        return (
            math.sqrt(specific * capacity / at_constant_volume) if at_constant_volume > 0 else None
        )

    def heat(self, start: float, end: float) -> float:
        """The rise in enthalpy from one temperature to another, J/kg."""
        typed = self.stream.heat_capacity
        if isinstance(typed, tuple):
            low, high = sorted((start, end))
            stations = [low, *(t for t, _ in typed if low < t < high), high]
            capacities = [self.value("heat_capacity", t) for t in stations]
            return math.copysign(float(np.trapezoid(capacities, stations)), end - start)
        if typed is not None:
            return typed * (end - start)
        assert self._library is not None
        with self._worded():
            return self._library.heat(start, end)

    def temperature_after(self, start: float, heat: float, key: str) -> float:
        """The temperature once `heat` J/kg is added; `key` is the field to blame for a refusal."""
        edge = self.highest if heat > 0 else self.lowest
        most = abs(self.heat(start, edge.temperature))
        if abs(heat) > most * (1 + 1e-12):
            if self._library is None:
                text = "the heat balance takes it past {}; check the flows and temperatures"
                raise refusal(key, text, TEMPERATURE(edge.temperature))
            raise refusal(key, "by the heat balance, {}", self.beyond(edge))
        if isinstance(self.stream.heat_capacity, float):
            return start + heat / self.stream.heat_capacity
        if abs(heat) >= most:
            return edge.temperature
        low, high = sorted((start, edge.temperature))
        return float(root_between(lambda end: self.heat(start, end) - heat, low, high))

    def edge_passed(self, temperature: float) -> Edge | None:
        if temperature < self.lowest.temperature:
            return self.lowest
        return self.highest if temperature > self.highest.temperature else None

    def event(self, edge: Edge) -> Phrase:
        at = TEMPERATURE(edge.temperature)
        if edge.event == "has no data":
            way = "below" if edge is self.lowest else "above"
            return phrase("{} has no data {} {}", self.stream.fluid, way, at)
        if edge.event == "freezes":
            return phrase("{} freezes at {}", self.stream.fluid, at)
        assumed = "" if self.stream.inlet_pressure else ", assumed for want of an inlet pressure"
        pressure = PRESSURE(self.pressure)
        event = f"{edge.event} {'a little above' if edge.is_early else 'at'}"
        return phrase("{} {} {} ({}{})", self.stream.fluid, event, at, pressure, assumed)

    def beyond(self, edge: Edge) -> Phrase:
        if edge.event == "has no data":
            return phrase("{}; type its properties in place of the library's", self.event(edge))
        if edge.event == "freezes":
            return phrase("{}; change the temperature or the fluid", self.event(edge))
        text = "{}; change the temperature or the pressure, or give its vapour fractions"
        return phrase(text, self.event(edge))

    def _side(self, name: str) -> str:
        """The side of the boiling point that the stream is on."""
        stream, usual = self.stream, substance(name).phase
        if stream.phase == "gas" and is_always_liquid(name):
            raise refusal(f"{self.role}.phase", "the library has {} only as a liquid", name)
        if stream.inlet_pressure is None:
            if "gas" in (usual, stream.phase):
                text = "is missing; the properties of {} depend on it"
                raise refusal(f"{self.role}.inlet_pressure", text, name)
            return usual
        boiling = saturation_temperature(name, self.pressure)
        known = [t for t in (stream.inlet_temperature, stream.outlet_temperature) if t is not None]
        if stream.phase or boiling is None or not known or is_always_liquid(name):
            return stream.phase or usual
        return "gas" if known[0] > boiling else "liquid"

    @contextlib.contextmanager
    def _worded(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            text = "the library cannot give {} at {} ({}); type its properties instead"
            values = self.stream.fluid, PRESSURE(self.pressure), str(error)[:120]
            raise refusal(f"{self.role}.fluid", text, *values) from error


def _from_pairs(pairs: Pairs, temperature: float, *, is_viscosity: bool) -> float:
    """Linear between pairs and level beyond them; a viscosity follows Andrade, ln μ = a + b / T."""
    temperatures, values = zip(*pairs, strict=True)
    if not is_viscosity:
        return float(np.interp(temperature, temperatures, values))
    n = min(max(int(np.searchsorted(temperatures, temperature)), 1), len(pairs) - 1)
    here, left, right = (
        1 / (t + ZERO_CELSIUS) for t in (temperature, *temperatures[n - 1 : n + 1])
    )
    growth = math.log(values[n] / values[n - 1]) * (here - left) / (right - left)
    return float(values[n - 1] * math.exp(min(max(growth, -50), 50)))  # the bounds stop overflow
