"""The cases of the benchmark, as entries of a case file."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hxdesk.files.case_file import read_entries
from hxdesk.locations import EXAMPLES
from hxdesk.model.case import Mode, Role
from hxdesk.model.plant import Budget
from hxdesk.modes.examination import examine
from hxdesk.optimise.engines import optimise
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.plant.problem import Plant
from hxdesk.studies.batch import Item

Entries = dict[str, Any]
ARTICLE = [f"article-{number:02}" for number in range(1, 11)]
EVERYDAY = ["oil-cooler", "gas-cooler", "water-heater", "glycol-chiller", "temperature-cross"]
BOILING = [
    *("butane-kettle", "hot-oil-kettle", "propane-chiller"),
    *("methanol-thermosiphon", "lpg-vaporiser"),
]
CONDENSING = [
    *("steam-water-heater", "steam-fuel-oil-heater", "propane-condenser"),
    *("vacuum-steam-condenser", "column-overhead", "moist-air-aftercooler"),
]
_SHELLS_IN = [
    *(8, 10, 12, 13.25, 15.25, 17.25, 19.25, 21.25, 23.25),
    *range(25, 40, 2),
    *(42, 45, 48, *range(54, 97, 6), 108, 120),
]
_ANNUAL_COST = {
    "format": 1,
    "method": "bell-delaware",
    "objective": "annual-cost",
    "catalog.shells_in_series": [1],
    "catalog.shells_in_parallel": [1],
    "costs.fixed": 0,
    "costs.coefficient": 755.781,
    "costs.exponent": 0.59,
    "costs.interest": "10 %",
    "costs.years": 10,
    "costs.price_per_kwh": 0.1048,
    "costs.hours_per_year": 7500,
    "costs.pump_efficiency": "60 %",
}


def example(name: str) -> Entries:
    return read_entries(EXAMPLES / f"{name}.toml")[0]


def on_defaults(name: str) -> Entries:
    """An example's streams, under Bell-Delaware with the default limits and catalog."""
    kept = {k: v for k, v in example(name).items() if not k.startswith(("catalog.", "limits."))}
    return kept | {"method": "bell-delaware"}


def _each(form: str, values: Iterable[float]) -> list[str]:
    return [form.format(value) for value in values]


def large_13m() -> Entries:
    catalog = {
        "catalog.tube_lengths": _each("{} ft", range(4, 21)),
        "catalog.layouts": [90, 30, 45],
        "catalog.shell_diameters": _each("{} in", _SHELLS_IN),
        "catalog.baffle_cuts": _each("{} %", range(15, 50, 5)),
    }
    return example("article-01") | _ANNUAL_COST | catalog


def large_159m(lengths: int = 25) -> Entries:
    diameters = _each("{:.2f} mm", np.linspace(19.05, 50.8, 18))
    catalog = {
        "catalog.tubes": [{"outer_diameter": size, "wall": "1.65 mm"} for size in diameters],
        "catalog.tube_lengths": _each("{:.3f} m", np.linspace(1.22, 6.098, lengths)),
        "catalog.tube_passes": [1, 2, 4, 6, 8],
        "catalog.shell_diameters": _each("{:.4f} m", np.linspace(0.7874, 1.524, 118)),
        "catalog.baffle_cuts": _each("{} %", range(20, 45, 5)),
    }
    return example("article-09") | _ANNUAL_COST | catalog


LARGE: dict[str, Callable[[], Entries]] = {
    "large-13m": large_13m,
    "large-159m": large_159m,
    "large-1593m": lambda: large_159m(250),
    "large-159m, infeasible": lambda: large_159m() | {"hot.allowed_pressure_drop": "1 kPa"},
}


def named(name: str) -> Entries:
    if name in LARGE:
        return LARGE[name]()
    stem, _, variant = name.partition(", ")
    return on_defaults(stem) if variant == "default catalog" else example(stem)


_OBJECTIVES = {"price": "capital-cost", "annual cost": "annual-cost"}
_FIVES = {"articles": ARTICLE[:5], "others": ARTICLE[5:]}


