"""What a clean steam heater needs of its steam, and the load at which it stalls."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hxdesk.checks.methods import method_for
from hxdesk.correlations.lmtd import log_mean
from hxdesk.duty.zones import Zones
from hxdesk.fluids.library import vapour_pressure
from hxdesk.model.case import ROLES
from hxdesk.model.results import Notice, Steam, notice
from hxdesk.numerics.arrays import Array, Real, finite
from hxdesk.numerics.roots import root_between
from hxdesk.rating.rating import Rating
from hxdesk.units import dimensions as dim
from hxdesk.units.symbols import ATMOSPHERE, ZERO_CELSIUS

_LOADS = np.geomspace(1e-3, 1e2, 151)  # of the cold flow; the full one is among them
_FULL = int(np.argmin(np.abs(np.log(_LOADS))))
_LEAST_HEAD, _MOST_HEAD = 1e-9, 1e4  # K of steam over the cold outlet
_USUAL_TURNDOWN = 0.25
_CRITICAL, _WATSON = 373.946, 0.38  # °C; the latent heat goes as this power of what is left to it
_TRIPLE = 0.02  # °C, and just over


def steam_of(rating: Rating) -> Steam | None:
    case, state = rating.case, rating.service.balance.hot
    if not (case.hot.is_steam and state.saturation and state.inlet_pressure):
        return None
    usual = ATMOSPHERE if state.inlet_pressure > ATMOSPHERE else None
    back, needed = case.hot.back_pressure or usual, _needed_temperatures(rating)
    if not (np.isfinite(needed).all() and _TRIPLE < needed[_FULL] < _CRITICAL):
        return Steam(None, back, None)
    inlet, outlet = _end_pressures(rating, np.clip(needed, _TRIPLE, _CRITICAL - 0.1))
    rising = np.log(np.maximum.accumulate(inlet))
    load = float(np.interp(np.log(back), rising, _LOADS, left=0.0)) if back else None
    return Steam(finite(inlet[_FULL]), back, load, finite(outlet[_FULL]))


def _end_pressures(rating: Rating, temperatures: Array) -> tuple[Array, Array]:
    """At each load, around the mean. Throttled steam is lighter, and loses far more pressure.

    As in any gas line, a pressure's square falls by as much as flow² × absolute temperature.
    """
    side, phases = rating.side("hot"), rating.zones.phases["hot"]
    supply, boiling = phases.curve.pressure, float(phases.curve.temperature(phases.curve.dew))
    lost = np.asarray(side.lost_difference).mean(axis=0)
    fall = float(np.average(lost, weights=rating.zones.weights * phases.is_wet))
    halfway = vapour_pressure("water", max(boiling - fall, _TRIPLE))
    left = max(supply - float(rating.pressure_drop(side)), 0.0)
    flows = _LOADS * ((_CRITICAL - boiling) / (_CRITICAL - temperatures)) ** _WATSON
    scale = flows**2 * (temperatures + ZERO_CELSIUS) / (boiling + ZERO_CELSIUS)
    means = np.array([vapour_pressure("water", each) for each in temperatures.tolist()])
    inlet = means**2 + scale * max(supply**2 - halfway**2, 0.0)
    return np.sqrt(inlet), np.sqrt(np.maximum(inlet - scale * (supply**2 - left**2), 0))


def _needed_temperatures(rating: Rating) -> Array:
    """The steam's mean at each load. A share of the flow in one shell is the whole flow in more.

    The films keep their properties, at the flux of that load.
    """
    parallel = rating.geometry.shells_in_parallel / _LOADS
    hardware = method_for(rating.case).hardware(
        rating.case, replace(rating.geometry, shells_in_parallel=parallel), None
    )
    part, zones = Rating(rating.service, hardware, rating.physics, rating.zones).clean, rating.zones
    flux = rating.service.balance.duty / hardware.area
    hot_film, cold_film = (
        part.film_at(side, part.wall(side)._replace(flux=flux)) for side in map(part.side, ROLES)
    )
    resistance = hardware.wall_resistance + _all_condensing(zones, hot_film) + cold_film
    needs = zones.duty[:, None] * resistance / hardware.area
    lost = part.side("cold").lost_difference
    edges = zones.streams["cold"].edges[:, None]
    cold = np.array([edges[:-1], edges[1:]]) + (0.0 if lost is None else lost)
    hottest = cold.max(axis=(0, 1))

    def spare(log_head: Array) -> Array:
        used = np.sum(needs / log_mean(*(hottest - cold + np.exp(log_head))), axis=0)
        return np.asarray(-np.log(np.nan_to_num(used, nan=np.inf)))

    low, high = (np.full(len(_LOADS), np.log(head)) for head in (_LEAST_HEAD, _MOST_HEAD))
    is_ample, is_short = spare(low) > 0, spare(high) < 0
    inside = ~(is_ample | is_short)
    root = root_between(
        lambda at: np.where(inside, spare(at), at - np.where(is_ample, low, high)), low, high, 1e-9
    )
    return np.asarray(hottest + np.exp(root))


def _all_condensing(zones: Zones, film: Real) -> Array:
    """A stalling unit has no superheat worth its area, and its level is not held."""
    is_wet, by_zone = zones.phases["hot"].is_wet, np.asarray(film)
    wet = np.average(by_zone, axis=0, weights=zones.duty * is_wet)
    return np.where(is_wet[:, None], by_zone, wet)


def stall_warnings(steam: Steam | None) -> Iterator[Notice]:
    if steam is None or steam.back_pressure is None or steam.stall_load is None:
        return
    is_always = (steam.clean_outlet_pressure or 0.0) <= steam.back_pressure
    if not is_always and steam.stall_load < _USUAL_TURNDOWN:
        return
    when = "Even at full load," if is_always else "Under {1} of the load"
    text = (
        f"{when} the clean unit's condensate leaves at less than its back pressure, {{0}}, so it "
        "stalls and floods. Fit a pumping trap, or drain it by gravity with a vacuum breaker."
    )
    if is_always and steam.stall_load < 1:
        text += " With no pressure drop in the steam, it would stall only under {1} of the load."
    values = dim.PRESSURE(steam.back_pressure), dim.FRACTION(round(steam.stall_load, 2))
    yield notice("stall", "hot.back_pressure", text, *values)
