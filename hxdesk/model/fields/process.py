"""The fields of the service: what is asked, the streams, the costs and the project."""

from hxdesk.model.case import DELAWARE, KERN, STREAM_ANALYSIS, Mode
from hxdesk.model.fields.field import Field, section
from hxdesk.model.fluids.composition import Components
from hxdesk.model.fluids.names import FluidName
from hxdesk.model.fluids.stream import is_mixture, is_oil, lacks_molar_mass
from hxdesk.model.kinds import Choice, Property, Quantity, Text
from hxdesk.units import dimensions as dim

METHODS = {
    STREAM_ANALYSIS: "Stream analysis",
    DELAWARE: "Bell-Delaware",
    KERN: "Kern (the article)",
}
OBJECTIVES = {"area": "Area", "capital-cost": "Capital cost", "annual-cost": "Annual cost"}
TEMPERATURE = Property.temperature
PRESSURE = Quantity(dim.PRESSURE, 100, 1e8)

_LEAVE_ONE = " Leave one flow or temperature empty, or one on each side with a duty."
_PAIRS = " The button takes values at several temperatures."
_SIDES = {"either": "Either stream", "hot": "Hot stream", "cold": "Cold stream"}
_MONEY = Quantity(dim.NUMBER, 0, 1e12)
_FACTOR = Quantity(dim.NUMBER, 0.01, 100)

# fmt: off
GENERAL = (
    Field("title", "Service", Text(), "What the exchanger does, such as Crude oil cooler."),
    Field("method", "Method", Choice(METHODS),
          "Of the shell side. Stream analysis is nearest to commercial programs; Kern only "
          "reproduces the article.", required=True),
    Field("mode", "Opens in", Choice({mode.value: mode.value.title() for mode in Mode}),
          "How the window opens the case."),
    Field("objective", "Minimise", Choice(OBJECTIVES), "What makes one design the best."),
    Field("tube_side", "In the tubes", Choice(_SIDES),
          "Usually the stream that fouls or corrodes more, or has the higher pressure."),
    Field("duty", "Duty", Quantity(dim.POWER, 1, 1e11),
          "Optional. With it, each stream may leave out its flow or one temperature."),
)

PROPERTIES = (
    Field("density", "Density", Property(dim.DENSITY, 1e-3, 2.5e4),
          "Water: 995 kg/m³ (62 lb/ft³). Or a gravity at 60 °F: 42 API, 0.85 SG." + _PAIRS),
    Field("heat_capacity", "Heat capacity", Property(dim.HEAT_CAPACITY, 50, 1e5),
          "Water: 4180 J/(kg K), or 1 Btu/(lb °F); oils: about half." + _PAIRS),
    Field("viscosity", "Viscosity", Property(dim.VISCOSITY, 1e-6, 1e3),
          "Water: 0.72 mPa s at 35 °C. Also cSt or SSU." + _PAIRS),
    Field("conductivity", "Conductivity", Property(dim.CONDUCTIVITY, 1e-3, 200),
          "Water: 0.6 W/(m K), or 0.35 Btu/(h ft °F); oils: about a fifth." + _PAIRS),
)

