"""The feasible-set reduction (the article's Eqs. 170-190), one stage at a time.

Each test is applied as soon as its variables are chosen, so a bundle that fails is never combined
with baffles. Bundles are then taken in order of a lower bound on their objective.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from hxdesk.checks.limit import BOUND_SLACK, Limit
from hxdesk.correlations.tube_layout import TubeCount
from hxdesk.model.stages import Stage
from hxdesk.numerics.arrays import Array, Real, Whole
from hxdesk.numerics.cores import side_by_side
from hxdesk.optimise.axes import FREE_NOZZLES, VESSEL
from hxdesk.optimise.candidates import Candidates, tie_cutoff
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.outcome import OBJECTIVE_BOUND, Outcome, Sieve, Tally
from hxdesk.optimise.sieves import sieves
from hxdesk.optimise.space import Space
from hxdesk.rating.rating import Rating

_CHUNK = 200_000  # array elements; small enough for the cache and for a prompt Stop
_WARM_BYTES = 30_000_000
_FIRST_BATCH = 256  # bundles
_LARGEST_BATCH = 2_000_000  # candidates
_ONE_ROUND = 250_000  # tubesheets
_FIRST_ROUND, _ROUND_GROWTH, _LARGEST_ROUND = 40_000, 50, 1_000_000
_SPARSE = 0.6  # the share left, below which the rest is worth gathering
_ORDERED_STAGES = Stage.LENGTH, Stage.BUNDLE, Stage.CUT
_Part = TypeVar("_Part")
_Found = TypeVar("_Found")
Goal = Callable[[Rating, Stage], Real]
"""A lower bound, over every later choice, on what is to be least."""


class Left(NamedTuple):
    """Candidates still in the running, as far as they are chosen, with their layouts' counts."""

    numbers: Array
    tubes: Array
    balance: Array
    bounds: Array

    def take(self, rows: Array | slice) -> "Left":
        return Left(*(column[rows] for column in self))

    def halves(self, work: int) -> list["Left"]:
        """Or the whole, where `work` elements for each are too few to be worth a second core."""
        if len(self.numbers) * work < _CHUNK:
            return [self]
        return [self.take(slice(start, None, 2)) for start in (0, 1)]

    @classmethod
    def joined(cls, parts: Sequence["Left"]) -> "Left":
        nothing = cls(np.empty(0, np.int64), *np.empty((3, 0)))
        return cls(*map(np.concatenate, zip(nothing, *parts, strict=True)))


