"""Plugged tubes, a simulation's typed outlets, and a new bundle for an old shell."""

import json

import pytest
from published import OIL_COOLER

import hxdesk
from hxdesk.cli.main import main
from support import faults, limit, optimum, run, warnings

UNIT = {"format": 1, "method": "stream-analysis", "tube_side": "cold"} | OIL_COOLER.case
UNIT |= {"hot.allowed_pressure_drop": "40 kPa", "cold.allowed_pressure_drop": "70 kPa"}
UNIT |= {"geometry.tube_count": 280, "hot.mass_flow": "8 kg/s", "cold.mass_flow": "20 kg/s"}


def rated(changes):
    return run(hxdesk.rate, UNIT | changes)


@pytest.mark.parametrize("plugged", [28, "10 %"])
def test_plugged_tubes_carry_nothing_but_stay_in_the_way(plugged):
    whole, worn = rated({}), rated({"geometry.plugged_tubes": plugged})
    before, after = whole["performance"], worn["performance"]
    assert (worn["geometry"]["tube_count"], worn["geometry"]["plugged_tubes"]) == (280, 28)
    assert after["area_m2"] == pytest.approx(0.9 * before["area_m2"])
    assert after["tube"]["velocity_m_s"] == pytest.approx(before["tube"]["velocity_m_s"] / 0.9)
    assert worn["calculation"]["window_area"] == whole["calculation"]["window_area"]
    assert worn["estimates"]["bundle_weight_kg"] == whole["estimates"]["bundle_weight_kg"]


def test_so_many_more_may_be_plugged_and_not_one_more():
    def met(count):
        return {c["name"] for c in rated({"geometry.plugged_tubes": count})["limits"] if c["met"]}

    more = rated({"geometry.plugged_tubes": 5})["pluggable_tubes"]
    assert more > 0
    assert met(5) <= met(5 + more)
    assert not met(5) <= met(6 + more)


def test_plugging_every_tube_is_refused():
    assert (
        "plug fewer" in faults(rated, {"geometry.plugged_tubes": "100 %"})["geometry.plugged_tubes"]
    )


def test_a_simulation_that_misses_a_typed_outlet_says_so():
    reached, missed = (
        run(hxdesk.simulate, UNIT | {"hot.outlet_temperature": outlet})
        for outlet in ("95 C", "60 C")
    )
    assert limit(reached, "hot_outlet_temperature")["met"]
    assert not limit(missed, "hot_outlet_temperature")["met"]
    assert "misses" in missed["verdict"]


def new_bundle(changes):
    return hxdesk.design(hxdesk.Case(UNIT | changes, ""), keep_shell=True).to_dict()


def test_a_simulation_s_second_opinion_is_the_other_method_s_outlets():
    own, other = (
        run(hxdesk.simulate, UNIT | {"method": method})
        for method in ("stream-analysis", "bell-delaware")
    )
    less = 1 - other["performance"]["duty_W"] / own["performance"]["duty_W"]
    said = warnings(own)["second_opinion"]
    assert f"{100 * less:.1f} % less" in said
    assert f"leaves at {other['streams']['hot']['outlet_temperature_C']:.1f} °C" in said
    assert "second_opinion" not in warnings(other)


def test_a_new_bundle_is_the_best_within_the_old_shell():
    more = {"hot.mass_flow": "11.5 kg/s"}
    result = new_bundle(more)
    pinned = {key: value for key, value in (UNIT | more).items() if not key.startswith("geometry.")}
    pinned |= {"catalog.shell_diameters": ["18 in"], "catalog.tube_lengths": ["8 ft"]}
    pinned |= {"catalog.shells_in_series": [1], "catalog.shells_in_parallel": [1]}
    pinned |= {"catalog.tube_passes": [2, 4, 6, 8], "catalog.nozzle_diameters": ["6.065 in"]}
    assert result["geometry"] == optimum(pinned)["geometry"]
    assert result["present_bundle"]["performance"] == rated(more)["performance"]
    assert not limit(result["present_bundle"], "excess_area")["met"]
    assert "fixed_bundle" not in warnings(result)


def test_where_no_bundle_will_do_it_gives_the_largest_duty(tmp_path, capsys):
    more = {"hot.mass_flow": "24 kg/s", "cold.mass_flow": "50 kg/s", "catalog.layouts": [30]}
    hxdesk.save_case(hxdesk.Case(UNIT | more, ""), tmp_path / "old.toml")
    assert main(["design", str(tmp_path / "old.toml"), "--keep-shell", "--json"]) == 1
    result = json.loads(capsys.readouterr().out)
    share = result["largest_duty_W"] / (24 * 2181 * 60)
    for scale, status in ((share, "optimal"), (share + 0.004, "infeasible")):
        flows = {"hot.mass_flow": f"{24 * scale} kg/s", "cold.mass_flow": f"{50 * scale} kg/s"}
        assert new_bundle(more | flows)["status"] == status


def test_a_kept_shell_keeps_its_nozzles_sides_and_gets_no_advice_against_itself():
    new = {"format": 2, "catalog.layouts": [30]}
    assert new_bundle(new | {"hot.mass_flow": "7 kg/s"})["geometry"]["baffle_count"] % 2 == 1
    peak = [{"name": "Peak", "set": {"hot.flow": "20 kg/s"}}]
    result = new_bundle(new | {"operating_cases": peak, "limits.min_water_velocity": "0 m/s"})
    assert 0 < result["largest_duty_W"] < 8 * 2181 * 60
    keys = {key for each in result["advice"] for key in each["set"]}
    assert not any("shells_in" in key or "lengths" in key or "diameters" in key for key in keys)


def test_what_a_given_unit_may_lack_is_warned_of():
    assert "thin_tubesheet" in warnings(rated({"geometry.tubesheet_thickness": "2 mm"}))
    assert "thin_tubesheet" not in warnings(rated({}))
    fixed = {"format": 2, "construction.tema_type": "BEM"}
    assert "assumed_joint" in warnings(rated(fixed))
    assert "assumed_joint" not in warnings(rated(fixed | {"construction.expansion_joint": True}))


@pytest.mark.parametrize(("wanted", "given"), [("AES", "BEM"), ("auto", "BKU")])
def test_two_types_that_contradict_are_refused(wanted, given):
    both = {"construction.tema_type": wanted, "geometry.tema_type": given}
    assert "contradicts" in faults(rated, both)["geometry.tema_type"]