STREAM = (
    Field("name", "Name", Text(), "The stream's name on the datasheet."),
    Field("fluid", "Fluid", FluidName(),
          "Supplies the properties that you leave empty. A name or formula, a solution such as "
          "MEG 30 % (by mass), steam, a typical oil or gas, petroleum, or gas mixture."),
    Field("composition", "Composition", Components(),
          "Of a gas mixture, such as methane 90 %; ethane 10 %.", applies=is_mixture),
    Field("composition_basis", "Composition by", Choice({"mole": "Mole", "mass": "Mass"}, "Mole"),
          "A gas analysis by volume is by mole.", applies=is_mixture),
    Field("watson_k", "Watson K", Quantity(dim.NUMBER, 9.5, 13.5),
          "Optional: 12.5 for a paraffinic oil, 11.5 for a naphthenic one, 10 for an aromatic one.",
          applies=is_oil),
    Field("phase", "Phase", Choice({"liquid": "Liquid", "gas": "Gas"}, unset="Automatic"),
          "Automatic: from the library fluid, or else from the density."),
    Field("mass_flow", "Flow", Quantity(dim.MASS_FLOW, 1e-5, 1e5),
          "Such as 400 t/h, 200 gpm (at the inlet), 5000 Nm³/h or 80 kmol/h." + _LEAVE_ONE),
    Field("inlet_temperature", "Inlet", TEMPERATURE, "Such as 90 °C or 200 °F." + _LEAVE_ONE),
    Field("outlet_temperature", "Outlet", TEMPERATURE, "Such as 50 °C or 120 °F." + _LEAVE_ONE),
    Field("inlet_pressure", "Inlet pressure", PRESSURE,
          "Such as 4 barg, 5 bara or 60 psig. A gas needs it."),
    *PROPERTIES,
    Field("molar_mass", "Molar mass", Quantity(dim.MOLAR_MASS, 1, 2000),
          "Of a typed fluid whose flow is in moles or standard volumes. Air: 29.",
          applies=lacks_molar_mass),
    Field("fouling", "Fouling", Quantity(dim.RESISTANCE, 0, 0.1),
          "Resistance of the deposit, on its own side's area. Typically 0.0002 m² K/W, or "
          "0.001 h ft² °F/Btu."),
    Field("allowed_pressure_drop", "Allowed ΔP", Quantity(dim.PRESSURE_DROP, 1, 1e9),
          "The most that the stream may lose. Liquids: 50 to 100 kPa (7 to 15 psi). One that "
          "changes phase may leave it empty, for a tenth of its pressure, up to 35 kPa."),
    Field("film_coefficient", "Film coefficient", Quantity(dim.COEFFICIENT, 1, 1e6),
          "Optional: replaces the correlation, on the surface that the stream touches."),
    Field("mechanical_cleaning", "Cleaning", Choice({True: "Mechanical", False: "Chemical"}, "Any"),
          "Mechanical: only in straight tubes, or outside a removable bundle with cleaning lanes."),
)

COST_SOURCES = (
    "The defaults are US dollars of 2024: Purohit's prices at a plant cost index of 800, "
    "and the mean price of electricity to US industry in 2023 (EIA). They rank designs; they are "
    "not a quotation."
)
COSTS = section(
    "costs",
    Field("currency", "Currency", Text(), "A label; nothing is converted."),
    Field("index", "Plant cost index", Quantity(dim.NUMBER, 1, 1e7),
          "Chemical Engineering's: 800 in 2024. Scale it for another currency."),
    Field("fixed", "Fixed cost of a shell", _MONEY,
          "With this or the next two, your own curve of area replaces the price by shell."),
    Field("coefficient", "Coefficient", Quantity(dim.NUMBER, 1e-6, 1e12),
          "One shell costs fixed + coefficient × (area in m²)^exponent."),
    Field("exponent", "Exponent", Quantity(dim.NUMBER, 0.1, 2), "Usually 0.6 to 1."),
    Field("material_factor", "Material factor", _FACTOR, "Empty: by material; 1 under Kern."),
    Field("head_factor", "Head factor", _FACTOR, "Empty: by TEMA type; 1 under Kern."),
    Field("pressure_factor", "Pressure factor", _FACTOR,
          "Empty: by the pressures; 1 under Kern."),
    Field("interest", "Interest", Quantity(dim.FRACTION, 0, 1), "A year, for the annuity."),
    Field("years", "Years", Quantity(dim.NUMBER, 0.1, 100), "Over which the capital is repaid."),
    Field("price_per_kwh", "Price of a kWh", _MONEY, "Default: US industry's mean in 2023."),
    Field("hours_per_year", "Hours a year", Quantity(dim.NUMBER, 0, 8784), "In operation."),
    Field("pump_efficiency", "Pump efficiency", Quantity(dim.FRACTION, 0.01, 1),
          "For both streams, with the motor's."),
)

PROJECT = section(
    "project",
    Field("company", "Company", Text(), "Yours, for the datasheet's heading."),
    Field("customer", "Customer", Text(), "For the datasheet's heading."),
    Field("plant", "Plant", Text(), "For the datasheet's heading."),
    Field("job", "Job", Text(), "The job or enquiry number."),
    Field("item_number", "Item number", Text(), "The exchanger's tag, such as E-101."),
    Field("revision", "Revision", Text(), "Such as A or 0."),
    Field("revision_note", "Revision note", Text(), "Such as Issued for enquiry."),
    Field("date", "Date", Text(), "Of this revision. Empty: the day on which it is printed."),
    Field("author", "Author", Text(), "Who prepared the sheet."),
    Field("checked_by", "Checked by", Text(), "For the revision block."),
    Field("approved_by", "Approved by", Text(), "For the revision block."),
    Field("remarks", "Remarks", Text(multiline=True), "Printed on the datasheet."),
)
# fmt: on