def _three_quarters(plant: Plant, streams: Iterable[tuple[str, Role]]) -> float:
    """Of what these streams lose when their services stand alone, so that the budget binds."""
    alone = ((optimise(plant.services[tag], "milp", Monitor()), role) for tag, role in streams)
    return 0.75 * sum(result.design.pressure_drop(role) for result, role in alone)


def plant(name: str) -> Plant:
    objective = _OBJECTIVES.get(name.partition(" by ")[2], "area")

    def of(cases: dict[str, Entries], budgets: tuple[Budget, ...] = (), **caps: int) -> Plant:
        alike = {tag: each | {"objective": objective} for tag, each in cases.items()}
        services = {tag: examine(each, Mode.DESIGN).service() for tag, each in alike.items()}
        return Plant(name, services, budgets, caps)

    if name.startswith("five "):
        _, kind, _, most, *_ = name.split()
        five = map(example, EVERYDAY) if kind == "everyday" else map(on_defaults, _FIVES[kind])
        services = {f"E-{n}": each for n, each in enumerate(five, 1)}
        if objective != "annual-cost":
            return of(services, bundles=int(most))
        train: tuple[tuple[str, Role], ...] = (("E-1", "hot"), ("E-2", "hot"), ("E-3", "hot"))
        return of(
            services,
            (Budget("Train", _three_quarters(of(services), train), train),),
            bundles=int(most),
        )
    if name == "twenty services":
        cases = {each: on_defaults(each) for each in ARTICLE}
        cases |= {each: example(each) for each in EVERYDAY}
        cases |= {
            f"{each}, either": on_defaults(each) | {"tube_side": "either"} for each in ARTICLE[:5]
        }
        trains: dict[Role, list[str]] = {"hot": list(cases)[:6], "cold": list(cases)[4:12]}
        budgets = tuple(
            Budget(role, 40e3 * len(tags), tuple((tag, role) for tag in tags))
            for role, tags in trains.items()
        )
        return of(cases, budgets, tube_sizes=2, tube_lengths=2)
    ten = {each: example(each) for each in ARTICLE}
    if name == "shared 100 kPa":
        budget = Budget("Ethanol", 1e5, tuple((tag, "hot") for tag in ARTICLE[8:]))
        return of({tag: ten[tag] for tag in ARTICLE[8:]}, (budget,))
    caps = {"one tube length": {"tube_lengths": 1}, "six bundles": {"bundles": 6}}
    return of(ten, (), **caps.get(name, {}))


PLANTS = [
    *("uncoupled", "one tube length", "six bundles", "shared 100 kPa", "twenty services"),
    *("five articles in 3 bundles", "five articles in 2 bundles, by price"),
    *("five everyday in 4 bundles", "five everyday in 4 bundles, by price"),
    "five everyday in 3 bundles, by price",
    *(f"five {kind} in 3 bundles, by annual cost" for kind in ("articles", "others", "everyday")),
]


def in_cases(count: int) -> Entries:
    """The four seasons' cooler in so many cases, Design included: its own, then seeded others."""
    entries, chance = example("four-seasons-cooler"), np.random.default_rng(0)
    cases = entries.pop("operating_cases")
    while len(cases) < count - 1:
        water = chance.uniform(10, 30)
        changes = {
            "hot.flow": f"{chance.uniform(16, 24):.1f} kg/s",
            "cold.inlet_temperature": f"{water:.1f} °C",
            "cold.outlet_temperature": f"{water + 10:.1f} °C",
        }
        cases.append({"name": f"Case {len(cases) + 2}", "set": changes})
    return entries | ({"operating_cases": cases[: count - 1]} if count > 1 else {})


def service_list(count: int) -> list[Item]:
    """The everyday examples and the article's first five in turn, each at a flow of its own."""
    kinds = [*map(example, EVERYDAY), *map(on_defaults, ARTICLE[:5])]
    factors, items = np.random.default_rng(0).uniform(0.6, 1.0, count), []
    for place, factor in enumerate(factors):
        entries = dict(kinds[place % len(kinds)])
        for key in entries.keys() & {"hot.mass_flow", "cold.mass_flow"}:
            number, unit = entries[key].split(maxsplit=1)
            entries[key] = f"{float(number) * factor:.6g} {unit}"
        items.append(Item(f"E-{place + 1}", entries))
    return items
