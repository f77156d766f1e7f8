"""First plants under a cap on bundles, from a sample of each catalog. They prove nothing."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np

from hxdesk.model.case import Role
from hxdesk.numerics.arrays import Array
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.plant.common import CommonBundles
from hxdesk.optimise.plant.groups import Groups
from hxdesk.optimise.plant.menu import Menu
from hxdesk.optimise.plant.model import Choice
from hxdesk.optimise.plant.problem import Plant
from hxdesk.optimise.space import Space

WORTH_SAMPLING = 100_000_000  # candidates; among fewer, the proof itself is quick
_COMMONEST = 4
_AXES = "tube", "layout"


def sampled_plants(
    plant: Plant, menus: Mapping[str, Menu], own_optima: Choice, monitor: Monitor
) -> Iterator[Choice]:
    """One that ignores the budgets, then one that keeps to them. Both ignore the other caps."""
    if sum(menu.space.size for menu in menus.values()) < WORTH_SAMPLING:
        return
    patterns = _patterns({tag: menu.space for tag, menu in menus.items()}, own_optima)
    for shares in [{}, _fair_shares(plant, own_optima)] if plant.budgets else [{}]:
        sample = {t: m.sampled(patterns[t], plant.held_to(t, shares)) for t, m in menus.items()}
        over = {
            t for (t, role), most in shares.items() if own_optima[t].pressure_drop(role)[0] > most
        }
        own = own_optima | {tag: sample[tag].cheapest(monitor) for tag in over}
        if not all(map(len, own.values())):
            return
        table = CommonBundles(sample, math.inf, monitor, more_shells=False, hasty=True)
        partings = Groups(sample, own, 0.0).settle(table, plant.caps["bundles"])
        if (choice := next((each for _, each in partings if each), None)) is None:
            return
        yield choice


def _patterns(spaces: Mapping[str, Space], own_optima: Choice) -> dict[str, Array]:
    """For each service, the pattern of its own optimum and the commonest few of all the optima."""
    own = {tag: _pattern(space, int(own_optima[tag].number[0])) for tag, space in spaces.items()}
    common = [pattern for pattern, _ in Counter(own.values()).most_common(_COMMONEST)]
    samples = {}
    for tag, space in spaces.items():
        tubes, layouts = (np.arange(space.axes[name].size) for name in _AXES)
        numbers = space.numbers({"tube": tubes[:, None], "layout": layouts}).ravel()
        samples[tag] = numbers[[_pattern(space, n) in (own[tag], *common) for n in numbers]]
    return samples


def _fair_shares(plant: Plant, own_optima: Choice) -> dict[tuple[str, Role], float]:
    """Each budget parted among its streams, in proportion to what they lose alone."""
    shares: dict[tuple[str, Role], float] = {}
    for budget in plant.budgets:
        drops = {
            (tag, role): max(
                float(own_optima[tag].pressure_drop(*drop)[0])
                for drop in plant.budgeted(tag)
                if drop[0] == role
            )
            for tag, role in budget.streams
        }
        for stream, drop in drops.items():
            share = budget.allowed * drop / (sum(drops.values()) or 1.0)
            shares[stream] = min(share, shares.get(stream, share))
    return shares


def _pattern(space: Space, number: int) -> tuple[float, ...]:
    rows = (space.axes[name].row(int(space.choice(number, name))) for name in _AXES)
    return tuple(round(float(value), 6) for row in rows for value in row.values())
