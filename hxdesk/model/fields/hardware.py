"""The fields of the exchanger: its construction, the catalog, and one given geometry."""

from hxdesk.model.case import ANY_KETTLE, ANY_TYPE
from hxdesk.model.fields.field import Field, section
from hxdesk.model.fields.limits import MOMENTUM
from hxdesk.model.fields.phase_change import (
    boils,
    changes_phase,
    condenses,
    is_kettle,
    is_thermosiphon,
)
from hxdesk.model.fields.process import PRESSURE, TEMPERATURE
from hxdesk.model.kinds import (
    Choice,
    Count,
    CountOrShare,
    Covered,
    Layout,
    ListOf,
    Named,
    Passes,
    Quantity,
    Record,
    Text,
    TubeSize,
    Unticked,
)
from hxdesk.model.reference import MATERIALS, SHELL_METALS
from hxdesk.units import dimensions as dim

# fmt: off
LAYOUTS = {
    30: "30° triangular", 45: "45° rotated square", 60: "60° rotated triangular", 90: "90° square",
}
_REAR_HEADS = {
    "M": "fixed tubesheets", "L": "fixed tubesheets", "N": "fixed tubesheets", "U": "U-tubes",
    "S": "split-ring floating head", "T": "pull-through floating head", "P": "packed floating head",
}
TEMA_TYPES = {
    f"{front}E{rear}": f"{front}E{rear}, {kind}"
    for rear, kind in _REAR_HEADS.items()
    for front in "BACN"
} | {
    f"{front}K{rear}": f"{front}K{rear}, kettle with {_REAR_HEADS[rear]}"
    for rear in "UTMLN"
    for front in "BACN"
}
_OPEN_TYPES = {ANY_TYPE: "Automatic", ANY_KETTLE: "Kettle, automatic"}
_OTHER_SHELLS = {r"[a-dn][fghjx][a-z]": "only E shells and kettles are covered; choose one"}
_REFLUX = {
    r".*(reflux|knock|dephlegm).*": "reflux condensers are not covered: vapour that rises against "
    "its condensate floods. Let the vapour flow down, or along horizontal tubes",
}
_OTHER_FLOWS = _REFLUX | {
    r".*(film|falling).*": "falling films are not covered; choose a kettle, a vertical "
    "thermosiphon or forced flow",
    r"horizontal.*": "horizontal thermosiphons are not covered; choose a vertical one, or a kettle",
}

_SIDES = {"hot": "Hot stream", "cold": "Cold stream"}
_TUBE_LENGTH = Quantity(dim.LENGTH, 0.1, 40)
_PASSES = Passes(1, 16)
_PITCH_RATIO = Quantity(dim.NUMBER, 1.01, 4)
_PITCH = Quantity(dim.SIZE, 0.003, 0.6)
_SHELL = Quantity(dim.SIZE, 0.05, 6)
_BAFFLES = Count(1, 500)
_CUT = Quantity(dim.FRACTION, 0.05, 0.49)
_SHELLS = Count(1, 20)
_SPACING = Quantity(dim.SIZE, 0.005, 20)
_TUBES = Count(1, 200_000)
_STRESS = Quantity(dim.PRESSURE_DROP, 1e6, 2e9)
_NOZZLE = Quantity(dim.SIZE, 0.005, 3)

