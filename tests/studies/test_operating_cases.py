import random

import pytest

import hxdesk
from hxdesk.model.case import Mode
from hxdesk.model.entries import changed
from hxdesk.modes.examination import examine
from random_cases import random_entries
from support import case, entries, faults, optimum, run, solve, warnings

SMALL = {
    "catalog.shells_in_series": [1],
    "catalog.shells_in_parallel": [1],
    "catalog.tubes": [{"outer_diameter": "3/4 in", "wall": "BWG 14"}],
    "catalog.tube_lengths": ["16 ft", "20 ft"],
    "construction.tema_type": "BEM",
}
SEASONS = entries("four-seasons-cooler", SMALL)


def alone(base, changes):
    return changed(base, {"operating_cases": None} | changes)


def misses(result):
    return [check["name"] for check in result["limits"] if not check["met"]]


def with_cases(*cases, base=SEASONS):
    listed = [{"name": f"Case {n}", "set": each} for n, each in enumerate(cases, 1)]
    return base | {"operating_cases": listed}


@pytest.fixture(scope="module")
def common():
    return run(hxdesk.design, SEASONS)


def test_the_optimum_of_each_case_fails_another_and_the_common_one_does_not(common):
    sets = [{}, *(each["set"] for each in SEASONS["operating_cases"])]
    for own in sets:
        best = optimum(alone(SEASONS, own))
        assert best["objective"] <= common["objective"]
        assert any(
            misses(run(hxdesk.rate, alone(SEASONS, best["rate_with"] | other))) for other in sets
        )
    for own, (name, figures) in zip(sets, common["operating_cases"].items(), strict=True):
        again = run(hxdesk.rate, alone(SEASONS, common["rate_with"] | own))
        assert misses(again) == [], name
        assert again["performance"]["excess_area"] == pytest.approx(
            figures["performance"]["excess_area"]
        )
    assert common["performance"] == common["operating_cases"]["Design"]["performance"]


def test_the_result_says_which_case_governs_and_what_each_costs(common):
    governing = common["governing_cases"]
    assert (governing["excess_area"], governing["shell_pressure_drop"]) == ("Summer", "Winter peak")
    assert "length_ratio" not in governing
    for left_out in SEASONS["operating_cases"]:
        rest = [each for each in SEASONS["operating_cases"] if each is not left_out]
        saving = common["objective"] - optimum(SEASONS | {"operating_cases": rest})["objective"]
        assert common["operating_cases"][left_out["name"]]["extra_objective"] == pytest.approx(
            saving
        )


def test_what_the_unit_really_does_is_what_a_simulation_gives(common):
    summer, figures = SEASONS["operating_cases"][0]["set"], common["operating_cases"]["Summer"]
    water = figures["streams"]["cold"]["mass_flow_kg_s"]
    for state, fouling in (
        ("fouled", {}),
        ("clean", dict.fromkeys(("hot.fouling", "cold.fouling"), "0 m2K/W")),
    ):
        unit, seen = alone(SEASONS, common["rate_with"] | summer | fouling), figures[state]
        for flow, outlet in ((water, seen["hot_outlet_C"]), (water * seen["held_share"], 45)):
            result = run(hxdesk.simulate, unit | {"cold.mass_flow": f"{flow} kg/s"})
            assert result["streams"]["hot"]["outlet_temperature_C"] == pytest.approx(
                outlet, abs=0.01
            )
        assert (seen["controlled_stream"], seen["control"]) == ("cold", "flow")
    assert "may scale" in warnings(common["operating_cases"]["Turndown"])["scaling"]


def test_a_clean_unit_that_would_freeze_its_stream_is_flagged():
    chiller = {
        "hot.fluid": "water",
        "hot.inlet_temperature": "12 C",
        "hot.outlet_temperature": "4 C",
    }
    chiller |= {
        "cold.fluid": "MEG 40 %",
        "cold.inlet_temperature": "-6 C",
        "cold.outlet_temperature": "-2 C",
    }
    chiller |= {"hot.mass_flow": "10 kg/s", "limits.good_practice": False}
    result = run(hxdesk.design, with_cases({"hot.flow": "6 kg/s"}, base=SEASONS | chiller))
    assert "freezes" in warnings(result["operating_cases"]["Case 1"])["clean_unit"]


