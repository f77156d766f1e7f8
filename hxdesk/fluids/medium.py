"""What every kind of library fluid offers, at one pressure and in one phase."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hxdesk.model.case import Composition

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)


class Point(NamedTuple):
    density: float
    heat_capacity: float
    viscosity: float
    conductivity: float
    sound_speed: float | None = None


@dataclass(frozen=True)
class Edge:
    """An end of the range of temperatures, and what the fluid does there, or a little beyond."""

    temperature: float
    event: str
    is_early: bool = False


class Medium(ABC):
    """CoolProp's ValueError passes through, for the caller to word."""

    phase = "liquid"
    molar_mass: float | None = None
    components: Composition = ()
    lowest: Edge
    highest: Edge

    def __init__(self) -> None:
        self.at = lru_cache(maxsize=2048)(self._at)

    def heat(self, start: float, end: float) -> float:
        """The rise in enthalpy, J/kg."""
        middle, half = (start + end) / 2, (end - start) / 2
        capacities = [self.at(middle + half * point).heat_capacity for point in _GAUSS_POINTS]
        return float(half * np.dot(_GAUSS_WEIGHTS, capacities))

    @abstractmethod
    def _at(self, temperature: float) -> Point: ...
