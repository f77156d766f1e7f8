"""What each service offers the plant: all but the designs that another can always replace."""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace

import numpy as np

from hxdesk.checks.limit import Limit
from hxdesk.duty.service import Service
from hxdesk.model.results import Design
from hxdesk.model.stages import Stage
from hxdesk.numerics.arrays import Array
from hxdesk.optimise.candidates import Candidates, tie_cutoff
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.outcome import OBJECTIVE_BOUND, Outcome
from hxdesk.optimise.plant.beaten import Screen, unbeaten
from hxdesk.optimise.plant.problem import Plant
from hxdesk.optimise.plant.sharing import BLANKS, Sharing, kinds_of
from hxdesk.optimise.space import Space
from hxdesk.optimise.sweep import Sweep
from hxdesk.units.dimensions import NUMBER

MOST_OPTIONS = 3_000_000
_MERGE_AT = 100


class TooManyDesignsError(Exception):
    """The proof would need more designs than fit in memory."""


@dataclass
class _Part:
    """`held` has every design up to the objective `reach`, but for those that others replace."""

    service: Service
    penalty: float
    patterns: Array | None = None
    held: Candidates = field(default_factory=Candidates.none)
    reach: float = -math.inf
    is_whole: bool = False


class Blanks:
    """A part's bundles before their baffles, each with its kind and a bound on its excess."""

    def __init__(self, part: _Part, floor: float, reach: float, monitor: Monitor) -> None:
        space, outcome = Space(part.service), Outcome()
        self._penalty, self._cutoff = part.penalty, tie_cutoff(floor + reach) - part.penalty
        self._sweep = Sweep(space, monitor, outcome, patterns=part.patterns)
        self._left = left = self._sweep.unbaffled(self._cutoff)
        self.is_whole = not outcome.tally.count(OBJECTIVE_BOUND)
        if self.is_whole:
            self._cutoff = math.inf
        self.kinds = np.zeros(len(left.numbers), np.int64)
        for mask in space.allocations(left.numbers):
            self.kinds[mask] = kinds_of([BLANKS], self._sweep.rating(left.take(mask)).hardware)
        self.excess = np.maximum(left.bounds + part.penalty - floor, 0)

    def keep(self, rows: Array) -> None:
        self._left = self._left.take(rows)
        self.kinds, self.excess = self.kinds[rows], self.excess[rows]

    def designs(self, rows: Array) -> Candidates:
        batches = self._sweep.baffled(self._left.take(rows), self._cutoff)
        found = sum((batch.feasible for batch in batches), Candidates.none())
        return replace(found, objective=found.objective + self._penalty)


class Menu:
    """Candidates are numbered in `space`, the whole catalog. `floor` is the optimum alone.

    A service that wants the fewest shells has a part of the catalog for each number of them, from
    that which it needs alone. Each shell more adds `penalty` to a design's objective.
    """

    def __init__(
        self, plant: Plant, tag: str, sharing: Sharing, alone: Design, penalty: float
    ) -> None:
        self._tag, self._sharing, self.space = tag, sharing, sharing.spaces[tag]
        self._caps = [cap for cap in plant.caps if cap != "bundles"]
        self._drops, self._alone, self.floor = plant.budgeted(tag), alone, alone.objective
        service = plant.services[tag]
        own_shells = alone.geometry.shells if service.case.catalog.fewest_shells else None
        self._parts = [_Part(replace(service, shells=own_shells), 0.0)]
        if own_shells is not None:
            bounded = service.with_limits(plant.allowances(tag))
            more = [shells for shells in service.shell_counts if shells > own_shells]
            self._parts += [
                _Part(replace(bounded, shells=n), penalty * (n - own_shells)) for n in more
            ]

    @property
    def has_more_shells(self) -> bool:
        return len(self._parts) > 1

    def sampled(self, patterns: Array, limits: Mapping[str, str]) -> "Menu":
        """For its `blanks` and `cheapest`: of these patterns and limits, in no more shells."""
        sample, service = copy(self), self._parts[0].service
        sample._parts = [_Part(service.with_limits(limits) if limits else service, 0.0, patterns)]
        return sample

    def cheapest(self, monitor: Monitor) -> Candidates:
        """Empty where nothing serves."""
        part = self._parts[0]
        return Sweep(Space(part.service), monitor, Outcome(), patterns=part.patterns).cheapest()[:1]

    def own_optimum(self, monitor: Monitor) -> Candidates:
        """Found again, among the shells of its size alone."""
        size = self._alone.geometry.shell_diameter
        same = Limit(
            "size",
            "",
            NUMBER,
            Stage.VESSEL,
            lambda r: r.geometry.shell_diameter,
            lambda _: (size, size),
        )
        sweep = Sweep(Space(self._parts[0].service), monitor, Outcome(), [same])
        found = sum(sweep.batches(lambda: tie_cutoff(self.floor)), Candidates.none())
        return found.contenders().ranked()[:1]

    def excess(self, designs: Candidates) -> Array:
        return np.maximum(designs.objective - self.floor, 0)

    def kinds(self, caps: Sequence[str], designs: Candidates) -> Array:
        return self._sharing.kinds(caps, self._tag, designs)

    def unbeaten(self, designs: Candidates, monitor: Monitor, caps: Sequence[str]) -> Candidates:
        """Best first."""
        designs = designs.ranked() if len(designs) else designs
        return designs[unbeaten(designs, self.kinds(caps, designs), self._drops, monitor)]

    def blanks(self, reach: float, monitor: Monitor, *, more_shells: bool) -> list[Blanks]:
        parts = self._parts if more_shells else self._parts[:1]
        return [Blanks(part, self.floor, reach, monitor) for part in parts]

    def within(
        self, slack: float, room: int, monitor: Monitor, *, more_shells: bool
    ) -> tuple[Candidates, bool]:
        """For a service that shares no bundle: the designs of this excess or less, and whether
        there are no others.
        """
        parts, held = self._parts if more_shells else self._parts[:1], Candidates.none()
        cutoff = tie_cutoff(self.floor + slack)
        for part in parts:
            if cutoff > max(part.reach, part.penalty) and not part.is_whole:
                self._fill(part, cutoff, room - len(held), monitor)
            held += part.held
        offered = held[held.objective <= cutoff]
        is_whole = all(part.is_whole for part in parts) and len(offered) == len(held)
        return self.unbeaten(offered, monitor, self._caps) if more_shells else offered, is_whole

    def _fill(self, part: _Part, cutoff: float, room: int, monitor: Monitor) -> None:
        outcome, screen = Outcome(), Screen(self._caps, self._drops)
        held = replace(part.held, objective=part.held.objective - part.penalty)
        screen.learn(held, self.kinds(self._caps, held))
        sweep, merged = Sweep(Space(part.service), monitor, outcome, [screen.limit]), len(held)
        for batch in sweep.batches(lambda: cutoff - part.penalty):
            held += batch.feasible
            if len(held) > 1.5 * merged + _MERGE_AT:
                held = self.unbeaten(held, monitor, self._caps)
                if (merged := len(held)) > room:
                    raise TooManyDesignsError
                screen.learn(held, self.kinds(self._caps, held))
        held = self.unbeaten(held, monitor, self._caps)
        part.held, part.reach = replace(held, objective=held.objective + part.penalty), cutoff
        part.is_whole = not outcome.tally.count(OBJECTIVE_BOUND)
