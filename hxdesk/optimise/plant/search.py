"""Proving a plant's optimum on CP-SAT, with menus that widen until the proof is whole.

No service costs less than it does alone. So a plant with a design that is more than `slack` above
its service's own optimum costs more than the sum of those optima plus `slack`, and an optimum of
the model that is within that sum is the optimum of all. Under a cap on bundles, the best grouping
of the services comes first: it raises that sum, and says which shared bundles can still matter.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from hxdesk.checks.limit import TOLERANCE
from hxdesk.model.plant import Budget
from hxdesk.model.results import Design, Status
from hxdesk.numerics.arrays import Real
from hxdesk.numerics.lazy import lazy
from hxdesk.optimise.candidates import Candidates, tie_cutoff
from hxdesk.optimise.monitor import Monitor, Progress, StoppedError
from hxdesk.optimise.nozzles import narrowed
from hxdesk.optimise.plant import menu
from hxdesk.optimise.plant.bundles import without_beaten_bundles
from hxdesk.optimise.plant.common import CommonBundles
from hxdesk.optimise.plant.groups import MOST_SERVICES, Groups
from hxdesk.optimise.plant.model import (
    Choice,
    PlantModel,
    distinct,
    spent_on,
    total,
    within_budgets,
)
from hxdesk.optimise.plant.problem import Drop, Plant
from hxdesk.optimise.plant.sample import sampled_plants
from hxdesk.optimise.plant.sharing import Sharing
from hxdesk.optimise.space import Space

if TYPE_CHECKING:
    from hxdesk.optimise.cpsat import State

_FIRST_SLACK = 0.25  # of the mean service's objective
_FIRST_REACH = 1.0  # likewise, of the table of common bundles
_WIDENING = 5
_WIDEST = 10  # stand-alone totals, beyond which nothing is held back
_SHELL_PENALTY = 100  # stand-alone totals
_MOST_VARIABLES = 400_000


@dataclass
class Found:
    """It stays valid when the search is stopped. `too_large` tells why it stopped by itself."""

    status: Status = "stopped"
    choice: Choice | None = None
    bound: float = 0.0
    variables: int = 0
    constraints: int = 0
    too_large: bool = False

    @property
    def best(self) -> float:
        return total(self.choice) if self.choice else math.inf


class PlantSearch:
    """Without more shells, the menus suit any values of `plant`'s budgets and caps."""

    def __init__(self, plant: Plant, alone: Mapping[str, Design], monitor: Monitor) -> None:
        self.sharing = Sharing({tag: Space(service) for tag, service in plant.services.items()})
        self._floors, self._monitor = {tag: d.objective for tag, d in alone.items()}, monitor
        self._floor = sum(self._floors.values())
        self._mean, self._penalty = self._floor / len(alone), _SHELL_PENALTY * self._floor
        self._menus = {
            tag: menu.Menu(plant, tag, self.sharing, alone[tag], self._penalty)
            for tag in plant.services
        }
        self._tables: dict[bool, CommonBundles] = {}
        self._groupings: dict[bool, Groups] = {}
        self._is_eased = False

    @property
    def has_more_shells(self) -> bool:
        return any(each.has_more_shells for each in self._menus.values())

    @np.errstate(all="ignore")
    def optimum(self, plant: Plant, *, more_shells: bool = False, soon: bool = False) -> Found:
        """With `more_shells`, services that want the fewest may take more than they need alone.
        With `soon`, some plant is looked for before the proof begins, for an early Stop.
        """
        found, plant = Found(bound=self._floor), _without_idle_cap(plant)
        step = 1.5 * self._penalty if more_shells else _FIRST_SLACK * self._mean
        try:
            if self._fits(plant, self._own_optima):
                found.choice, found.status = self._own_optima, "optimal"
            elif "bundles" in plant.caps and len(self._menus) <= MOST_SERVICES:
                if soon:
                    self._sample(plant, found)
                self._group(plant, found, more_shells=more_shells)
                step = step if more_shells else step / _WIDENING  # its bound is already near
            least = found.bound - self._floor
            while found.status == "stopped":
                slack = min(least + step, found.best - self._floor)
                self._round(plant, slack, found, more_shells=more_shells)
                step = self._wider(step, more_shells=more_shells)
        except StoppedError:
            pass
        except menu.TooManyDesignsError:
            found.too_large = True
        if found.choice:
            found.choice = self._with_smallest_nozzles(plant, found.choice)
        return found

    @np.errstate(all="ignore")
    def least(self, plant: Plant, goal: Budget | str) -> Choice | None:
        """The plant that needs least of one budget or cap, whatever it costs, in no more shells."""
        self._is_eased = True
        if goal == "bundles":
            return self._fewest_bundles(plant)
        plant = _without_idle_cap(plant)
        model, _ = self._model(plant, math.inf, more_shells=False)
        model.minimise_instead(goal)
        return self._solve(
            plant, model, lambda _: self._monitor.tell(Progress("Finding the cause"))
        )

    def _fewest_bundles(self, plant: Plant) -> Choice | None:
        choice, most = None, len(self._menus)
        while most:
            found = self.optimum(replace(plant, caps={**plant.caps, "bundles": most}))
            if found.status == "stopped":
                raise StoppedError
            if found.choice is None:
                break
            choice, most = found.choice, len(distinct("bundles", found.choice, self.sharing)) - 1
        return choice

    @lazy
    def _own_optima(self) -> Choice:
        part = self._monitor.within("Listing each service's designs", 0.0)
        return {tag: each.own_optimum(part) for tag, each in self._menus.items()}

    def _wider(self, slack: float, *, more_shells: bool) -> float:
        widest = _WIDEST * (self._penalty if more_shells else self._floor)
        return _WIDENING * slack if slack < widest else math.inf

    def _table(self, reach: float, *, more_shells: bool) -> CommonBundles:
        """Of at least this reach."""
        table = self._tables.get(more_shells)
        if table is None or (table.reach < reach and not table.is_whole):
            part = self._monitor.within("Listing the bundles that services can share")
            self._tables.pop(more_shells, None)
            table = CommonBundles(self._menus, reach, part, more_shells=more_shells)
        return self._tables.setdefault(more_shells, table)

    def _groups(self, *, more_shells: bool) -> Groups:
        if more_shells not in self._groupings:
            tolerance = TOLERANCE * min(self._floors.values()) / 2
            self._groupings[more_shells] = Groups(self._menus, self._own_optima, tolerance)
        return self._groupings[more_shells]

    def _sample(self, plant: Plant, found: Found) -> None:
        part = self._monitor.within("Finding a first plant")
        plants = sampled_plants(plant, self._menus, self._own_optima, part)
        found.choice = next((each for each in plants if self._fits(plant, each)), None)
        self._tell(found, more_shells=False)

    def _group(self, plant: Plant, found: Found, *, more_shells: bool) -> None:
        """Settles the plant, unless its best grouping breaks a budget or another cap."""
        groups, cap = self._groups(more_shells=more_shells), plant.caps["bundles"]
        reach = 1.5 * self._penalty if more_shells else _FIRST_REACH * self._mean
        while True:
            reach = min(reach, tie_cutoff(found.best) - self._floor)
            table = self._table(reach, more_shells=more_shells)
            for bound, choice in groups.settle(table, cap):
                if choice and total(choice) <= tie_cutoff(found.best) and self._fits(plant, choice):
                    found.choice = choice
                found.bound = min(max(found.bound, self._floor + bound), found.best)
                if math.isfinite(found.bound):
                    self._tell(found, more_shells=more_shells)
            if total(choice) <= tie_cutoff(found.bound) if choice else math.isinf(bound):
                break
            reach = self._wider(table.reach, more_shells=more_shells)
            reach = min(reach, total(choice) - self._floor if choice else math.inf)
        if found.best <= tie_cutoff(found.bound):
            found.status = "optimal" if found.choice else "infeasible"

    def _tell(self, found: Found, *, more_shells: bool) -> None:
        """With no figures where they carry penalties, or are those of an eased plant."""
        if more_shells or self._is_eased:
            self._monitor.tell(
                Progress("Trying more shells" if more_shells else "Finding the cause")
            )
        else:
            best = found.best if found.choice else None
            self._monitor.tell(Progress("Solving the plant", None, best, found.bound))

    def _fits(self, plant: Plant, choice: Choice) -> bool:
        counts = (len(distinct(cap, choice, self.sharing)) <= n for cap, n in plant.caps.items())
        return within_budgets(plant, choice) and all(counts)

    def _round(self, plant: Plant, slack: float, found: Found, *, more_shells: bool) -> None:
        floor = self._floor
        model, is_whole = self._model(plant, slack, more_shells=more_shells)
        found.variables, found.constraints = len(model.program.names), len(model.program.rows)
        beyond = math.inf if is_whole else floor + slack

        def watch(state: "State") -> None:
            choice = model.choice(state.chosen) if state.chosen else None
            if choice and total(choice) < found.best and within_budgets(plant, choice):
                found.choice = choice
            found.bound = min(max(found.bound, min(floor + state.bound, beyond)), found.best)
            self._tell(found, more_shells=more_shells)

        choice = self._solve(plant, model, watch)
        if choice and total(choice) <= tie_cutoff(found.best):
            found.choice = self._with_own_optima(plant, choice)
        elif tie_cutoff(found.best) < beyond:
            raise RuntimeError("CP-SAT missed a plant that its model holds")
        found.bound = min(found.best, beyond)
        if found.best <= tie_cutoff(beyond):
            found.status = "optimal" if found.choice else "infeasible"

    def _with_own_optima(self, plant: Plant, choice: Choice) -> Choice:
        """Among plants that tie, a service keeps its own best design where the couplings allow."""
        for tag, own in self._own_optima.items():
            if self._fits(plant, trial := choice | {tag: own}):
                choice = trial
        return choice

    def _with_smallest_nozzles(self, plant: Plant, choice: Choice) -> Choice:
        """Each service in turn may spend what the budgets have left."""
        for tag, design in choice.items():
            most: dict[Drop, Real] = {}
            for budget in plant.budgets:
                for load in plant.loads(budget).values():
                    own = [drop for user, drop in load if user == tag]
                    for drop in own:
                        share = (budget.allowed - spent_on(load, choice)) / len(own)
                        allowed = design.pressure_drop(*drop) + share
                        most[drop] = np.minimum(most.get(drop, math.inf), allowed)
            choice = choice | {tag: narrowed(self.sharing.spaces[tag], design, most)}
        return choice

    def _solve(
        self, plant: Plant, model: PlantModel, watch: Callable[["State"], None]
    ) -> Choice | None:
        from hxdesk.optimise import cpsat  # the first paint must not wait for OR-Tools

        while (
            chosen := cpsat.solve(model.program, self._monitor, watch, coupled=True)
        ) is not None:
            if within_budgets(plant, choice := model.choice(chosen)):
                return choice
            model.exclude(chosen)  # it passed only by the rounding of a budget's row
        return None

    def _model(self, plant: Plant, slack: float, *, more_shells: bool) -> tuple[PlantModel, bool]:
        offers, unshared = self._shared(plant, slack, more_shells=more_shells)
        is_whole, room = "bundles" not in plant.caps or slack == math.inf, menu.MOST_OPTIONS
        for done, (tag, most) in enumerate(unshared.items()):
            part = self._monitor.within("Listing each service's designs", done / len(unshared))
            own, whole = self._menus[tag].within(most, room, part, more_shells=more_shells)
            offers[tag] += own[~np.isin(own.number, offers[tag].number)]
            is_whole, room = is_whole and whole, room - len(own)
        if "bundles" in plant.caps:
            part = self._monitor.within("Comparing bundles")
            offers = without_beaten_bundles(plant, self.sharing, offers, part)
        if sum(map(len, offers.values())) > _MOST_VARIABLES:
            raise menu.TooManyDesignsError
        return PlantModel(plant, self.sharing, offers, self._floors), is_whole

    def _shared(
        self, plant: Plant, slack: float, *, more_shells: bool
    ) -> tuple[dict[str, Candidates], dict[str, float]]:
        """The designs that may share a bundle, and the slack of each service that need not."""
        unshared = dict.fromkeys(self._menus, slack)
        if "bundles" not in plant.caps:
            return dict.fromkeys(self._menus, Candidates.none()), unshared
        slack += TOLERANCE * self._floor
        table = self._table(slack, more_shells=more_shells)
        self._monitor.step(Progress("Listing the bundles that services can share"))
        if len(self._menus) > MOST_SERVICES:  # whoever shares a bundle is in some pair
            return table.offers([(pair, slack) for pair in combinations(self._menus, 2)]), unshared
        groups = self._groups(more_shells=more_shells).within(table, plant.caps["bundles"], slack)
        offers = table.offers([(group, most) for group, most in groups if len(group) > 1])
        return offers, {group[0]: most for group, most in groups if len(group) == 1}


def _without_idle_cap(plant: Plant) -> Plant:
    """A cap of a bundle for each service holds by itself."""
    caps = {c: n for c, n in plant.caps.items() if c != "bundles" or n < len(plant.services)}
    return replace(plant, caps=caps)
