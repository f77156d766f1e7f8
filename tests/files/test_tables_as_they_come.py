import json
import zipfile

import pytest
from openpyxl import Workbook

from hxdesk.cli.main import main
from hxdesk.files.catalog_table import read_catalog
from hxdesk.files.choices import Choices
from hxdesk.files.stream_headings import balance_vocabulary, service_vocabulary
from hxdesk.files.stream_table import read_stream_table
from hxdesk.model.case import Mode
from hxdesk.modes.examination import examine
from support import faults

TOP = ["Tag", "Hot fluid", "Hot flow [kg/s]", "Hot inlet [°C]", "Hot outlet [°C]", "Cold fluid"]
TOP += ["Cold inlet [°C]", "Cold outlet [°C]", "Hot allowed dP [kPa]", "Cold allowed dP [kPa]"]
ROW = ["E-1", "water", 14, 85, 55, "water", 28, 40, 70, 70]
DUTY = pytest.approx(14 * 4.19e3 * 30, rel=1e-3)  # water's mean heat capacity, from steam tables


@pytest.fixture
def sheet(tmp_path):
    def write(*rows, ending="csv", merges=(), encoding="utf-8"):
        path = tmp_path / f"t.{ending}"
        if ending == "csv":
            lines = (",".join(f'"{cell}"' for cell in row) for row in rows)
            path.write_text("\n".join(lines), encoding)
            return path
        book = Workbook()
        for row in rows:
            book.active.append([None if cell == "" else cell for cell in row])
        for cells in merges:
            book.active.merge_cells(cells)
        book.save(path)
        return path

    return write


def sound(path, **choices):
    (item,) = read_stream_table(path, choices=Choices(**choices)).items
    assert item.problems == ()
    return item.entries


def duty(entries):
    return examine(entries, Mode.DESIGN).service().balance.duty


def ignored(path):
    return {fault.field: str(fault.message) for fault in read_stream_table(path).ignored}


@pytest.mark.parametrize(
    ("text", "key", "unit"),
    [
        ("Hot Inlet Temp (°C)", "hot.inlet_temperature", "°C"),
        ("Temp. out, cold side, deg F", "cold.outlet_temperature", "deg F"),
        ("T_hot_in_C", "hot.inlet_temperature", "C"),
        ("Tc,out [K]", "cold.outlet_temperature", "K"),
        ("HotInletTemp", "hot.inlet_temperature", ""),
        ("Hot temperature (in)", "hot.inlet_temperature", ""),
        ("Hot temp in °C", "hot.inlet_temperature", "°C"),
        ("Hot outlet temperature in °C", "hot.outlet_temperature", "°C"),
        ("Hot stream, inlet temperature (°C)", "hot.inlet_temperature", "°C"),
        ("Hot fluid\nmass flow rate\nt/h", "hot.mass_flow", "t/h"),
        ("cold_flow_kg_h", "cold.mass_flow", "kg/h"),
        ("Flowrate (cold) / m3/h", "cold.mass_flow", "m3/h"),
        ("Max. ΔP hot (bar)", "hot.allowed_pressure_drop", "bar"),
        ("Allowable pressure loss - tubeside, psi", "tube.allowed_pressure_drop", "psi"),
        ("Shell-side fouling factor (m2K/W)", "shell.fouling", "m2K/W"),
        ("Shell design pressure barg", "construction.shell.design_pressure", "barg"),
        ("Cold operating pressure kPa(g)", "cold.inlet_pressure", "kPa(g)"),
        ("Hot op. press. (barg)", "hot.inlet_pressure", "barg"),
        ("Cp hot (kJ/kg·K)", "hot.heat_capacity", "kJ/kg·K"),
        ("Hot side thermal cond. W/(m K)", "hot.conductivity", "W/(m K)"),
        ("Cold mol. wt.", "cold.molar_mass", ""),
        ("Heat load MW", "duty", "MW"),
        ("Equipment No.", "project.item_number", ""),
        ("Hot sp. gr.", "hot.density", "SG"),
        ("Cold API gravity", "cold.density", "API"),
        ("Shell Vapor Fraction In", "shell.inlet_vapour_fraction", ""),
        ("Hot liquid viscosity, cP", "hot.liquid.viscosity", "cP"),
        ("Hot inlet pressure（kPa（a））", "hot.inlet_pressure", "kPa(a)"),
        ("Tube in [°C]", "tube.inlet_temperature", "°C"),
        ("Overdesign %", "limits.excess_area", "%"),
    ],
)
def test_usual_wordings(text, key, unit):
    meaning = service_vocabulary().meaning(text)
    assert (meaning.heading.key, meaning.unit, meaning.fault) == (key, unit, "")


