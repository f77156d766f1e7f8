"""A plant's optimum, beside what each service would be alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from hxdesk.checks.limit import BOUND_SLACK
from hxdesk.duty.service import Service
from hxdesk.model.case import Role
from hxdesk.model.objectives import objective_dimension
from hxdesk.model.plant import CAPS, Budget
from hxdesk.model.results import Result, Search, Status
from hxdesk.modes.behaviour import with_behaviour
from hxdesk.optimise.engines import optimise, ready_engine
from hxdesk.optimise.monitor import Monitor, StoppedError
from hxdesk.optimise.plant.model import distinct
from hxdesk.optimise.plant.problem import Plant
from hxdesk.optimise.plant.search import Found, PlantSearch
from hxdesk.studies.advice import advised
from hxdesk.studies.plant_causes import Cause, coupling_causes, service_cause
from hxdesk.units.dimensions import UnitSystem
from hxdesk.units.phrase import phrase

_SAME_SIZE = 2e-6  # m
_BUNDLE_SIZES = (
    *("shell_diameter", "tube_outer_diameter", "tube_length", "tube_count", "tubesheet_thickness"),
    *("baffle_count", "baffle_spacing", "inlet_spacing", "outlet_spacing"),
)


@dataclass(frozen=True)
class PlantResult:
    """`groups` gives, for each cap, the tags that share each kind."""

    status: Status
    plant: Plant
    alone: Mapping[str, Result]
    search: Search
    services: Mapping[str, Result] = field(default_factory=dict)
    groups: Mapping[str, list[list[str]]] = field(default_factory=dict)
    causes: tuple[Cause, ...] = ()
    too_large: bool = False

    @property
    def objective(self) -> float | None:
        return sum(r.objective or 0.0 for r in self.services.values()) if self.services else None

    @property
    def is_solvable(self) -> bool:
        """Each service is proven to have a design when it stands alone."""
        return sum(r.status == "optimal" for r in self.alone.values()) == len(self.plant.services)

    def relabelled(self, plant: Plant) -> "PlantResult":
        """With the titles and project data of a plant that calculates alike."""
        services = {t: _relabelled(r, plant.services[t]) for t, r in self.services.items()}
        return replace(self, plant=plant, services=services)

    def spending(self, budget: Budget) -> list[float]:
        """By each of its streams, in its worst operating case."""
        return max(self.spending_by_case(budget).values(), key=sum)

    def spending_by_case(self, budget: Budget) -> dict[str, list[float]]:
        def drop(tag: str, role: Role, place: int) -> float:
            service = self.services[tag]
            design = (service.cases[place].result if place else service).design
            assert design is not None
            return design.pressure_drop(role)

        loads = self.plant.loads(budget)
        return {name: [drop(tag, *each) for tag, each in load] for name, load in loads.items()}


def design_plant(
    plant: Plant, monitor: Monitor, system: UnitSystem, known: Mapping[str, Result] | None = None
) -> PlantResult:
    """`known` is every service's settled result alone, where the caller has those."""
    ready_engine("milp", monitor)
    alone = {t: replace(r, more_shells=None) for t, r in (known or _alone(plant, monitor)).items()}
    result = PlantResult("stopped", plant, alone, Search("milp", 0, 0.0, None, None, None, (), 0))
    if failed := [tag for tag, each in alone.items() if each.status == "infeasible"]:
        alone |= {tag: advised(plant.services[tag], alone[tag], monitor, system) for tag in failed}
        causes = tuple(service_cause(tag, alone[tag]) for tag in failed)
        result = replace(result, status="infeasible", causes=causes)
    elif len(alone) == len(plant.services):
        search = _search(plant, alone, monitor)
        found = search.optimum(plant, soon=True)
        conflicts = found.status == "infeasible"
        if conflicts and search.has_more_shells:
            found = search.optimum(plant, more_shells=True)
        result = _with_choice(result, search, found)
        services = {tag: with_behaviour(each, monitor) for tag, each in result.services.items()}
        result = replace(result, services=services)
        if conflicts and found.choice is None:
            result = replace(result, causes=tuple(coupling_causes(plant, search, system)))
    return replace(result, search=replace(result.search, seconds=monitor.seconds))


