import math

import numpy as np
import pytest
from ht.conv_tube_bank import Nu_ESDU_73031
from ht.hx import baffle_thickness
from published import OIL_COOLER, SERTH

import hxdesk
from hxdesk.correlations import stream_analysis, tema
from hxdesk.rating.sides import network
from support import design, faults, limit, rate, run, warnings

PATHS = SERTH | {"method": "stream-analysis"}
FLOW, DENSITY, VISCOSITY, TUBE, PITCH = 5.6699, 784.9, 0.401e-3, 0.0254, 0.03175
SHELL, SPACING = 0.48895, 0.09779
CLOSED = {
    "geometry.bundle_clearance": "0.02 mm",
    "geometry.baffle_clearance": "0.01 mm",
    "geometry.tube_hole_clearance": "0.01 mm",
    "geometry.tube_passes": 2,
}


def shell_of(changes):
    return rate(changes=PATHS | changes)["performance"]["shell"]


def test_each_path_loses_what_wills_and_johnston_give_for_its_share():
    """By hand, on Serth's exchanger at a flow where the bank's friction is not yet level."""
    flow = FLOW * 0.8
    changes = {
        "geometry.tube_passes": 2,
        "hot.mass_flow": f"{flow} kg/s",
        "cold.mass_flow": "15.1 kg/s",
    }
    result = rate(changes=PATHS | changes)
    figures, shares = result["calculation"], result["performance"]["shell"]["flow_fractions"]
    assert sum(shares.values()) == pytest.approx(1, abs=1e-9)

    def drop(heads, share, area):
        return heads * (share * flow / area) ** 2 / (2 * DENSITY)

    def leak(clearance):
        return 0.036 * 0.0048 / clearance + 2.3 * (0.0048 / clearance) ** -0.177

    across, window, depth = figures["cross_flow_area"], figures["window_area"], 0.6 * SHELL
    reynolds, radius = flow * TUBE / (across * VISCOSITY), (SHELL - 0.03404) / 2
    heights = np.linspace(0, depth / 2, 2001)
    face = SPACING * np.mean(2 * np.sqrt(radius**2 - heights**2))
    friction = 0.061 * (shares["B"] * reynolds) ** -0.088
    heads = 4 * friction * (1.273 * PITCH**2 - TUBE**2) * depth / (PITCH - TUBE) ** 3
    bank = drop(heads, shares["B"], face)
    bypass = drop(0.3164 * 9.24 * reynolds**-0.025 + 2, shares["C"], figures["bypass_area"])
    turn = drop(1.9 * math.exp(0.6856 * window / across), shares["B"] + shares["C"], window)
    holes = drop(leak(0.0004), shares["A"], figures["tube_leak_area"])
    rim = drop(leak(0.002528), shares["E"], figures["shell_leak_area"])
    assert shares["B"] * reynolds < 1e4
    assert [bank, bypass] == pytest.approx([figures["bank_drop"]] * 2, rel=0.01)
    assert [bank + turn, holes, rim] == pytest.approx([figures["baffle_drop"]] * 3, rel=0.01)


@pytest.mark.parametrize(
    ("letter", "changes"),
    [
        ("A", {"geometry.tube_hole_clearance": "0.01 mm"}),
        ("E", {"geometry.baffle_clearance": "0.01 mm"}),
        ("C", {"geometry.bundle_clearance": "0.02 mm", "geometry.baffle_clearance": "0.01 mm"}),
        ("F", {"geometry.tube_passes": 2}),
    ],
)
def test_closing_a_clearance_empties_its_path(letter, changes):
    before, after = shell_of({}), shell_of(changes)
    assert after["flow_fractions"][letter] < 1e-3 < 0.03 < before["flow_fractions"][letter]
    assert after["flow_fractions"]["B"] > before["flow_fractions"]["B"]


def test_with_all_closed_the_ideal_bank_remains():
    result = rate(changes=PATHS | CLOSED)
    figures, shell = result["calculation"], result["performance"]["shell"]
    reynolds = FLOW / (SPACING * (SHELL - TUBE) * 0.2) * TUBE / VISCOSITY
    nusselt = Nu_ESDU_73031(reynolds, figures["shell_prandtl"], 20, PITCH, PITCH)
    assert shell["flow_fractions"]["B"] == pytest.approx(1, abs=1e-3)
    assert shell["coefficient_W_m2K"] / figures["cut_factor"] == pytest.approx(
        nusselt * 0.1368 / TUBE, rel=0.005
    )
    assert result["performance"]["leak_correction"] == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("reynolds", [20, 200, 500, 2e4, 1e6])
def test_the_ideal_bank_is_esdu_s(reynolds):
    for layout, along in ((30, 0.866), (90, 1.0)):
        ours = stream_analysis.bank_nusselt(reynolds, layout) * 5**0.34
        assert ours == pytest.approx(Nu_ESDU_73031(reynolds, 5, 20, along, 1.0), rel=1e-9)


def test_baffles_are_as_thick_as_tema_asks():
    for shell in (0.2, 0.5, 0.9, 1.2, 2.0):
        for span in (0.3, 0.8, 1.0, 1.4, 2.0):
            theirs = baffle_thickness(shell, span, "R")  # it has 7.5 mm for 5/16 in
            assert tema.baffle_thickness(shell, span) == pytest.approx(theirs, abs=4.1e-4)