@pytest.mark.parametrize(
    "text",
    [
        *("Hot outlet pressure [kPa]", "Hot temp in/out [°C]", "Hot max temperature [°C]"),
        *("Inlet temp (C)", "Hot dT [K]", "Hot std liquid flow [m3/h]", "Hot side, pH"),
        *("Shell velocity [m/s]", "Hot inlet\nenthalpy [kJ/kg]", "Hot calculated dP [kPa]"),
    ],
)
def test_what_only_looks_alike_is_not_placed(text):
    assert service_vocabulary().meaning(text) is None


@pytest.mark.parametrize("vocabulary", [service_vocabulary(), balance_vocabulary()])
def test_no_two_fields_share_a_label(vocabulary):
    for key, heading in vocabulary.headings.items():
        assert vocabulary.meaning(heading.names[0]).heading.key == key


def test_usual_headings_give_the_duty(sheet):
    top = ["Item", "Hot Fluid", "Hot Flow Rate (kg/s)", "Hot Inlet Temp (°C)", "Hot Out Temp (°C)"]
    top += ["Cold Medium", "Cold T in (°C)", "Cold T out (°C)", "Hot dP (kPa)", "Cold dP max (kPa)"]
    path = sheet(top, ROW)
    assert duty(sound(path)) == DUTY
    assert [str(note) for note in read_stream_table(path).notes] == [
        'I1: "Hot dP (kPa)" is taken as Hot allowed pressure drop'
    ]


@pytest.mark.parametrize("label", ["Side draw 2", "Kerosene"])
def test_a_fluid_with_all_its_properties_is_a_name(sheet, label):
    typed = ["Hot density [kg/m3]", "Hot cp [kJ/kgK]", "Hot viscosity [cP]", "Hot k [W/mK]"]
    row = ["E-1", label, "15000 kg/h", 140, 50, *ROW[5:], 765, 2.37, 0.56, 0.104]
    service = examine(sound(sheet([*TOP, *typed], row)), Mode.DESIGN).service()
    assert service.balance.duty == pytest.approx(15000 / 3600 * 2370 * 90)
    assert service.case.hot.name == label


@pytest.mark.parametrize(
    ("first", "second", "in_tubes"), [("Shell", "Tube", "cold"), ("Tube", "Shell", "hot")]
)
def test_shell_and_tube_columns(sheet, first, second, in_tubes):
    top = [text.replace("Hot", f"{first} side").replace("Cold", f"{second} side") for text in TOP]
    expected = sound(sheet(TOP, ROW)) | {"tube_side": in_tubes}
    assert sound(sheet(top, ROW)) == expected


def test_tube_conductivity_is_the_stream_s_only_beside_its_like(sheet):
    wall = sound(sheet([*TOP, "Tube conductivity [W/mK]"], [*ROW, 16]))
    assert wall["construction.tube_conductivity"] == "16 W/mK"
    top = [text.replace("Hot", "Shell").replace("Cold", "Tube") for text in TOP]
    top += ["Tube viscosity [cP]", "Tube conductivity [W/mK]"]
    assert sound(sheet(top, [*ROW, 0.7, 0.6]))["cold.conductivity"] == "0.6 W/mK"


def test_a_side_is_never_guessed(sheet):
    path = sheet([*TOP, "Shell fouling [m2K/W]"], [*ROW, 0.0002])
    assert "which side is hot" in str(read_stream_table(path).items[0].problems[0])
    assert sound(path, fills={"": {"tube_side": "cold"}})["hot.fouling"] == "0.0002 m2K/W"


def test_the_command_names_what_it_cannot_place_and_can_be_told(sheet, capsys):
    path = sheet([*TOP[:2], "Débit (t/h)", *TOP[3:8]], [*ROW[:2], 50.4, *ROW[3:8]])
    assert main(["batch", str(path)]) == 2
    errors = capsys.readouterr().err
    assert all(word in errors for word in ('C1: "Débit (t/h)" is not', "--column", "--fill"))
    told = ["--column", "débit=hot.flow", "--fill", "Hot allowed dP=0.7 bar"]
    told += ["--fill", "E-1:cold.allowed_pressure_drop=50 kPa"]
    assert main(["batch", str(path), *told, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)["services"]["E-1"]
    assert result["performance"]["duty_W"] == DUTY
    assert result["streams"]["cold"]["allowed_pressure_drop_Pa"] == 50e3


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"columns": {"Colour": "duty"}}, 'has no column "Colour"'),
        ({"columns": {"C": "Hot flux"}}, "is no known meaning"),
        ({"columns": {"C": "Hot flow [kPa]"}}, "not a unit of mass flow"),
        ({"fills": {"E-2": {"duty": "1 MW"}}}, 'has no service "E-2"'),
        ({"fills": {"": {"duty": "1"}}}, "has no unit"),
        ({"tab": "Streams"}, 'has no tab "Streams"'),
    ],
)
def test_a_wrong_choice_is_refused(sheet, choices, cause):
    assert cause in str(faults(read_stream_table, sheet(TOP, ROW), None, 1, Choices(**choices)))


