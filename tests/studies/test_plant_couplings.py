"""Budgets over operating cases, and bundles that are truly shared, against enumeration."""

import json
import random
from threading import Event

import numpy as np
import pytest

from hxdesk.files.case_file import write_case
from hxdesk.files.plant_file import load_plant, read_plant_entries, write_plant
from hxdesk.model.case import Mode
from hxdesk.model.plant import Budget
from hxdesk.modes.examination import examine
from hxdesk.optimise.monitor import Monitor
from hxdesk.optimise.plant import menu, sample, search
from hxdesk.optimise.plant.problem import Plant
from hxdesk.report.plant import plant_json, plant_text
from hxdesk.studies.plant import design_plant
from hxdesk.units.dimensions import UnitSystem
from support import every_design

COOLER = {
    "format": 2,
    "method": "bell-delaware",
    "tube_side": "cold",
    "hot.inlet_temperature": "90 °C",
    "hot.outlet_temperature": "55 °C",
    "cold.inlet_temperature": "25 °C",
    "cold.outlet_temperature": "38 °C",
    **{
        f"{role}.{key}": value
        for role, density, capacity in (("hot", 800, 2100), ("cold", 995, 4180))
        for key, value in {
            "density": f"{density} kg/m3",
            "heat_capacity": f"{capacity} J/(kg K)",
            "viscosity": "0.8 cP",
            "conductivity": f"{capacity / 10_000} W/(m K)",
            "fouling": "0.0002 m2 K/W",
            "allowed_pressure_drop": "100 kPa",
        }.items()
    },
    "construction.tema_type": "BEM",
    "limits.good_practice": False,
    "limits.tube_velocity": ["0.5 m/s", "3 m/s"],
    "catalog.tubes": [{"outer_diameter": f"{size} in", "wall": "BWG 14"} for size in (0.75, 1)],
    "catalog.tube_lengths": ["12 ft", "16 ft"],
    "catalog.tube_passes": [2, 4],
    "catalog.pitch_ratios": [1.25],
    "catalog.layouts": [30],
    "catalog.shell_diameters": [f"{size} in" for size in (17, 19, 21, 23)],
    "catalog.baffle_counts": [12, 20],
    "catalog.baffle_cuts": ["25 %"],
    "catalog.nozzle_diameters": ["6 in", "8 in"],
    "catalog.shells_in_series": [1],
    "catalog.shells_in_parallel": [1],
}


def cooler(flow, cases=None, **more):
    """`cases` gives each operating case its share of the flow."""
    listed = [
        {"name": n, "set": {"hot.flow": f"{flow * x} kg/s"}} for n, x in (cases or {}).items()
    ]
    entries = COOLER | {"hot.mass_flow": f"{flow} kg/s"} | more
    return entries | ({"operating_cases": listed} if listed else {})


def plant_of(entries, budgets=(), **caps):
    services = {tag: examine(each, Mode.DESIGN).service() for tag, each in entries.items()}
    return Plant("", services, budgets, caps)


def solved(plant, alone=None):
    return design_plant(plant, Monitor(), UnitSystem.SI, alone)


def listed(service):
    """Every feasible design: its objective, its kind under each cap, and its drops by case."""
    space, found = every_design(service)
    widest = space.axes["tube_nozzle"].size - 1
    found = found[np.broadcast_to(space.choice(found.number, "tube_nozzle") == widest, len(found))]
    rating = space.rerated(found)
    met = (limit.met(rating) for limit in space.limits)  # in the other cases too
    found = found[np.logical_and.reduce(np.broadcast_arrays(*met))]
    rating = space.rerated(found)
    unit, baffling = rating.geometry, rating.hardware.baffling
    bundle = (
        *(unit.tube_outer_diameter, unit.tube_length, unit.tube_passes, unit.shell_diameter),
        *(unit.baffle_count, found.tubes, baffling.tubesheet_thickness, *baffling.spacings),
    )
    rows = np.round(np.broadcast_arrays(*bundle), 7).T.tolist()
    kinds = {
        "tube_sizes": [row[0] for row in rows],
        "tube_lengths": [row[1] for row in rows],
        "bundles": list(map(hash, map(tuple, rows))),
    }
    drops = {
        (role, each.name.lower()): found.pressure_drop(role, place)
        for place, each in enumerate(service.every_case)
        for role in ("hot", "cold")
    }
    return found.objective, {cap: np.array(each) for cap, each in kinds.items()}, drops