def test_it_is_continuous_down_to_creeping_flow_and_stays_near_bell_delaware():
    viscosities = np.geomspace(0.4, 4000, 61)
    results = [rate(changes=PATHS | {"hot.viscosity": f"{cp} cP"}) for cp in viscosities]
    for key, power in (("coefficient_W_m2K", (-0.9, 0.1)), ("pressure_drop_Pa", (-0.01, 1.3))):
        ours = np.array([each["performance"]["shell"][key] for each in results])
        slopes = np.diff(np.log(ours)) / np.diff(np.log(viscosities))
        assert power[0] < slopes.min() <= slopes.max() < power[1]
        other = [each["performance"]["second_opinion"][f"shell_{key}"] for each in results]
        assert 0.5 < min(ours / other) <= max(ours / other) < 2.5


def test_sealing_strips_turn_the_bypass_between_the_tubes():
    bare, sealed = (rate(changes=PATHS | {"geometry.sealing_strip_pairs": n}) for n in (0, 4))
    coefficients = [each["performance"]["shell"]["coefficient_W_m2K"] for each in (bare, sealed)]
    assert coefficients[1] > 1.03 * coefficients[0]
    assert (
        "Sealing strips"
        in warnings(
            rate(
                changes=PATHS
                | {"geometry.sealing_strip_pairs": 0, "geometry.bundle_clearance": "80 mm"}
            )
        )["heavy_bypass"]
    )


def marched_correction(leak, swept, compartments, units):
    """Of a hot stream against a wall at zero: the units that a mixed stream needs for the same."""
    active = along = 1.0
    for _ in range(compartments):
        active *= math.exp(-units / compartments / (1 - leak))
        exchanged = swept * (along - active)
        active, along = active + leak / (1 - leak) * exchanged, along - exchanged
    return -math.log((1 - leak) * active + leak * along) / units


@pytest.mark.parametrize("compartments", [6, 12, 40])
@pytest.mark.parametrize("leak", [0.1, 0.3])
def test_the_leak_s_correction_is_just_on_the_safe_side_of_a_march(leak, compartments):
    marched = marched_correction(
        leak, 0.5, compartments, 1.0
    )  # a 25 % cut opens a third of the rim
    ours = stream_analysis.leak_correction(leak, marched, compartments, 0.25)
    assert 1 < (1 - ours) / (1 - marched) < 3.5


def test_a_leak_along_the_shell_lowers_the_effective_difference():
    few = {"geometry.baffle_count": 8, "geometry.baffle_spacing": None}
    few |= dict.fromkeys(("geometry.inlet_spacing", "geometry.outlet_spacing"))
    tight, loose = (
        rate(changes=PATHS | few | {"geometry.baffle_clearance": gap})["performance"]
        for gap in ("0.1 mm", "30 mm")
    )
    assert loose["effective_mtd_K"] < 0.96 * tight["effective_mtd_K"]
    assert loose["duty_W"] == pytest.approx(
        loose["overall_coefficient_W_m2K"] * loose["required_area_m2"] * loose["effective_mtd_K"]
    )


def test_vibration_is_driven_by_the_flow_between_the_tubes():
    leaky, closed = rate(changes=PATHS), rate(changes=PATHS | CLOSED)
    velocity = FLOW / (SPACING * (SHELL - TUBE) * 0.2 * DENSITY)
    assert closed["calculation"]["cross_flow_velocity"] >= 0.999 * velocity
    shares = [limit(each, "fluid_elastic_vibration")["value"] for each in (leaky, closed)]
    assert shares[0] < shares[1]


def test_the_least_cross_flow_fraction_binds_a_design():
    free, bound = (
        design("glycol-chiller", {"method": "stream-analysis", "limits.min_cross_flow": least})
        for least in ("0 %", "72 %")
    )
    shares = [each["performance"]["shell"]["flow_fractions"]["B"] for each in (free, bound)]
    assert shares[0] < 0.72 <= shares[1]
    assert bound["objective"] > free["objective"]


def test_the_second_opinion_is_the_other_method_s_own_rating():
    results = {m: OIL_COOLER.result(m) for m in ("stream-analysis", "bell-delaware")}
    for result in results.values():
        opinion = result["performance"]["second_opinion"]
        other = results[opinion["method"]]["performance"]
        assert opinion["method"] != result["method"]
        assert (opinion["excess_area"], opinion["shell_pressure_drop_Pa"]) == pytest.approx(
            (other["excess_area"], other["shell"]["pressure_drop_Pa"])
        )
    assert "short of the area" in warnings(results["stream-analysis"])["second_opinion"]
    assert "second_opinion" not in warnings(results["bell-delaware"])


def test_a_second_opinion_on_the_allowance_warns_only_beyond_the_margin():
    tight = {"format": 1, "method": "bell-delaware", "tube_side": "cold"} | OIL_COOLER.case
    own, other = sorted(
        OIL_COOLER.result(m)["performance"]["shell"]["pressure_drop_Pa"]
        for m in ("stream-analysis", "bell-delaware")
    )
    assert other > 1.02 * own
    for margin, warns in ((0.01, True), (other / own, False)):
        changes = {
            "hot.allowed_pressure_drop": f"{own * 1.001} Pa",
            "limits.excess_area": f"{100 * margin} %",
        }
        assert ("second_opinion" in warnings(run(hxdesk.rate, tight | changes))) == warns


def test_a_network_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr(network, "MOST_ROUNDS", 1)
    assert "did not settle" in faults(lambda: rate(changes=PATHS))["method"]