def test_a_table_with_no_known_heading_can_be_placed_by_letters(sheet):
    path = sheet(["Kühler"], [f"Spalte {letter}" for letter in "klmnopqrst"], ROW)
    assert sound(path, columns=dict(zip("ABCDEFGHIJ", TOP, strict=True))) == sound(sheet(TOP, ROW))


GROUPED = [
    ["Tag", "Hot side", "", "", "", "Cold side", "", "", "Allowed ΔP", ""],
    ["", "Fluid", "Flow", "Temperature", "", "Fluid", "Temperature", "", "", ""],
    ["", "", "", "In", "Out", "", "In", "Out", "Hot", "Cold"],
    ["", "", "kg/s", "°C", "°C", "-", "°C", "°C", "kPa", "kPa"],
    ROW,
]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([[*TOP, "Cold flow [kg/s]", "Hot name"], [*ROW, "-", "n/a"]], {"ending": "xlsx"}),
        ([[text.replace(" [", "\n").strip("]") for text in TOP], ROW], {"ending": "xlsx"}),
        (GROUPED, {}),
        (GROUPED, {"ending": "xlsx", "merges": ["A1:A3", "B1:E1", "F1:H1", "D2:E2", "I1:J2"]}),
        (list(zip(TOP, ROW, strict=True)), {}),
        (list(zip(*GROUPED, strict=True)), {"ending": "xlsx"}),
        ([TOP, TOP, ROW, ["Flows are at the end of the run"]], {}),
        ([TOP, *[[]] * 4998, ROW], {"ending": "xlsx"}),
    ],
    ids=["dash", "two-lines", "groups", "merged", "turned", "turned-groups", "repeat", "row-5000"],
)
def test_as_the_clean_table(sheet, rows, options):
    assert sound(sheet(*rows, **options)) == sound(sheet(TOP, ROW))


def test_a_group_heading_in_the_middle_of_its_columns_is_not_spread(sheet):
    groups = ["", "Hot", "", "", "Cold", ""]
    path = sheet(groups, ["Flow [kg/s]", "In [°C]", "Out [°C]"] * 2, [14, 85, 55, 35, 28, 40])
    assert "hot.mass_flow" not in read_stream_table(path).items[0].entries
    assert {"A2", "D2"} <= ignored(path).keys()


def test_a_long_tab_of_something_else_does_not_matter(sheet, tmp_path):
    book = Workbook()
    for number in range(2500):
        book.active.append([number])
    book.create_sheet("Streams").append(TOP)
    book["Streams"].append(ROW)
    book.save(tmp_path / "two.xlsx")
    assert sound(tmp_path / "two.xlsx") == sound(sheet(TOP, ROW))


def test_thousands_among_decimal_points(sheet):
    top = [*TOP, "Hot inlet pressure [kPa]", "Hot cp [J/kgK]"]
    for pressure in ("1,101.325", 501.5):
        path = sheet(top, [*ROW, pressure, "4,190"])
        assert sound(path)["hot.heat_capacity"] == "4190 J/kgK"
        assert '"4,190" as 4190' in str(read_stream_table(path).notes[0])
    path = sheet(top, [*ROW, 500, "4,190"])
    assert "could be 4.190 or 4190" in str(read_stream_table(path).items[0].problems[0])
    assert sound(path, decimal_mark=".")["hot.heat_capacity"] == "4190 J/kgK"


@pytest.mark.parametrize(("cell", "cause"), [("85/55", "two numbers"), ("TBD", "a number")])
def test_a_cell_that_is_not_one_number(sheet, cell, cause):
    (fault,) = read_stream_table(sheet(TOP, [*ROW[:3], cell, *ROW[4:]])).items[0].problems
    assert (fault.field, cause in str(fault.message)) == ("D2 (Hot inlet)", True)


def test_whatever_is_left_out_is_named(sheet):
    second = [text.replace("kg/s", "t/h") for text in TOP]
    top = [*TOP, "Hot volume flow [m3/h]", "", "Load [%]"]
    rows = [ROW, top, [*ROW, 52, "spare", 80], [""] * 11 + ["x"], second, ["E-2", *ROW[1:]]]
    path = sheet(*rows, ending="xlsx")
    assert sound(path)["hot.mass_flow"] == "14 kg/s"
    assert ignored(path).keys() == {"row 1", "K2", "L2", "M2", "row 4", "row 5"}


