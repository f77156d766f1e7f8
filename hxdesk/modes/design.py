"""Designing one exchanger: the optimum and, where the fewest shells come first, what that costs."""

import contextlib
from dataclasses import replace

import numpy as np

from hxdesk.duty.service import Service
from hxdesk.model.results import Design, MoreShells, Result
from hxdesk.modes.behaviour import with_behaviour
from hxdesk.modes.case_search import extras
from hxdesk.optimise.engines import optimise, settled
from hxdesk.optimise.monitor import Monitor, StoppedError
from hxdesk.optimise.outcome import Outcome
from hxdesk.optimise.space import Space
from hxdesk.optimise.sweep import Sweep


def design(service: Service, engine: str, monitor: Monitor) -> Result:
    """The search's time leaves out what is then found of each operating case."""
    return with_each_case(service, proven(service, engine, monitor), monitor)


def proven(service: Service, engine: str, monitor: Monitor) -> Result:
    result = optimise(service, engine, monitor)
    if result.status != "optimal" or result.design is None or result.search is None:
        return result
    optimum, search = result.design, result.search
    with contextlib.suppress(StoppedError):  # the optimum itself is proven already
        if service.case.catalog.fewest_shells:
            more = _more_shells(service, optimum, monitor.within("Trying one more shell"))
            search = replace(search, seconds=monitor.seconds)
            result = replace(result, more_shells=more, search=search)
    return result


def with_each_case(service: Service, result: Result, monitor: Monitor) -> Result:
    """What the optimum really does in each, and what each costs. Stop keeps what is finished."""
    if result.status != "optimal" or result.objective is None or not service.others:
        return result
    optimum, result = result.objective, with_behaviour(result, monitor)
    with contextlib.suppress(StoppedError):
        costs = extras(settled(service, result), optimum, monitor)
        cases = (replace(c, extra=x) for c, x in zip(result.cases, costs, strict=True))
        result = replace(result, cases=tuple(cases))
    return result


@np.errstate(all="ignore")
def _more_shells(service: Service, optimum: Design, monitor: Monitor) -> MoreShells | None:
    shells = next((n for n in service.shell_counts if n > optimum.geometry.shells), None)
    if shells is None:
        return None
    space = Space(replace(service, shells=shells))
    best = Sweep(space, monitor, Outcome()).cheapest(optimum.objective)
    if not len(best):
        return MoreShells(shells, None, {})
    found = space.geometry(space.choices(int(best.number[0])))
    changes = {
        "catalog.shells_in_series": [int(found.shells_in_series)],
        "catalog.shells_in_parallel": [int(found.shells_in_parallel)],
    }
    return MoreShells(shells, best.best_objective, changes)
