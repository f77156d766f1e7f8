"""A plant ready to be solved."""

from collections.abc import Mapping
from dataclasses import dataclass

from hxdesk.duty.service import Service
from hxdesk.model.case import DESIGN_CASE, Case, Role
from hxdesk.model.plant import Budget

Drop = tuple[Role, int]
"""A service's stream, and the place of one of its operating cases."""


@dataclass(frozen=True)
class Plant:
    title: str
    services: Mapping[str, Service]
    budgets: tuple[Budget, ...]
    caps: Mapping[str, int]

    @property
    def any_case(self) -> Case:
        """For the objective and its unit, which all share."""
        return next(iter(self.services.values())).case

    def calculates_like(self, other: "Plant") -> bool:
        ours, theirs = ([(t, s.case) for t, s in each.services.items()] for each in (self, other))
        return (ours, self.budgets, self.caps) == (theirs, other.budgets, other.caps)

    def allowances(self, tag: str) -> dict[str, str]:
        """As entries: no stream may lose more than a whole budget that it is in."""
        least = {
            (tag, role): min(each.allowed for each in self.budgets if (tag, role) in each.streams)
            for role, _ in self.budgeted(tag)
        }
        return self.held_to(tag, least)

    def held_to(self, tag: str, drops: Mapping[tuple[str, Role], float]) -> dict[str, str]:
        """As entries: those of these drops that are this service's, and less than it allows."""
        case = self.services[tag].case
        return {
            f"{role}.allowed_pressure_drop": f"{most} Pa"
            for (user, role), most in drops.items()
            if user == tag and 0 < most < (case.stream(role).allowed_pressure_drop or 0.0)
        }

    def loads(self, budget: Budget) -> dict[str, list[tuple[str, Drop]]]:
        """The drops that a budget adds up in each operating case that any of its services has.

        A service without a case of that name counts with its Design, which comes first.
        """
        places: dict[str, dict[str, int]] = {DESIGN_CASE: {}}
        names: dict[str, str] = {}
        for tag, _ in budget.streams:
            for place, each in enumerate(self.services[tag].every_case):
                name = names.setdefault(each.name.casefold(), each.name)
                places.setdefault(name, {})[tag] = place
        return {
            name: [(tag, (role, own.get(tag, 0))) for tag, role in budget.streams]
            for name, own in places.items()
        }

    def budgeted(self, tag: str) -> list[Drop]:
        loads = (load for budget in self.budgets for load in self.loads(budget).values())
        return sorted({drop for load in loads for user, drop in load if user == tag})