@pytest.mark.parametrize(
    ("method", "objective"),
    [("kern", "annual-cost"), ("bell-delaware", "area"), ("stream-analysis", "capital-cost")],
)
def test_the_engine_equals_enumeration_and_a_case_never_makes_it_cheaper(method, objective):
    found = 0
    for seed in range(8):
        base, chance = random_entries(seed, method, objective), random.Random(seed)
        base |= {"catalog.shells_in_series": [1], "catalog.shells_in_parallel": [1]}
        flow = float(base["hot.mass_flow"].split()[0])
        sets = [
            {"hot.flow": f"{flow * chance.uniform(0.6, 1.3)} kg/s"},
            {
                "cold.inlet_temperature": f"{chance.uniform(12, 22)} C",
                "hot.fouling": "0.0003 m2K/W",
            },
        ]
        service = examine(with_cases(*sets, base=base), Mode.DESIGN).service()
        ours, check = solve(service), solve(service, "exhaustive")
        assert (ours.status, ours.design) == (check.status, check.design), seed
        if ours.design:
            found += 1
            result, fewer = optimum(service.case.entries), optimum(with_cases(sets[0], base=base))
            assert optimum(base)["objective"] <= fewer["objective"] <= ours.objective
            for own in sets:
                assert not misses(run(hxdesk.rate, alone(base, result["rate_with"] | own))), seed
    assert found >= 2


def test_annual_cost_weighs_the_cases_by_their_hours(common):
    listed = [each | {"hours": 2000} for each in SEASONS["operating_cases"][:2]]
    result = run(hxdesk.rate, SEASONS | common["rate_with"] | {"operating_cases": listed})
    energy = 0
    for figures, hours in zip(result["operating_cases"].values(), (4000, 2000, 2000), strict=True):
        for role, side in (("hot", "shell"), ("cold", "tube")):
            stream, drop = (
                figures["streams"][role],
                figures["performance"][side]["pressure_drop_Pa"],
            )
            energy += hours * drop * stream["mass_flow_kg_s"] / stream["density_kg_m3"] / 700
    assert result["estimates"]["annual_pumping_cost"] == pytest.approx(0.0806 * energy)


def test_design_conditions_and_the_plate_are_those_of_the_worst_case(common):
    unit = SEASONS | {k: v for k, v in common["rate_with"].items() if k.startswith("geometry.")}
    unit = changed(
        unit, {"geometry.impingement_plate": None, "geometry.shell_nozzle_diameter": "6 in"}
    )
    calm = run(hxdesk.rate, alone(unit, {}))
    both = run(
        hxdesk.rate, with_cases({"hot.inlet_pressure": "30 barg", "hot.flow": "30 kg/s"}, base=unit)
    )
    assert both["mechanical"]["shell"]["design_pressure_Pa"] == pytest.approx(33e5 + 101325)
    assert (calm["geometry"]["impingement_plate"], both["geometry"]["impingement_plate"]) == (
        False,
        True,
    )
    assert "in Case 1" in both["verdict"]


def test_an_overdetermined_case_lets_design_s_other_flow_follow():
    typed = with_cases({"hot.flow": "55 kg/s"}, base=entries("article-01-rating"))
    half = run(hxdesk.rate, typed)["operating_cases"]["Case 1"]
    assert half["streams"]["cold"]["mass_flow_kg_s"] == pytest.approx(228.8 / 2, rel=0.01)
    assert "follows the heat balance" in warnings(half)["heat_balance"]


def test_cases_that_conflict_are_named_with_advice():
    listed = with_cases({"cold.inlet_temperature": "24 C"}, {"hot.flow": "3 kg/s"})
    result = run(
        hxdesk.design, listed | {"catalog.tube_passes": [2], "catalog.tube_lengths": ["20 ft"]}
    )
    assert result["conflicting_cases"] == ["Design", "Case 2"]
    assert "Design and Case 2" in result["verdict"]
    assert any("leave out the case Case 2" in each["text"] for each in result["advice"])


def test_a_front_goes_by_the_highest_drop_of_the_cases(common):
    front = hxdesk.tradeoff(hxdesk.Case(SEASONS | {"catalog.layouts": [30]}, ""), "hot").to_dict()
    within = [point for point in front["points"] if point["pressure_drop_Pa"] <= 60e3]
    own = optimum(SEASONS | {"catalog.layouts": [30]})
    assert min(point["objective"] for point in within) == pytest.approx(own["objective"])


@pytest.mark.parametrize(
    ("listed", "words"),
    [
        ([{"name": "Hot day", "set": {"cold.inlet_temperature": "50 C"}}], 'case "Hot day"'),
        ([{"name": "A", "set": {"hot.flow": "4"}}], 'case "A"'),
        ([{"name": "A", "set": {"geometry.tube_length": "4 m"}}], "common to all cases"),
        ([{"name": "A", "set": {"tube_side": "hot"}}], "common to all cases"),
        ([{"name": "A", "set": {"hot.flwo": "4 kg/s"}}], "not a known key"),
        ([{"name": "A"}, {"name": "a "}], "used twice"),
        ([{"name": "design"}], "used twice"),
        ([{"set": {}}], "needs a name"),
        ([{"name": "A", "hot.flow": "4 kg/s"}], "go in its set"),
        ([{"name": "A", "hours": 8500}], "add up to"),
        ([{"name": str(n)} for n in range(25)], "at most 24"),
        ("Summer", "[[operating_cases]]"),
    ],
)
def test_bad_cases_are_refused(listed, words):
    assert (
        words
        in faults(run, hxdesk.design, SEASONS | {"operating_cases": listed})["operating_cases"]
    )