def bundle_curve(result: PlantResult, monitor: Monitor) -> tuple[list[tuple[int, float]], bool]:
    """The proven optimum at each number of distinct bundles, with the other couplings in force,
    and whether those are all: Stop keeps the points that are proven.
    """

    def capped(plant: Plant, most: int) -> Plant:
        return replace(plant, caps={**plant.caps, "bundles": most})

    most, points = len(result.plant.services), []
    plant = capped(result.plant, most)
    search = _search(plant, result.alone, monitor)
    while most and (found := search.optimum(capped(plant, most))).status == "optimal":
        assert found.choice is not None
        used = len(distinct("bundles", found.choice, search.sharing))
        points += [(count, found.best) for count in range(most, used - 1, -1)]
        most = used - 1
    return points[::-1], not most or found.status == "infeasible"


def _relabelled(result: Result, service: Service) -> Result:
    cases = (
        replace(each, result=replace(each.result, case=own.case))
        for each, own in zip(result.cases, service.every_case, strict=False)
    )
    return replace(result, case=service.case, cases=tuple(cases))


def _alone(plant: Plant, monitor: Monitor) -> dict[str, Result]:
    """Those that are settled before any Stop."""
    alone: dict[str, Result] = {}
    for tag, service in plant.services.items():
        try:
            part = monitor.within("Designing each service alone", len(alone) / len(plant.services))
        except StoppedError:
            break
        if (result := optimise(service, "milp", part)).status != "stopped":
            alone[tag] = result
    return alone


def _search(plant: Plant, alone: Mapping[str, Result], monitor: Monitor) -> PlantSearch:
    return PlantSearch(plant, {tag: r.design for tag, r in alone.items() if r.design}, monitor)


@np.errstate(all="ignore")
def _with_choice(result: PlantResult, search: PlantSearch, found: Found) -> PlantResult:
    designs = {
        tag: search.sharing.spaces[tag].design(int(chosen.number[0]))
        for tag, chosen in (found.choice or {}).items()
    }
    gap = None
    if total := sum(design.objective for design in designs.values()):
        gap = 0.0 if found.status == "optimal" else min((found.best - found.bound) / total, 1.0)
    summary = replace(
        result.search, gap=gap, variables=found.variables, constraints=found.constraints
    )
    result = replace(result, status=found.status, search=summary, too_large=found.too_large)
    if found.choice is None:
        return result
    services = {}
    for tag, design in designs.items():
        alone = result.alone[tag]
        cases = search.sharing.spaces[tag].every_case(
            int(found.choice[tag].number[0]), found.status
        )
        standing = phrase(
            "{} in {} plant; alone, its optimum is {}.",
            tag,
            "the proven best" if found.status == "optimal" else "an unproven",
            objective_dimension(alone.case)(alone.objective or 0.0),
        )
        services[tag] = replace(
            alone,
            status=found.status,
            design=design,
            standing=standing,
            search=summary,
            cases=cases,
        )
        if services[tag].missed:
            raise RuntimeError(f"the design chosen for {tag} fails a limit when it is rated again")
    groups = {cap: distinct(cap, found.choice, search.sharing) for cap in CAPS}
    result = replace(result, services=services, groups=groups)
    _confirm_couplings(result)
    return result


def _confirm_couplings(result: PlantResult) -> None:
    """On the designs as they are rated again and reported."""
    for budget in result.plant.budgets:
        if sum(result.spending(budget)) > budget.allowed * (1 + BOUND_SLACK):
            raise RuntimeError(f'the plant overspends "{budget.name}" when it is rated again')
    for tags in result.groups["bundles"]:
        units = [design.geometry for tag in tags if (design := result.services[tag].design)]
        sizes = [[getattr(unit, name) for name in _BUNDLE_SIZES] for unit in units]
        if np.ptp(sizes, axis=0).max() > _SAME_SIZE:
            raise RuntimeError(f"the bundles of {', '.join(tags)} differ when they are rated again")