def test_korean_names(sheet):
    path = sheet([*TOP, "Hot name"], [*ROW, "원유 냉각기"], encoding="cp949")
    assert (sound(path)["hot.name"], duty(sound(path))) == ("원유 냉각기", DUTY)


def test_a_gauge_with_an_unbreakable_space(sheet):
    path = sheet(["Tube OD (in)", "Wall thickness [mm]"], ["3/4", "BWG\u00a016"])
    assert read_catalog(path)["catalog.tubes"] == [{"outer_diameter": "0.75 in", "wall": "BWG 16"}]


def test_an_opendocument_file_is_called_by_its_name(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as archive:
        archive.writestr("content.xml", "<office:document-content/>")
    assert "OpenDocument" in str(faults(read_stream_table, tmp_path / "t.ods"))


def test_only_a_slip_in_a_heading_gets_a_suggestion(sheet):
    found = ignored(sheet([*TOP, "Hot foulling [m2K/W]", "Tube passes"], [*ROW, 0.0002, 2]))
    assert found["K1"].endswith('did you mean "Hot fouling"?')
    assert "did you mean" not in found["L1"]


def test_full_width_signs_and_a_code_fence(sheet):
    top, row = (
        [*TOP, "In the tubes", "Hot name"],
        [*ROW[:2], "１４．０", *ROW[3:], "Ｃｏｌｄ.", "油（Ａ）"],
    )
    own = {"tube_side": "cold", "hot.name": "油（Ａ）"}
    assert sound(sheet(["```csv"], top, row, ["```"])) == sound(sheet(TOP, ROW)) | own


def test_a_power_of_ten_does_not_hide_the_decimal_comma(sheet):
    top = [*TOP, "Hot fouling [m2K/W]", "Cold fouling [m2K/W]", "Hot inlet pressure [kPa]"]
    entries = sound(sheet(top, [*ROW, "8.8e-05", "0,0002", "401,325"]))
    assert (entries["hot.fouling"], entries["hot.inlet_pressure"]) == (
        "8.8e-05 m2K/W",
        "401.325 kPa",
    )


def test_a_value_in_words_at_the_end_of_the_longest_list_is_no_remark(sheet):
    rows = [["Shell ID", "Passes", "Layouts", "Baffles"], ["12 in", 2, 30, 8], ["13 1/4 in"]]
    catalog = read_catalog(sheet(*rows, ["Ask the shop first"]))
    assert catalog["catalog.shell_diameters"] == ["12 in", "13.25 in"]
    assert "about 15 in" in str(faults(read_catalog, sheet(*rows, ["about 15 in"])))


def test_a_list_mixes_steam_with_streams_of_one_phase(sheet):
    top = ["Shell fluid", "Shell pressure [bar]", "Shell vapor fraction in", "Shell quality out"]
    top += ["Tube fluid", "Tube flow [kg/s]", "Tube in [°C]", "Tube out [°C]"]
    top += ["Tube vapor fraction in", "Tube vapor fraction out", "Tube allowed dP [kPa]"]
    entries = sound(sheet(top, ["steam", 5, 0.9, 0, "water", 14, 55, 85, 0, 0, 70]))
    balance = examine(entries, Mode.DESIGN).service().balance
    assert (balance.cold.phase, entries["tube_side"]) == ("liquid", "cold")
    assert balance.hot.mass_flow * 0.9 * 2108e3 == DUTY  # the latent heat at 5 bar


def test_steam_that_the_table_calls_dry_does_not_condense(sheet):
    top = [*TOP, "Hot inlet pressure [bar]", "Hot inlet quality", "Hot outlet quality"]
    dry = sound(sheet(top, ["E-1", "steam", 1, 300, 200, *ROW[5:], 5, 1, 1]))
    assert duty(dry) == pytest.approx(3064.6e3 - 2855.8e3, rel=1e-3)  # from steam tables
    wet = sheet(top, ["E-1", "steam", 1, 300, 100, *ROW[5:], 5, 1, 1])
    assert "condenses" in str(read_stream_table(wet).items[0].problems[0])


def test_the_properties_of_its_only_phase_are_a_stream_s_own(sheet):
    typed = ["density [kg/m3]", "cp [kJ/kgK]", "viscosity [cP]", "conductivity [W/mK]"]
    top = [*TOP, *(f"Hot liquid {text}" for text in typed)]
    entries = sound(sheet(top, ["E-1", "Side draw", *ROW[2:], 765, 2.37, 0.56, 0.104]))
    assert duty(entries) == pytest.approx(14 * 2370 * 30)
    assert "K2 (Hot liquid density)" in ignored(sheet(top, [*ROW, 765]))