CONSTRUCTION = section(
    "construction",
    Field("tema_type", "TEMA type", Covered(_OPEN_TYPES | TEMA_TYPES, others=_OTHER_SHELLS),
          "Automatic takes the cheapest that can be cleaned and can expand."),
    Field("tube_material", "Tube material", Named(MATERIALS),
          "Gives the conductivity, the allowed span, the stiffness, the weight and the cost."),
    Field("tube_conductivity", "Tube conductivity", Quantity(dim.CONDUCTIVITY, 0.05, 500),
          "Replaces the material's. Carbon steel: 50 W/(m K); stainless steel: 16."),
    Field("impingement_momentum", "Impingement plate above ρv²", MOMENTUM,
          "TEMA: 2232 kg/(m s²); 744 for corrosive, abrasive or boiling-point liquids."),
    Field("pass_lane", "Pass lane", Quantity(dim.SIZE, 0.003, 0.2),
          "Between the tubes on each side of a partition. Published counts agree with 1 in."),
    Field("bend_radius_ratio", "Min U-bend radius / tube", Quantity(dim.NUMBER, 1, 10),
          "TEMA's least is 1.5 tube diameters; published counts agree with 2.5."),
    Field("nozzle_headroom", "Headroom under nozzles", Quantity(dim.FRACTION, 0, 1),
          "Of the bore, kept clear of tubes. At 25 % the stream escapes at the nozzle's velocity."),
    Field("shell_material", "Shell material", Text(),
          f"Of the heads and tubesheets too: {', '.join(SHELL_METALS)}. Any other is a label."),
    Field("allowable_stress", "Allowable stress", _STRESS,
          "Of the shell, heads and tubesheets. Empty: the material's, such as 138 MPa."),
    Field("tube_allowable_stress", "Allowable stress, tubes", _STRESS, "Empty: the material's."),
    Field("joint_efficiency", "Joint efficiency", Quantity(dim.NUMBER, 0.3, 1),
          "Empty: 0.85 for welded plate, and 1 for seamless pipe."),
    Field("expansion_joint", "Expansion joint", Choice({True: "Yes", False: "No"}, "As needed"),
          "In the shell of a unit with fixed tubesheets."),
    Field("spacing_step", "Baffle spacing in steps of", Quantity(dim.SIZE, 0, 0.1),
          "The rest goes to the end spacings. 0 leaves the spacing as it comes."),
    Field("shell_nozzles", "Shell inlet and outlet",
          Choice({"opposite": "On opposite sides", "same": "On the same side", "any": "Either"}),
          "Opposite sides take an even number of baffles, and let the shell vent and drain."),
    Field("channel_material", "Channel material", Text(), "For the datasheet."),
    Field("tubesheet_material", "Tubesheet material", Text(), "For the datasheet."),
    Field("baffle_material", "Baffle material", Text(), "For the datasheet."),
    Field("gaskets", "Gaskets", Text(), "For the datasheet, such as spiral wound."),
    Field("tube_joint", "Tube joint", Text(), "For the datasheet, such as expanded, 2 grooves."),
    Field("min_metal_temperature", "Min metal temperature", TEMPERATURE, "For the datasheet."),
    Field("code", "Design code", Text(), "For the datasheet, such as ASME VIII-1."),
    Field("tema_class", "TEMA class", Choice({c: c for c in "RCB"}),
          "C and B halve the usual corrosion allowance."),
    Field("orientation", "Orientation",
          Covered({o: o.title() for o in ("horizontal", "vertical")}, "As usual", _REFLUX),
          "It matters where a stream changes phase. Empty: horizontal, but for a thermosiphon."),
    Field("circulation", "Circulation",
          Covered({"forced": "Forced", "thermosiphon": "Thermosiphon"}, "Forced", _OTHER_FLOWS),
          "In a thermosiphon the cold stream boils up vertical tubes, driven by its own weight.",
          applies=boils),
    Field("kettle_diameter", "Kettle diameter, if set", Quantity(dim.SIZE, 0.1, 12),
          "Empty: a design chooses it.", applies=is_kettle),
    Field("liquid_level", "Liquid level", Quantity(dim.FRACTION, 0.01, 5),
          "Of the tubes' length, above their foot; at 100 %, level with the top tubesheet.",
          applies=is_thermosiphon),
    Field("inlet_pipe_heads", "Velocity heads, inlet pipe", Quantity(dim.NUMBER, 0, 1e4),
          "Lost from the column to the channel, with any valve.", applies=is_thermosiphon),
    Field("outlet_pipe_heads", "Velocity heads, outlet pipe", Quantity(dim.NUMBER, 0, 1e4),
          "Lost from the channel back into the column.", applies=is_thermosiphon),
)

