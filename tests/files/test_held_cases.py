from pathlib import Path

import pytest

from hxdesk.errors import InputError
from hxdesk.files.case_file import read_entries
from hxdesk.files.plant_file import load_plant, read_plant_entries, write_plant
from hxdesk.model.entries import in_current_format
from support import path_of, saved_case

SOURCE = "# Unit 7\nformat = 2\nservices = []\n\n[max_distinct]\nbundles = 2 # the store is full\n"


@pytest.mark.parametrize("name", ["article-01", "column-overhead", "four-seasons-cooler"])
def test_a_held_case_comes_back_whole_beside_a_case_file(tmp_path, name):
    case = read_entries(path_of(name))[0] | {"title": 'A "B"\n[[services]]', "objective": "area"}
    case |= {"cold.composition": {"CO2": 1}, "no such key": 1}
    services = [{"tag": "A", "case": case}, {"tag": "B", "case": str(saved_case(tmp_path))}]
    plant, source = {"format": 2, "services": services, "max_distinct": {"bundles": 2}}, SOURCE
    for _ in range(2):
        write_plant(tmp_path / "p.toml", plant, source)
        plant, source = read_plant_entries(tmp_path / "p.toml")
        assert plant["services"] == [{"tag": "A", "case": in_current_format(case)}, services[1]]
        assert ("# Unit 7" in source, "# the store is full" in source) == (True, True)
    write_plant(tmp_path / "p.toml", plant | {"services": services[1:]}, source)
    assert list(load_plant(read_plant_entries(tmp_path / "p.toml")[0]).services) == ["B"]


def test_a_default_does_not_stand_in_for_a_cell_that_was_not_read(tmp_path):
    case = read_entries(path_of("water-heater"))[0]
    service = {"tag": "A", "case": case, "unread": {"limits.excess_area": "D7 says TBD"}}
    write_plant(tmp_path / "p.toml", {"format": 2, "services": [service]}, "")
    with pytest.raises(InputError, match="A: D7 says TBD"):
        load_plant(read_plant_entries(tmp_path / "p.toml")[0])


def test_a_saved_list_opens_whole():
    plant = load_plant(
        read_plant_entries(Path(__file__).parents[1] / "saved/list-format-2.toml")[0]
    )
    duties = {each.name: each.balance.duty for each in plant.services["E-701"].every_case}
    assert plant.title == "Unit 7"
    assert duties == pytest.approx({"Design": 10 * 2100 * 40, "Turndown": 6 * 2100 * 40})