def enumerated(plant, designs):
    """The objective of every plant, infinite beyond a cap, and each budget's worst spending."""
    assert np.prod([len(each[0]) for each in designs.values()]) < 2e7
    grid = dict(zip(designs, np.ix_(*(range(len(d[0])) for d in designs.values())), strict=True))
    total = sum(designs[tag][0][at] for tag, at in grid.items())
    for cap, most in plant.caps.items():
        kinds = [designs[tag][1][cap][at] for tag, at in grid.items()]
        count = sum(
            np.logical_and.reduce(np.broadcast_arrays(True, *(kind != k for k in kinds[:n])))
            for n, kind in enumerate(kinds)
        )
        total = np.where(count <= most, total, np.inf)

    def spent(budget, name):
        drops = ((designs[tag][2], role, grid[tag]) for tag, role in budget.streams)
        return sum(own.get((role, name), own[role, "design"])[at] for own, role, at in drops)

    worst = [np.max([spent(b, n) for n in ("design", "peak", "low")], 0) for b in plant.budgets]
    return total, worst


def least_objective(plant, designs):
    total, worst = enumerated(plant, designs)
    for budget, spent in zip(plant.budgets, worst, strict=True):
        total = np.where(spent <= budget.allowed, total, np.inf)
    return None if np.isinf(total.min()) else total.min()


@pytest.mark.parametrize(
    ("seed", "objective", "by_groups"),
    [(0, "capital-cost", True), (1, "annual-cost", True), (2, "area", True), (3, "area", False)],
)
def test_coupled_plants_equal_enumeration(monkeypatch, seed, objective, by_groups):
    monkeypatch.setattr(search, "MOST_SERVICES", 12 * by_groups)
    monkeypatch.setattr(search, "_FIRST_SLACK", 0.02)  # so that the menus widen, screened
    monkeypatch.setattr(search, "_FIRST_REACH", 0.05)
    monkeypatch.setattr(menu, "_MERGE_AT", 0)
    monkeypatch.setattr(sample, "WORTH_SAMPLING", 0)
    monkeypatch.setattr(sample, "_COMMONEST", 1)
    chance = random.Random(seed)
    flows = sorted(chance.uniform(14, 27) for _ in range(4))
    entries = {
        "A": cooler(flows[0], {"Peak": 1.25}),
        "B": cooler(flows[1], **{"catalog.nozzle_diameters": ["8 in"]}),
        "C": cooler(flows[2], {"Low": 0.8, "peak": 1.1}),
        "D": cooler(flows[3], **{"hot.inlet_pressure": "20 bar"}),
    }
    services = plant_of({t: e | {"objective": objective} for t, e in entries.items()}).services
    designs = {tag: listed(each) for tag, each in services.items()}
    free = least_objective(Plant("", services, (), {}), designs)

    def budget(*streams):
        alone = sum(designs[t][2][r, "design"][designs[t][0].argmin()] for t, r in streams)
        return Budget("b", alone * chance.uniform(0.7, 1), streams)

    train, water = budget(*((t, "hot") for t in "ABC")), budget(*((t, "cold") for t in "ACD"))
    coupled, alone = 0, None
    for budgets, caps in (
        ((train, water), {"tube_sizes": 1}),
        ((), {"bundles": 2}),
        ((train,), {"bundles": 3}),
        ((water,), {"bundles": 2, "tube_lengths": 1}),
    ):
        plant = Plant("", services, budgets, caps)
        expected = least_objective(plant, designs)
        result = solved(plant, alone)
        assert result.objective == pytest.approx(expected), caps
        alone = result.alone
        coupled += expected is not None and expected > free * 1.000001
    assert coupled >= 2


