"""Steam in two entries, against CoolProp's tables and calculations by hand."""

import math

import pytest
from CoolProp.CoolProp import PropsSI

import hxdesk
from condensers import coolant, rated, unit
from support import entries, faults, limit, run, warnings

PRESSURE = 501325.0
WATER = {"cold.flow": "5 kg/s"} | coolant(20, 80, film=2000)
STEAM = {"hot.fluid": "steam", "hot.inlet_pressure": "4 barg"}
SIDES = {
    "shell": unit("cold", 60, 2, 3, 0.019, 0.015, 0.3, 0.024, 0.3),
    "tubes": unit("hot", 60, 1, 3, 0.019, 0.015, 0.3, 0.024, 0.15),
}
DUTY = 5 * 4200 * 60


def enthalpy(name, value, pressure=PRESSURE):
    return PropsSI("H", "P", pressure, name, value, "Water")


def saturated(pressure):
    return PropsSI("T", "P", pressure, "Q", 0, "Water") - 273.15


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(
    ("typed", "pressure", "entering", "leaving"),
    [
        ({}, PRESSURE, ("Q", 1), ("Q", 0)),
        ({"hot.inlet_pressure": None, "hot.inlet_temperature": "150 °C"},
         476165, ("Q", 1), ("Q", 0)),
        ({"hot.inlet_temperature": "152 °C"}, PRESSURE, ("Q", 1), ("Q", 0)),
        ({"hot.inlet_temperature": "250 °C"}, PRESSURE, ("T", 523.15), ("Q", 0)),
        ({"hot.inlet_vapour_fraction": "90 %"}, PRESSURE, ("Q", 0.9), ("Q", 0)),
        ({"hot.outlet_temperature": "95 °C"}, PRESSURE, ("Q", 1), ("T", 368.15)),
        ({"hot.outlet_vapour_fraction": "30 %"}, PRESSURE, ("Q", 1), ("Q", 0.3)),
        ({"hot.inlet_pressure": "80 kPa"}, 80e3, ("Q", 1), ("Q", 0)),
    ],
)  # fmt: skip
def test_the_flow_follows_from_the_steam_tables(side, typed, pressure, entering, leaving):
    result = rated(SIDES[side], WATER, STEAM, typed)
    hot, heat = (
        result["streams"]["hot"],
        enthalpy(*entering, pressure) - enthalpy(*leaving, pressure),
    )
    assert hot["mass_flow_kg_s"] == pytest.approx(DUTY / heat, rel=1e-3)
    assert hot["inlet_pressure_Pa"] == pytest.approx(pressure, rel=1e-4)
    assert sum(zone["duty_W"] for zone in result["zones"]) == pytest.approx(DUTY)


def clean_conductance():
    """U A with both films typed, of the unit that has steam in its shell."""
    wall = 0.019 * math.log(19 / 15) / (2 * 50)
    return 60 * math.pi * 0.019 * 3 / (1 / 8500 + wall + 19 / 15 / 2000)


TYPED = {
    "hot.film_coefficient": "8500 W/(m2 K)",
    "construction.tube_conductivity": "50 W/(m K)",
    "geometry.shell_diameter": "1.5 m",  # so roomy that the steam loses no pressure
    "construction.hot.nozzle_diameter": "0.8 m",
}


@pytest.mark.parametrize("fouling", [0, 0.0005])
@pytest.mark.parametrize("back", [101325, 150000])
def test_clean_pressure_and_stall_load_by_hand(fouling, back):
    more = {"cold.fouling": f"{fouling} m2 K/W", "hot.back_pressure": f"{back} Pa"}
    steam = rated(SIDES["shell"], WATER, STEAM, TYPED, more)["performance"]["steam"]
    needed = 20 + 60 / (1 - math.exp(-clean_conductance() / (5 * 4200)))
    assert saturated(steam["clean_pressure_Pa"]) == pytest.approx(needed, abs=0.1)
    units = math.log((saturated(back) - 20) / (saturated(back) - 80))
    assert steam["stall_load"] == pytest.approx(clean_conductance() / units / (5 * 4200), rel=0.005)