class Sweep:
    """Yields candidates with the widest free nozzles that fit, which never do worse."""

    def __init__(
        self,
        space: Space,
        monitor: Monitor,
        outcome: Outcome,
        extra: Sequence[Limit] = (),
        *,
        use_bounds: bool = True,
        goal: Goal | None = None,
        patterns: Array | None = None,
    ) -> None:
        """`extra` are limits of a study's own, and `goal` stands in place of the objective. With
        `patterns`, only those tubes and layouts are tried.
        """
        # Freeing one large block teaches glibc to keep, not unmap, the arrays of each chunk.
        np.empty(_WARM_BYTES, np.uint8)
        self._space, self._monitor, self._outcome = space, monitor, outcome
        self._sieves = sieves(space, extra, use_bounds=use_bounds)
        self._use_bounds, self._goal = use_bounds, goal or _least_objective
        self._pass_rates: dict[Sieve, float] = {}
        self._tubesheets = self._offsets(Stage.TUBESHEET)
        if patterns is not None:
            is_tried = np.isin(space.without(self._tubesheets, "passes"), patterns)
            self._tubesheets = self._tubesheets[is_tried]

    def batches(self, cutoff: Callable[[], float]) -> Iterator[Candidates]:
        """All that meets every limit but perhaps the duty, and could cost `cutoff()` or less."""
        vessels, each = self._vessels(), self._space.open_after(Stage.VESSEL)
        floors = self._floors(vessels)
        rounds = self._rounds(vessels, floors, cutoff())
        for place, rows in enumerate(rounds):
            hopeful = rows[floors[rows] <= cutoff()]
            self._outcome.tally.add(OBJECTIVE_BOUND, (len(rows) - len(hopeful)) * each)
            later = min((floors[rest].min() for rest in rounds[place + 1 :]), default=math.inf)
            yield from self._in_order(self._bundles(vessels[hopeful], cutoff()), cutoff, later)

    def cheapest(self, below: float = math.inf) -> Candidates:
        """Designs of the least objective, if that beats `below` by more than a tie."""
        best = Candidates.none()

        def cutoff() -> float:
            return min(best.best_objective, below) / tie_cutoff(1.0)

        for batch in self.batches(cutoff):
            best = (best + batch[batch.objective <= cutoff()]).contenders()
        return best

    def unbaffled(self, cutoff: float) -> Left:
        """The first half of `batches`, for a caller that picks the bundles to go on with."""
        vessels = self._vessels()
        is_hopeful = self._floors(vessels) <= cutoff
        self._outcome.tally.add(OBJECTIVE_BOUND, np.count_nonzero(~is_hopeful))
        return self._bundles(vessels[is_hopeful], cutoff)

    def baffled(self, bundles: Left, cutoff: float) -> Iterator[Candidates]:
        """The second half."""
        return self._in_order(bundles, lambda: cutoff, math.inf)

    def rating(self, bundles: Left) -> Rating:
        """Of bundles of one allocation."""
        return self._rating(self._space.choices(bundles.numbers, Stage.LENGTH), bundles)

    def _floors(self, vessels: Array) -> Array:
        """Of the goal, for each vessel."""
        floors = np.full(len(vessels), -math.inf)
        for mask in self._space.allocations(vessels) if self._use_bounds else ():
            rating = self._space.rating(self._space.choices(vessels[mask], Stage.VESSEL))
            floors[mask] = self._goal(rating, Stage.VESSEL)
        return floors

    def _vessels(self) -> Array:
        """Those that pass, each with its widest free nozzles."""
        space, sieves, found = self._space, self._sieves[Stage.VESSEL], [np.empty(0, np.int64)]
        most = max(space.axes[name].size for name in FREE_NOZZLES)
        for piece in self._pieces(space.vessels * space.strides[VESSEL], most):
            self._step("Choosing nozzles", 0.0)
            numbers = space.vessels[piece] * space.strides[VESSEL]
            narrowest = space.choices(numbers, Stage.VESSEL)
            for name in space.free_nozzles:
                nozzles = np.arange(space.axes[name].size)[:, None]
                rating, fits = space.rating(narrowest | {name: nozzles}), nozzles >= 0
                for sieve in sieves:
                    fits = fits & (sieve.passes(rating) if sieve.caps_nozzle else True)
                numbers = numbers + (fits * nozzles).max(axis=0) * space.strides[name]
            rating, keep = (
                space.rating(space.choices(numbers, Stage.VESSEL)),
                np.ones(len(numbers), bool),
            )
            found.append(
                numbers[
                    self._outcome.tally.sift(sieves, rating, keep, space.open_after(Stage.VESSEL))
                ]
            )
        return np.concatenate(found)

    def _rounds(self, vessels: Array, floors: Array, cutoff: float) -> list[Array]:
        """Rows of the vessels. A large catalog starts with the cheapest or, where they cost alike,
        with a sample of its shells. The best design of those prunes the rest.
        """
        space = self._space
        each = len(self._tubesheets)
        diameters = space.axes[VESSEL].columns["shell_diameter"][space.choice(vessels, VESSEL)]
        rank = np.broadcast_to(np.unique(diameters, return_inverse=True)[1], vessels.shape)
        scattered = (rank + 1) * (math.sqrt(5) - 1) / 2 % 1
        is_priced = self._goal is _least_objective and space.is_priced_by_shell
        order = np.argsort(floors if is_priced else scattered, kind="stable")
        needs_sample = len(vessels) * each > _ONE_ROUND and cutoff == math.inf
        ends, size = [0], _FIRST_ROUND if needs_sample else _LARGEST_ROUND
        while ends[-1] < len(vessels):
            ends.append(ends[-1] + max(size // each, 1))
            size = min(size * (2 if is_priced else _ROUND_GROWTH), _LARGEST_ROUND)
        return [order[start:end] for start, end in pairwise(ends)]

    def _bundles(self, vessels: Array, cutoff: float) -> Left:
        space, offsets, found = self._space, self._tubesheets, []

        def with_lengths(piece: tuple[Array, Array], tally: Tally) -> Left:
            numbers, across = piece
            inner = self._stage_choices(across, Stage.TUBESHEET)
            rows = np.broadcast_to(space.choice(numbers, VESSEL), numbers.shape)
            unknown = np.zeros(len(across))
            tubes, balance = map(np.asarray, space.lay_out(rows, inner) or (unknown, unknown))
            grid = Left(numbers[:, None] + across, tubes, balance, unknown)
            choices = space.choices(numbers[:, None], Stage.VESSEL) | inner
            keep = tally.sift(
                self._sieves[Stage.TUBESHEET],
                self._rating(choices, grid),
                np.ones(grid.numbers.shape, bool),
                space.open_after(Stage.TUBESHEET),
            )
            return self._advance(Stage.LENGTH, _gathered(grid, keep), cutoff, tally)

        pieces = [
            (vessels[piece], offsets[start : start + _CHUNK])
            for piece in self._pieces(vessels, min(len(offsets), _CHUNK))
            for start in range(0, len(offsets), _CHUNK)
        ]
        for start in range(0, len(pieces), 2):
            self._step("Rating the tube side", start / len(pieces))
            found += self._on_both_cores(with_lengths, pieces[start : start + 2])
        return Left.joined(found)

    def _in_order(
        self, bundles: Left, cutoff: Callable[[], float], later: float
    ) -> Iterator[Candidates]:
        """`later` is the least goal of the vessels that are still to come."""
        each, total, done = self._space.open_after(Stage.BUNDLE), len(bundles.numbers), 0

        order = np.argsort(bundles.bounds)
        bounds, largest = bundles.bounds[order], max(_LARGEST_BATCH // each, 1)
        while (hopeful := int(np.searchsorted(bounds, cutoff(), side="right"))) > done:
            self._outcome.bound = max(min(float(bounds[done]), later), 0.0)
            self._step("Rating the shell side", done / hopeful)
            size = min(_FIRST_BATCH + 2 * done, largest, hopeful - done)
            left, done = bundles.take(order[done : done + size]), done + size
            for stage in (Stage.BUNDLE, Stage.BAFFLES, Stage.CUT):  # too small for two cores
                left = self._advance(stage, left, cutoff(), self._outcome.tally)
                self._put_sharpest_first(stage)
            if len(left.numbers) < size:  # so few get through that more fit in memory
                largest = max(largest, min(2 * largest, _CHUNK // 4))
            yield from self._rated(left, cutoff, done / hopeful)
        self._outcome.tally.add(OBJECTIVE_BOUND, (total - done) * each)

    def _rated(
        self, left: Left, cutoff: Callable[[], float], fraction: float
    ) -> Iterator[Candidates]:
        """Zone by zone, the most promising first."""
        space, zones = self._space, len(self._space.method.physics.zones(self._space.service))

        def in_zones(batch: Left, tally: Tally) -> Candidates:
            found = Candidates.none()
            for mask in space.allocations(batch.numbers):
                part = batch.take(mask)
                rating, keep = None, np.zeros(len(part.numbers), bool)
                for sieve in self._sieves[Stage.ZONES]:
                    # Each further case is a whole rating, so it sees only what is left.
                    if rating is None or (space.service.others and 0 < keep.mean() < _SPARSE / 2):
                        part = part if rating is None else part.take(keep)
                        rating = self._rating(space.choices(part.numbers), part)
                        keep = np.ones(len(part.numbers), bool)
                    keep = tally.sift([sieve], rating, keep)
                assert rating is not None
                found += Candidates.of(rating, part.numbers, keep)
            return found

        left, size = left.take(np.argsort(left.bounds)), _CHUNK // (64 * zones)
        while hopeful := int(np.searchsorted(left.bounds, cutoff(), side="right")):
            end, size = min(size, hopeful), _CHUNK // zones
            batch, left = left.take(slice(end)), left.take(slice(end, None))
            yield sum(self._on_both_cores(in_zones, batch.halves(2 * zones)), Candidates.none())
            if len(left.numbers):
                self._step("Rating the shell side", fraction)
        self._outcome.tally.add(OBJECTIVE_BOUND, len(left.numbers))

    def _advance(self, stage: Stage, left: Left, cutoff: float, tally: Tally) -> Left:
        """Combine each with every choice of this stage, and keep what passes its tests."""
        pieces = self._pieces(left.numbers, len(self._offsets(stage)))
        return Left.joined([self._sift(stage, left.take(rows), cutoff, tally) for rows in pieces])

    def _sift(self, stage: Stage, left: Left, cutoff: float, tally: Tally) -> Left:
        """The grid has the new choices down, and the candidates across: numpy is fastest so."""
        space, offsets = self._space, self._offsets(stage)[:, None]
        down, tests = self._stage_choices(offsets, stage), list(self._sieves[stage])
        is_ordered = self._use_bounds and stage in _ORDERED_STAGES
        bounds: dict[Rating, Real] = {}

        def bound(rating: Rating) -> Real:
            if rating not in bounds:
                bounds[rating] = self._goal(rating, stage)
            return bounds[rating]

        if is_ordered and cutoff < math.inf:
            beats = Sieve(OBJECTIVE_BOUND, "", lambda rating: bound(rating) <= cutoff)
            # On every length of every tubesheet, a power takes longer than the area's bound.
            is_plain = space.service.case.objective == "area" or space.is_priced_by_shell
            is_last = stage is Stage.LENGTH and not is_plain
            place = len(tests) if is_last else sum(not test.is_dear for test in tests)
            tests.insert(place, beats._replace(is_dear=is_last))
        keep = np.ones((len(offsets), len(left.numbers)), bool)
        rating = self._rating(space.choices(left.numbers, Stage(stage - 1)) | down, left)
        for test in tests:
            alive = np.flatnonzero(keep.any(axis=0)) if test.is_dear else np.empty(0, int)
            if 0 < len(alive) < _SPARSE * len(left.numbers):
                left, keep = left.take(alive), keep[:, alive]
                rating = self._rating(space.choices(left.numbers, Stage(stage - 1)) | down, left)
            before, keep = keep, tally.sift([test], rating, keep, space.open_after(stage))
            if test.is_dear and stage > Stage.LENGTH and (tried := np.count_nonzero(before)):
                self._pass_rates[test] = np.count_nonzero(keep) / tried
        if is_ordered and keep.any():
            left = left._replace(bounds=np.broadcast_to(bound(rating), keep.shape))
        return _gathered(left._replace(numbers=left.numbers + offsets), keep)

    def _put_sharpest_first(self, stage: Stage) -> None:
        """Of the dear tests: which of them removes most depends on the service."""
        self._sieves[stage].sort(key=lambda test: (test.is_dear, self._pass_rates.get(test, 1.0)))

    def _on_both_cores(
        self, work: Callable[[_Part, Tally], _Found], parts: Sequence[_Part]
    ) -> list[_Found]:
        """One or two parts. Each has a tally of its own, so the counts never depend on timing."""
        tallies = [Tally() for _ in parts]
        found = side_by_side([partial(work, *each) for each in zip(parts, tallies, strict=True)])
        for tally in tallies:
            self._outcome.tally.merge(tally)
        return found

    def _rating(self, choices: dict[str, Whole], left: Left) -> Rating:
        is_laid_out = self._space.method.physics.detailed
        return self._space.rating(
            choices, TubeCount(left.tubes, left.balance) if is_laid_out else None
        )

    def _offsets(self, stage: Stage) -> Array:
        """What each choice of this stage adds to a number."""
        offsets = np.zeros(1, np.int64)
        for axis in self._space.axes.values():
            if axis.stage is stage:
                offsets = np.add.outer(
                    offsets, np.arange(axis.size) * self._space.strides[axis.name]
                )
        return offsets.ravel()

    def _stage_choices(self, offsets: Array, stage: Stage) -> dict[str, Whole]:
        axes = (axis.name for axis in self._space.axes.values() if axis.stage is stage)
        return {name: self._space.choice(offsets, name) for name in axes}

    def _pieces(self, numbers: Array, width: int) -> Iterator[Array]:
        """The rows of each allocation, so few at a time that `width` of each make a chunk."""
        for mask in self._space.allocations(numbers):
            rows = np.flatnonzero(mask)
            yield from np.array_split(rows, min(math.ceil(len(rows) * width / _CHUNK), len(rows)))

    def _step(self, stage: str, fraction: float) -> None:
        self._monitor.step(self._outcome.progress(stage, fraction))


def _least_objective(rating: Rating, stage: Stage) -> Real:
    return rating.least_objective(stage) * (1 - BOUND_SLACK)


def _gathered(grid: Left, keep: Array) -> Left:
    """Each column is either the whole grid or one value for each place across it."""
    places = np.flatnonzero(keep)
    across = places % keep.shape[1]
    return Left(*(column.take(places if column.size == keep.size else across) for column in grid))