CONNECTION = (
    Field("nozzle_diameter", "Nozzle bore", _NOZZLE,
          "Inside diameter, on one shell. Empty: a design chooses it from the catalog."),
    Field("outlet_nozzle_diameter", "Outlet nozzle bore", _NOZZLE,
          "Empty: as the inlet; where the stream changes phase, a design chooses it.",
          applies=changes_phase),
    Field("design_pressure", "Design pressure", PRESSURE,
          "Such as 10 barg or 150 psig. Empty: 10 % or 1.7 bar over the stream's."),
    Field("design_temperature", "Design temperature", TEMPERATURE,
          "Empty: 25 K over the stream at its hottest."),
    Field("corrosion_allowance", "Corrosion allowance", Quantity(dim.SIZE, 0, 0.05),
          "Empty: 1/8 in for carbon steel, and none for an alloy."),
)

CATALOG = section(
    "catalog",
    Field("tubes", "Tubes", ListOf(TubeSize(with_pitches=True)),
          "A wall is a length or a gauge, such as BWG 14. Own pitches replace the pitch ratios."),
    Field("tube_lengths", "Tube lengths", ListOf(_TUBE_LENGTH), "Usually 8, 10, 12, 16 or 20 ft."),
    Field("tube_passes", "Tube passes", ListOf(_PASSES), "1 or an even number."),
    Field("pitch_ratios", "Pitch ratios", ListOf(_PITCH_RATIO),
          "Tube pitch over outside diameter. TEMA asks for 1.25 or more."),
    Field("layouts", "Layouts", ListOf(Layout(LAYOUTS)),
          "30 and 60 are triangular; 45 and 90 are square, and can be cleaned outside."),
    Field("shell_diameters", "Shell diameters", ListOf(_SHELL), "Inside diameters."),
    Field("baffle_counts", "Baffle counts", ListOf(_BAFFLES), "Baffles in one shell."),
    Field("baffle_cuts", "Baffle cuts", ListOf(_CUT),
          "Of the shell's diameter. The method holds from 15 to 45 %.", detailed=True),
    Field("nozzle_diameters", "Nozzle bores", ListOf(_NOZZLE),
          "Inside diameters, for both sides. Of those that serve equally, the smallest is taken."),
    Field("shells_in_series", "Shells in series", ListOf(_SHELLS),
          "Several shells serve a temperature cross."),
    Field("shells_in_parallel", "Shells in parallel", ListOf(_SHELLS),
          "Both streams are split equally between them."),
    Field("tube_counts", "Tube counts", ListOf(Record({
              "shell_diameter": ("Shell", _SHELL),
              "outer_diameter": ("Tube", Quantity(dim.SIZE, 0.003, 0.2)),
              "pitch": ("Pitch", _PITCH),
              "layout": ("Layout", Layout(LAYOUTS)),
              "passes": ("Passes", _PASSES),
              "count": ("Count", _TUBES),
          }), may_be_empty=True),
          "A fabricator's counts, which replace the program's for the rows that they cover."),
)

_YES_OR_NO = Choice({True: "Yes", False: "No"})
SHELL_RULES = section(
    "catalog",
    Field("fewest_shells", "Fewest shells first", _YES_OR_NO,
          "Takes the fewest shells that give a design; least area alone prefers many small ones."),
    Field("series_as_needed", "Shells in series, as F needs", _YES_OR_NO,
          "Goes beyond the catalog's list, up to 20, where the temperatures cross far."),
)
READY_SIZES = {"inch": "Inch", "metric": "Metric"}
SIZES = Field("catalog.sizes", "Standard sizes", Choice(READY_SIZES, "As usual"),
              "The ready tubes, lengths and shells, for the lists that you do not give.")

