"""Searches over some of the operating cases: what each one costs, and which ones conflict."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from hxdesk.checks.methods import method_for
from hxdesk.duty.design_conditions import common_conditions, design_conditions
from hxdesk.duty.service import Service
from hxdesk.model.case import Geometry
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.outcome import Outcome
from hxdesk.optimise.space import Space
from hxdesk.optimise.sweep import Sweep


def _among(service: Service, places: Iterable[int]) -> dict[int, Service]:
    """These cases by their places, with the design conditions that they alone would need."""
    cases = {place: service.every_case[place] for place in sorted(places)}
    common = common_conditions([design_conditions(c.case, c.balance) for c in cases.values()])
    return {
        place: replace(
            each, case=replace(each.case, conditions=common), others=(), shells=service.shells
        )
        for place, each in cases.items()
    }


def _joined(cases: Mapping[int, Service], places: Iterable[int]) -> Service:
    first, *others = (cases[place] for place in sorted(places))
    return replace(first, others=tuple(others))


def _metal(service: Service) -> list[object]:
    """What the design conditions ask of the hardware."""
    most = service.case.limits.max_expansion_difference
    return [
        each._replace(least_temperature=0, under_vacuum=False, expansion=each.expansion > most)
        for each in service.case.conditions.values()
    ]


@np.errstate(all="ignore")
def conflicting_cases(service: Service, monitor: Monitor) -> tuple[str, ...]:
    """Of a service with no design: cases that have none together, though any fewer have."""
    needed = list(range(len(service.every_case)))
    for place in reversed(range(len(needed))):
        rest = [each for each in needed if each != place]
        if rest:
            part = monitor.within("Finding the cases that conflict")
            sweep = Sweep(Space(_joined(_among(service, rest), rest)), part, Outcome())
            if not any(len(batch.feasible) for batch in sweep.batches(lambda: math.inf)):
                needed = rest
    return tuple(service.every_case[place].name for place in needed)


@np.errstate(all="ignore")
def extras(service: Service, optimum: float, monitor: Monitor) -> list[float | None]:
    """For each case, how much better the optimum would be without it.

    A few cases are enough to hold the optimum where it is, and each of the rest costs nothing.
    Design has no figure, nor has a case whose hours count in the objective.
    """
    places = set(range(len(service.every_case)))
    is_annual = service.case.objective == "annual-cost"
    weighed = {n for n in places if is_annual and service.every_case[n].case.costs.hours_per_year}
    binding = {0} | weighed
    _best(_among(service, places), binding, optimum, monitor)
    found: list[float | None] = [None if n in weighed | {0} else 0.0 for n in sorted(places)]
    for place in sorted(places - weighed - {0}):
        rest = _among(service, places - {place})
        if place in binding or _metal(rest[0]) != _metal(service):
            found[place] = optimum - _best(rest, binding - {place}, optimum, monitor)
    return found


def _best(cases: Mapping[int, Service], binding: set[int], below: float, monitor: Monitor) -> float:
    """The optimum for these cases, if it is under `below`. Only the `binding` ones are searched,
    and the one that their optimum misses most joins them.
    """
    while True:
        space = Space(_joined(cases, binding))
        best = Sweep(space, monitor.within("Pricing each case"), Outcome()).cheapest(below)
        if not len(best):
            return below
        slack = _slack(cases, space.geometry(space.choices(int(best.number[0]))))
        others = sorted(cases.keys() - binding)
        if not others or min(slack.values()) == 0:
            return best.best_objective
        binding.add(min(others, key=slack.__getitem__))


def _slack(cases: Mapping[int, Service], unit: Geometry) -> dict[int, float]:
    """For each case, zero if this unit serves it, and else the slack of its worst miss."""
    service = _joined(cases, cases)
    method, slack = method_for(service.case), {}
    rating = method.rating(service, unit)
    for place, own in zip(sorted(cases), (rating, *rating.others), strict=True):
        missed = (limit for limit in method.limits(own.service) if not limit.met(own))
        slack[place] = min((-abs(limit.check(own).slack) for limit in missed), default=0.0)
    return slack