@pytest.mark.parametrize("side", SIDES)
def test_the_clean_unit_does_its_duty_at_the_clean_pressure(side):
    """With real films, which then have other properties, and the steam's own loss."""
    water = coolant(20, 80) | {"cold.flow": "3 kg/s", "cold.fouling": "0.0004 m2 K/W"}
    steam = rated(SIDES[side], water, STEAM)["performance"]["steam"]
    clean = {"cold.fouling": None, "hot.inlet_pressure": f"{steam['clean_pressure_Pa']} Pa"}
    again = rated(SIDES[side], water, STEAM, clean)
    found = again["performance"]
    assert found["excess_area"] == pytest.approx(0, abs=0.07)
    lost = found["tube" if side == "tubes" else "shell"]["pressure_drop_Pa"]
    assert steam["clean_pressure_Pa"] - steam["clean_outlet_pressure_Pa"] == pytest.approx(
        lost, 0.25
    )


def test_superheat_does_not_hide_a_stall():
    water = coolant(20, 80) | {"cold.flow": "5 kg/s"}
    dry, hot = (
        rated(SIDES["shell"], water, STEAM, typed)["performance"]["steam"]["stall_load"]
        for typed in ({}, {"hot.inlet_temperature": "450 °C"})
    )
    assert hot == pytest.approx(dry, rel=0.1)


def test_a_stall_is_a_warning_that_names_its_load():
    result = rated(SIDES["shell"], WATER, STEAM, TYPED)
    load = result["performance"]["steam"]["stall_load"]
    assert f"Under {100 * load:.0f} % of the load" in warnings(result)["stall"]
    above_boiling = rated(SIDES["shell"], WATER, STEAM, coolant(60, 105, film=2000))
    assert above_boiling["performance"]["steam"]["stall_load"] == 0
    assert "stall" not in warnings(above_boiling)


def test_steam_that_enters_over_the_back_pressure_and_leaves_under_it_stalls():
    water = coolant(20, 80) | {"cold.flow": "3 kg/s"}
    steam = rated(SIDES["shell"], water, STEAM)["performance"]["steam"]
    between = (steam["clean_pressure_Pa"] + steam["clean_outlet_pressure_Pa"]) / 2
    result = rated(SIDES["shell"], water, STEAM, {"hot.back_pressure": f"{between} Pa"})
    assert result["performance"]["steam"]["stall_load"] < 1
    assert "Even at full load" in warnings(result)["stall"]
    assert "With no pressure drop" in warnings(result)["stall"]


def test_steam_under_vacuum_has_no_back_pressure_and_needs_its_air_drawn_off():
    result = rated(SIDES["shell"], WATER, STEAM, {"hot.inlet_pressure": "80 kPa"})
    assert result["performance"]["steam"]["stall_load"] is None
    assert "ejector" in warnings(result)["vacuum_vent"]


def test_a_simulation_finds_the_outlet_and_the_flow_by_hand():
    open_end = {"cold.outlet_temperature": None}
    result = rated(SIDES["shell"], WATER, STEAM, TYPED, open_end, action=hxdesk.simulate)
    rise = (saturated(PRESSURE) - 20) * (1 - math.exp(-clean_conductance() / (5 * 4200)))
    assert result["streams"]["cold"]["outlet_temperature_C"] == pytest.approx(20 + rise, abs=0.1)
    flow = 5 * 4200 * rise / (enthalpy("Q", 1) - enthalpy("Q", 0))
    assert result["streams"]["hot"]["mass_flow_kg_s"] == pytest.approx(flow, rel=0.002)