@pytest.mark.parametrize("share", [9, 0.6])
def test_stop_at_the_first_plant_keeps_one_that_meets_the_couplings(monkeypatch, share):
    monkeypatch.setattr(sample, "WORTH_SAMPLING", 0)
    monkeypatch.setattr(
        search.PlantSearch, "_group", lambda self, *_, **__: self._monitor.within("")
    )
    free = plant_of({"A": cooler(15), "B": cooler(20), "C": cooler(26)})
    alone = solved(free).alone
    allowed = share * sum(alone[tag].design.pressure_drop("hot") for tag in "AB")
    plant = Plant("", free.services, (Budget("Train", allowed, HOT),), {"bundles": 2})
    stop = Event()
    monitor = Monitor(lambda progress: progress.best and stop.set(), stop)
    result = design_plant(plant, monitor, UnitSystem.SI, alone)
    assert result.status == "stopped"
    assert len(result.groups["bundles"]) <= 2
    assert sum(result.services[tag].design.pressure_drop("hot") for tag in "AB") <= allowed
    least = least_objective(plant, {tag: listed(each) for tag, each in plant.services.items()})
    assert result.objective * (1 - result.search.gap) <= least <= result.objective * 1.000001


TRAIN = {"A": cooler(20, {"Peak": 1.3}), "B": cooler(26)}
HOT = (("A", "hot"), ("B", "hot"))


def test_a_budget_is_reported_in_each_case_as_rated_alone(tmp_path):
    result = solved(plant_of(TRAIN, (Budget("Pump", 40e3, HOT),)))
    content = json.loads(json.dumps(plant_json(result)))
    a, b = (content["services"][tag] for tag in "AB")
    at_design, at_peak, other = (
        each["performance"]["shell"]["pressure_drop_Pa"]
        for each in (a, a["operating_cases"]["Peak"], b)
    )
    assert at_peak / at_design == pytest.approx(1.3**1.85, rel=0.06)
    (budget,) = content["pressure_budgets"]
    expected = {"Design": at_design + other, "Peak": at_peak + other}
    assert budget["spent_by_case_Pa"] == pytest.approx(expected)
    assert budget["spent_Pa"] == pytest.approx(at_peak + other)
    assert budget["spent_Pa"] <= 40e3
    assert "in a case that a service lacks: B." in " ".join(
        plant_text(result, UnitSystem.SI).split()
    )


def test_the_least_budget_is_that_of_the_worst_case():
    plant = plant_of(TRAIN, (Budget("Pump", 1e3, HOT),))
    _, (spent,) = enumerated(plant, {tag: listed(each) for tag, each in plant.services.items()})
    (cause,) = solved(plant).causes
    assert spent.min() <= cause.least <= 1.01 * spent.min()


@pytest.mark.parametrize(
    "unlike",
    [{"hot.inlet_pressure": "40 bar"}, {"catalog.nozzle_diameters": ["10 in"]}],
    ids=["tubesheet", "tube count"],
)
def test_one_shell_and_tube_are_not_yet_one_bundle(unlike):
    base = cooler(20, **{"catalog.nozzle_diameters": ["6 in"]})
    assert solved(plant_of({"A": base, "B": base}, bundles=1)).groups["bundles"] == [["A", "B"]]
    result = solved(plant_of({"A": base, "B": base | unlike}, bundles=1))
    assert (result.status, [cause.least for cause in result.causes]) == ("infeasible", [2])


@pytest.mark.parametrize(
    ("version", "own", "expected"),
    [
        (2, [None, None], "capital-cost"),
        (2, ["annual-cost", "annual-cost"], "annual-cost"),
        (2, ["annual-cost", None], "capital-cost"),
        (2, ["area", None], "area"),
        (1, [None, None], "area"),
    ],
)
def test_a_plant_that_names_no_objective_follows_its_services(tmp_path, version, own, expected):
    for tag, objective in zip("AB", own, strict=True):
        named = {"objective": objective} if objective else {}
        write_case(tmp_path / f"{tag}.toml", cooler(20, **named), "")
    path = tmp_path / "plant.toml"
    services = '[{tag = "A", case = "A.toml"}, {tag = "B", case = "B.toml"}]'
    path.write_text(f"format = {version}\nservices = {services}\n", "utf-8")
    entries, source = read_plant_entries(path)
    assert {each.case.objective for each in load_plant(entries).services.values()} == {expected}
    assert f'objective = "{expected}"' in write_plant(path, entries, source)[1]