GEOMETRY = section(
    "geometry",
    Field("tube_side", "In the tubes", Choice(_SIDES, unset="As under Construction"),
          "Needed only where the case allows either stream in the tubes.",
          applies=lambda entries, table: False),
    Field("tema_type", "TEMA type", Covered(TEMA_TYPES, "Assumed", _OTHER_SHELLS),
          "Needed only where the case leaves the type to the design.",
          applies=lambda entries, table: False),
    Field("shell_diameter", "Shell diameter", _SHELL, "Inside diameter.", required=True),
    Field("shells_in_series", "Shells in series", _SHELLS, "Empty: one."),
    Field("shells_in_parallel", "Shells in parallel", _SHELLS, "Empty: one."),
    Field("tube", "Tube", TubeSize(with_pitches=False),
          "Its outside diameter, and its bore or its wall: a length, or a gauge such as BWG 14.",
          required=True),
    Field("tube_length", "Tube length", _TUBE_LENGTH, "Such as 16 ft.", required=True),
    Field("tube_passes", "Tube passes", _PASSES, "1 or an even number.", required=True),
    Field("layout", "Layout", Layout(LAYOUTS), "The tube pattern.", required=True),
    Field("pitch_ratio", "Pitch ratio", _PITCH_RATIO, "Such as 1.25. Give this or the pitch."),
    Field("pitch", "Pitch", _PITCH, "Give this or the pitch ratio."),
    Field("tube_count", "Tube count", _TUBES, "In one shell; a U is two. Empty: calculated."),
    Field("plugged_tubes", "Plugged tubes", CountOrShare(200_000),
          "In one shell: a count, or a share such as 10 %. Taken as spread over the passes."),
    Field("baffle_count", "Baffles", _BAFFLES, "In one shell. Empty: from the spacing."),
    Field("baffle_spacing", "Baffle spacing", _SPACING, "The central one. Empty: calculated."),
    Field("shell_nozzle_diameter", "Shell nozzle bore", _NOZZLE,
          "Where the stream has no bore of its own. Empty: the usual one for the shell."),
    Field("tube_nozzle_diameter", "Tube nozzle bore", _NOZZLE,
          "Where the stream has no bore of its own. Empty: the usual one for the shell."),
) + section(
    "geometry",
    Field("hot_outlet_nozzle_diameter", "Condensate nozzle bore", _NOZZLE,
          "The hot stream's outlet. Empty: the usual one for the shell.", applies=condenses),
    Field("cold_outlet_nozzle_diameter", "Vapour nozzle bore", _NOZZLE,
          "The cold stream's outlet. Empty: the usual one for the shell.", applies=boils),
    Field("kettle_diameter", "Kettle diameter", Quantity(dim.SIZE, 0.1, 12),
          "The shell diameter is then the port's. Empty: that over 0.6.", applies=is_kettle),
    Field("baffle_cut", "Baffle cut", _CUT, "Of the shell's diameter. Empty: 25 %."),
    Field("inlet_spacing", "Inlet spacing", _SPACING, "Empty: calculated."),
    Field("outlet_spacing", "Outlet spacing", _SPACING, "Empty: calculated."),
    Field("tubesheet_thickness", "Tubesheet thickness", Quantity(dim.SIZE, 0, 1),
          "Of each. Empty: estimated for the design pressure."),
    Field("bundle_clearance", "Bundle clearance", Quantity(dim.SIZE, 0, 2),
          "Shell diameter less the outer tube limit. Empty: by rear head."),
    Field("baffle_thickness", "Baffle thickness", Quantity(dim.SIZE, 5e-4, 0.1),
          "Empty: TEMA's for the shell and the span."),
    Field("baffle_clearance", "Baffle clearance", Quantity(dim.SIZE, 1e-5, 0.05),
          "Shell to baffle, diametral. Empty: TEMA's."),
    Field("tube_hole_clearance", "Tube hole clearance", Quantity(dim.SIZE, 1e-5, 0.005),
          "Tube to baffle hole, diametral. Empty: TEMA's."),
    Field("sealing_strip_pairs", "Sealing strip pairs", Count(0, 100),
          "Empty: a pair for every six rows, where the bundle clearance is over 30 mm."),
    Field("lane_seals", "Seal rods in the pass lane", Count(0, 1000),
          "In the lane along the flow, from four passes on. Empty: enough to close it."),
    Field("impingement_plate", "Impingement plate", Choice({True: "Yes", False: "No"}, "As needed"),
          "Under the shell's inlet. Empty: there is one where the inlet's ρv² asks for it."),
    detailed=True,
)
# fmt: on

UNTICKED = section("catalog.unticked", *(Field(f.name, f.label, Unticked(), "") for f in CATALOG))