def test_cases_and_the_mode_are_saved(tmp_path):
    nested = [{"name": "Low", "set": {"hot": {"flow": "12 kg/s"}}, "hours": 500}]
    for changes in ({"mode": "simulate"}, {"operating_cases": nested}):
        original = case("four-seasons-cooler", changes)
        hxdesk.save_case(original, tmp_path / "saved.toml")
        again = hxdesk.load_case(tmp_path / "saved.toml")._case
        assert again.operating_cases == original._case.operating_cases
        assert again.entries.get("mode") == changes.get("mode")


def test_each_case_is_simulated(common):
    result = run(hxdesk.simulate, SEASONS | common["rate_with"])
    for name, figures in result["operating_cases"].items():
        expected = common["operating_cases"][name]["fouled"]["duty_W"]
        assert figures["performance"]["duty_W"] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("name", ["column-overhead", "steam-water-heater", "butane-kettle"])
def test_a_change_of_phase_at_part_load(name):
    base = entries(name, {"catalog.shells_in_series": [1], "catalog.shells_in_parallel": [1]})
    role = "hot" if "hot.mass_flow" in base else "cold"
    flow = examine(base, Mode.DESIGN).balance.stream(role).mass_flow
    result = run(hxdesk.design, with_cases({f"{role}.flow": f"{0.8 * flow} kg/s"}, base=base))
    full, part = result["operating_cases"].values()
    assert part["performance"]["duty_W"] == pytest.approx(0.8 * full["performance"]["duty_W"])
    assert not misses(part)
    assert part["performance"]["duty_W"] < part["fouled"]["duty_W"]


@pytest.mark.parametrize(
    "changes",
    [{"cold.fluid": "seawater"}, {"cold.fouling": "0.0005 m2K/W"}, {"hot.fouling": "0.0005 m2K/W"}],
)
def test_the_material_and_the_heads_are_those_that_any_case_needs(changes):
    base = entries("oil-cooler")
    both, own = optimum(with_cases(changes, base=base)), optimum(base | changes)
    assert both["objective"] >= own["objective"]
    assert both["geometry"]["tema_type"] == own["geometry"]["tema_type"]
    assert ("neither" in both["mechanical"]["type_reason"]) == ("cold.fluid" in changes)
    assert not misses(run(hxdesk.rate, base | both["rate_with"] | changes))


def test_format_1_takes_cases_beyond_the_table_of_stresses():
    hot = {"format": 1, "hot.inlet_temperature": "530 C", "hot.outlet_temperature": "490 C"}
    base = entries("article-01-rating", hot | {"method": "bell-delaware"})
    result = run(hxdesk.rate, with_cases({"hot.flow": "90 kg/s"}, base=base))
    assert result["operating_cases"]["Case 1"]["fouled"]["duty_W"] > 0


def test_a_case_of_another_duty_is_simulated_too(common):
    result = run(
        hxdesk.simulate, with_cases({"duty": "1500 kW"}, base=SEASONS | common["rate_with"])
    )
    design, part = (
        c["streams"]["hot"]["mass_flow_kg_s"] for c in result["operating_cases"].values()
    )
    assert part < 0.75 * design


def test_scaling_at_full_flow_does_not_hide_boiling_at_the_cut_flow():
    """Some 24 kg/s hold 6.2 MW, so the water leaves near 86 °C, against kerosene at 175 °C."""
    hotter = {"hot.inlet_temperature": "175 °C", "cold.inlet_pressure": "0 barg"}
    unit = {
        "geometry.tube_side": "cold",
        "geometry.tema_type": "BEM",
        "geometry.shell_diameter": "25 in",
        "geometry.tube": {"outer_diameter": "3/4 in", "wall": "BWG 14"},
        "geometry.tube_length": "20 ft",
        "geometry.tube_passes": 1,
        "geometry.pitch_ratio": 1.25,
        "geometry.layout": 30,
        "geometry.baffle_count": 26,
    }
    said = warnings(run(hxdesk.rate, entries("four-seasons-cooler", hotter | unit)))
    assert "left to itself" in said["scaling"]
    assert "flow cut" in said["clean_unit"]
    assert "water boils" in said["clean_unit"]
