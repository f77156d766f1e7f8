"""The bundles that several services can use, rated only where a group of them asks.

An excess is what a design costs above its service's own optimum. A table holds a lower bound on
it for each service and each blank: a bundle whose baffles are still open.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from hxdesk.numerics.arrays import Array
from hxdesk.optimise.candidates import Candidates
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.plant.menu import MOST_OPTIONS, Menu, TooManyDesignsError
from hxdesk.optimise.plant.model import Choice
from hxdesk.optimise.plant.sharing import BLANKS

_HASTY_BATCH, _FIRST_BATCH, _LARGEST_BATCH = 20, 200, 20_000  # blanks
_MOST_CELLS = 40_000_000


@dataclass
class _Rated:
    """One service's designs so far, each with its blank's place in the table and its bundle."""

    designs: Candidates
    blanks: Array
    bundles: Array


class CommonBundles:
    """Holds every design whose excess is within `reach`; if it `is_whole`, there are no others.

    A `hasty` one takes the first bundle that serves a group as its best.
    """

    def __init__(
        self,
        menus: Mapping[str, Menu],
        reach: float,
        monitor: Monitor,
        *,
        more_shells: bool,
        hasty: bool = False,
    ) -> None:
        self._is_hasty = hasty
        self._menus, self._monitor, self.reach = menus, monitor, reach
        self._blanks = {
            tag: each.blanks(reach, monitor, more_shells=more_shells) for tag, each in menus.items()
        }
        self.is_whole = all(part.is_whole for parts in self._blanks.values() for part in parts)
        own = [np.unique(np.concatenate([p.kinds for p in ps])) for ps in self._blanks.values()]
        kinds, users = np.unique(np.concatenate(own), return_counts=True)
        self._kinds = kinds[users > 1]
        if len(self._kinds) * len(menus) > _MOST_CELLS:
            raise TooManyDesignsError
        self._excess = {tag: np.full(len(self._kinds), np.inf) for tag in menus}
        self._places: dict[str, list[Array]] = {tag: [] for tag in menus}
        for tag, parts in self._blanks.items():
            for part in parts:
                part.keep(np.isin(part.kinds, self._kinds))
                self._places[tag].append(np.searchsorted(self._kinds, part.kinds))
                np.minimum.at(self._excess[tag], self._places[tag][-1], part.excess)
        self._is_rated = {tag: np.isinf(excess) for tag, excess in self._excess.items()}
        self._rated = {tag: _Rated(Candidates.none(), *np.empty((2, 0), np.int64)) for tag in menus}

    def bound(self, group: Sequence[str]) -> float:
        """On the excess of these services with one bundle, from what is rated so far."""
        beyond = math.inf if self.is_whole else self.reach
        return float(self._sums(group).min(initial=beyond))

    def best(self, group: Sequence[str], most: float) -> Choice | None:
        """The one bundle that serves them with the least excess, if that is within `most`."""
        sums, choice = self._sums(group), None
        for blanks in self._batches(sums, most):
            if sums[blanks[0]] > most or (choice and self._is_hasty):
                break
            rows, excess, totals = self._joined(group, self._rate(group, blanks, most))
            if totals[0].min(initial=math.inf) <= most and len(totals[0]):
                most, choice = float(totals[0].min()), {}
                bundle = self._rated[group[0]].bundles[rows[0][totals[0].argmin()]]
                for tag, own, cost in zip(group, rows, excess, strict=True):
                    fits = self._rated[tag].bundles[own] == bundle
                    choice[tag] = self._rated[tag].designs[[own[fits][cost[fits].argmin()]]]
        return choice

    def offers(self, asked: Sequence[tuple[Sequence[str], float]]) -> dict[str, Candidates]:
        """Every design with which one of these groups can share a bundle, within its excess."""
        wanted: dict[str, list[Array]] = {tag: [np.empty(0, int)] for tag in self._menus}
        for group, most in asked:
            for blanks in self._batches(self._sums(group), most):
                rows, _, totals = self._joined(group, self._rate(group, blanks, most))
                for tag, own, total in zip(group, rows, totals, strict=True):
                    wanted[tag].append(own[total <= most])
        return {t: r.designs[np.unique(np.concatenate(wanted[t]))] for t, r in self._rated.items()}

    def _sums(self, group: Sequence[str], blanks: Array | slice = slice(None)) -> Array:
        return reduce(np.add, (self._excess[tag][blanks] for tag in group))

    def _batches(self, sums: Array, most: float) -> Iterator[Array]:
        """The most promising first."""
        hopeful = np.flatnonzero((sums <= most) & np.isfinite(sums))
        size = _HASTY_BATCH if self._is_hasty else _FIRST_BATCH
        hopeful = hopeful[np.argsort(sums[hopeful], kind="stable")]
        while len(hopeful):
            self._monitor.within("")
            yield hopeful[:size]
            hopeful, size = hopeful[size:], min(2 * size, _LARGEST_BATCH)

    def _rate(self, group: Sequence[str], blanks: Array, most: float) -> Array:
        """Returns the blanks that may still serve. Whoever has least to spare fails most often."""
        for tag in sorted(
            group, key=lambda t: self._excess[t][blanks].mean() / self._menus[t].floor
        ):
            sums = self._sums(group, blanks)
            blanks = blanks[(sums <= most) & np.isfinite(sums)]
            if len(new := blanks[~self._is_rated[tag][blanks]]):
                self._rate_for(tag, new)
        return blanks

    def _rate_for(self, tag: str, blanks: Array) -> None:
        menu, rated, found = self._menus[tag], self._rated[tag], Candidates.none()
        for part, places in zip(self._blanks[tag], self._places[tag], strict=True):
            found += part.designs(np.flatnonzero(self._among(blanks)[places]))
        found = menu.unbeaten(found, self._monitor, ["bundles"])
        places = np.searchsorted(self._kinds, menu.kinds([BLANKS], found))
        self._is_rated[tag][blanks], self._excess[tag][blanks] = True, np.inf
        np.minimum.at(self._excess[tag], places, menu.excess(found))
        rated.designs += found
        rated.blanks = np.append(rated.blanks, places)
        rated.bundles = np.append(rated.bundles, menu.kinds(["bundles"], found))
        if sum(len(each.designs) for each in self._rated.values()) > MOST_OPTIONS:
            raise TooManyDesignsError

    def _among(self, blanks: Array) -> Array:
        mask = np.zeros(len(self._kinds), bool)
        mask[blanks] = True
        return mask

    def _joined(
        self, group: Sequence[str], blanks: Array
    ) -> tuple[list[Array], list[Array], list[Array]]:
        """For each service: its rows whose bundle all can use, their excess, and the least that
        the group's can be with them.
        """
        among, rated = self._among(blanks), [self._rated[tag] for tag in group]
        rows = [np.flatnonzero(among[each.blanks]) for each in rated]
        common = reduce(np.intersect1d, (r.bundles[o] for r, o in zip(rated, rows, strict=True)))
        least, excess, places = np.full((len(group), len(common)), np.inf), [], []
        for n, (tag, each) in enumerate(zip(group, rated, strict=True)):
            rows[n] = rows[n][np.isin(each.bundles[rows[n]], common)]
            places.append(np.searchsorted(common, each.bundles[rows[n]]))
            excess.append(self._menus[tag].excess(each.designs[rows[n]]))
            np.minimum.at(least[n], places[n], excess[n])
        others = least.sum(axis=0) - least
        return rows, excess, [excess[n] + others[n][places[n]] for n in range(len(group))]