@pytest.mark.parametrize(
    ("name", "allowed"), [("steam-water-heater", 35e3), ("vacuum-steam-condenser", 1600)]
)
def test_the_allowance_is_a_tenth_of_the_pressure_and_at_most_35_kpa(name, allowed):
    result = run(hxdesk.design, entries(name, {"tube_side": "cold"}))
    assert result["status"] == "optimal"
    assert limit(result, "shell_pressure_drop")["max"] == allowed


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"hot.inlet_temperature": "140 °C"}, "hot.inlet_temperature", ("151.9 °C", "remove one")),
        ({"hot.inlet_temperature": "170 °C", "hot.inlet_vapour_fraction": "90 %"},
         "hot.inlet_temperature", ("151.9 °C", "remove one")),
        ({"hot.outlet_temperature": "160 °C", "hot.outlet_vapour_fraction": "0 %"},
         "hot.outlet_temperature", ("151.9 °C", "remove one")),
        ({"hot.saturation_temperature": "140 °C"}, "hot.saturation_temperature", ("not both",)),
        ({"hot.outlet_temperature": "160 °C"}, "hot.outlet_temperature", ("151.9 °C", "empty")),
        ({"hot.inlet_vapour_fraction": "120 %"}, "hot.inlet_vapour_fraction", ("0 % to 100 %",)),
        ({"hot.outlet_vapour_fraction": "-1 %"}, "hot.outlet_vapour_fraction", ("0 % to 100 %",)),
        ({"hot.inlet_pressure": None}, "hot.inlet_pressure", ("temperature at which",)),
        ({"hot.inlet_pressure": "250 bar"}, "hot.inlet_pressure", ("critical", "Lower")),
        ({"hot.inlet_pressure": "0.4 bar"}, "cold.outlet_temperature", ("75.86 °C", "pressure")),
        ({"hot.inlet_temperature": "300 °C", "cold.outlet_temperature": "175 °C",
          "cold.inlet_pressure": "20 bar"},
         "cold.outlet_temperature", ("dew point", "higher pressure")),
        ({"method": "kern"}, "method", ("one phase", "choose")),
        ({"construction.circulation": "reflux"}, "construction.circulation", ("floods", "down")),
        ({"construction.orientation": "knock-back"},
         "construction.orientation", ("floods", "down")),
    ],
)  # fmt: skip
def test_bad_input_gets_its_cause_and_the_way_on(changes, field, words):
    found = faults(run, hxdesk.design, entries("steam-water-heater", changes))
    assert [word for word in words if word not in found[field]] == []


AS_WATER = {"hot.fluid": "water", "hot.allowed_pressure_drop": "50 kPa"}


def test_steam_typed_as_water_is_called_liquid_and_is_one_click_from_steam():
    ends = {"hot.inlet_temperature": "151.8 °C", "hot.outlet_temperature": "151 °C"}
    result = rated(SIDES["shell"], WATER, STEAM, AS_WATER, ends)
    warning = next(each for each in result["warnings"] if each["code"] == "near_saturation")
    assert "a liquid, 0.1 K under its boiling point" in warning["text"]
    mended = rated(SIDES["shell"], WATER, STEAM, AS_WATER, ends, warning["set"])
    flow = DUTY / (enthalpy("Q", 1) - enthalpy("Q", 0))
    assert mended["streams"]["hot"]["mass_flow_kg_s"] == pytest.approx(flow, rel=1e-3)


GAS_HEATER = {
    "format": 1,
    "method": "bell-delaware",
    "hot.inlet_temperature": "179 C",
    "hot.outlet_temperature": "141 C",
    "hot.inlet_pressure": "3.733 kgf/cm2A",
    "cold.fluid": "methane",
    "cold.mass_flow": "13385 kg/hr",
    "cold.inlet_temperature": "15 C",
    "cold.outlet_temperature": "70 C",
    "cold.inlet_pressure": "18.833 kgf/cm2A",
    **{f"{role}.fouling": "0.0002 m2-hr-C/kcal" for role in ("hot", "cold")},
    **{f"{role}.allowed_pressure_drop": "0.51 kgf/cm2" for role in ("hot", "cold")},
}


@pytest.mark.parametrize("name", ["water", "steam"])
def test_dry_steam_on_a_cold_wall_is_refused_unless_it_is_called_a_gas(name):
    typed = GAS_HEATER | {"hot.fluid": name}
    assert "would condense" in faults(run, hxdesk.design, typed)["hot.outlet_temperature"]
    told = warnings(rated(SIDES["shell"], typed, {"hot.phase": "gas"}))
    assert "a gas, 0.6 K over its dew point" in told["near_saturation"]
    assert "wall_phase_change" in told


def test_the_same_steam_condensing_is_near_a_commercial_rating():
    typed = GAS_HEATER | {"hot.fluid": "steam", "hot.outlet_temperature": None}
    result = run(hxdesk.design, typed)
    assert result["streams"]["hot"]["mass_flow_kg_s"] == pytest.approx(0.215, rel=0.015)
    assert result["performance"]["area_m2"] == pytest.approx(8.7, rel=0.2)
