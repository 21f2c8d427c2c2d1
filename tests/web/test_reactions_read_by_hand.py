"""What the user says in the preview: the columns, the sign, and how each plate lies."""

import pytest

from tests.files.samples import workbook_of
from tests.files.test_misread_reactions import MORE
from tests.plate_pages import LOADS, Tab
from tests.web.test_reactions_import import CHECK, SAVE, TAKE, loads_in, start

pytestmark = pytest.mark.slow

__all__ = ["start"]

READ = "Preview the reactions"
OWN = b'Pad footings\nPad,Combo,Axial (kN),Hx (kN),Hy (kN),Bx,By\n7,"0.9G+Wu, across",-84,21,2,-3,7.5\n'
COLUMNS = dict(
    zip((f"column_{index}" for index in range(7)), ["support", "case", "FZ", "FX", "FY", "MX", "MY"], strict=True)
)


def test_rfem_is_asked_only_for_its_axis(start):
    tab = start().upload("rstab.csv", (MORE / "rstab-z-down.csv").read_bytes())
    assert "Choose the vertical axis" in tab.press(CHECK).text
    assert "Forces on the support in kN and kNm, with Z down" in tab.press(CHECK, up="-z").text
    assert loads_in(tab.press(TAKE))[4] == LOADS["7"][1] | {"name": "Support 7: CO2"}


def test_any_table_is_read_once_its_columns_units_axis_and_sign_are_given(start):
    tab = start().upload("own.csv", OWN)
    assert (tab.value("header"), tab.value("column_1")) == ("2", "case")
    assert "No column is chosen for MZ" in tab.press(READ, **COLUMNS, reversed_2="on").text
    assert "cannot both be" in Tab(tab.client, tab.address).press(READ, column_2="FX", column_3="FX").text
    tab.press(READ, zeros="on").press(CHECK, up="z")
    assert "Choose the sign" in tab.text
    assert "Choose the unit" in tab.text
    again = Tab(tab.client, f"{tab.address}columns/")
    assert (again.value("column_2"), again.value("reversed_2"), again.value("zeros")) == ("FZ", "on", "on")
    tab.press(CHECK, acting_on="support", moment_unit="kNm")
    assert "The columns were chosen by hand" in tab.text
    assert loads_in(tab.press(TAKE)) == [LOADS["7"][1] | {"name": "Support 7: 0.9G+Wu, across"}]


def test_other_columns_undo_the_confirmation(start):
    tab = start().upload("own.csv", OWN).press(READ, **COLUMNS, zeros="on")
    preview = tab.address
    tab.press(CHECK, up="z", acting_on="support", moment_unit="kNm")
    Tab(tab.client, f"{preview}columns/").press(READ, reversed_2="on")
    assert "Confirm the units" in Tab(tab.client, tab.address).text


def test_another_sheet_or_row_shows_its_columns_before_it_is_read(start):
    def second_sheet(sheet):
        other = sheet.parent.create_sheet("Pads")
        for row in (["Issued"], ["Pad", "Combo", "Uplift kN"], [1, "W", 5]):
            other.append(row)

    tab = start().upload("own.xlsx", workbook_of(["Job", "Rev", "Pages"], [12, "B", 3], prepare=second_sheet))
    tab.press(READ, sheet="1", column_2="FX", zeros="on")
    assert (tab.value("header"), tab.value("column_2"), "Uplift kN" in tab.text) == ("2", "", True)
    assert "Row 9 is empty" in tab.press(READ, header="9").text
    assert "sheets were not used" in tab.press(READ, header="2", column_2="FZ", zeros="on").text


def test_one_support_is_turned_and_its_entry_says_so(start, project):
    tab = start().upload("space-gass.txt")
    assert "no support “8” to turn" in tab.press(CHECK, turn_supports_0="8", turn_angle_0="90").text
    assert "The angle must be a number" in tab.press(CHECK, turn_supports_0="7", turn_angle_0="east").text
    assert "cannot face along Y" in tab.press(CHECK, turn_angle_0="", turn_face_0="+y").text
    tab.press(CHECK, turn_face_0="", turn_angle_0="90°")
    assert "The plate is turned 90° anticlockwise in plan at “7”" in tab.text
    tab.press(SAVE)
    plain, turned = (project.entries.get(mark=mark).current for mark in ("BP1-1", "BP1-7"))
    assert plain.case["loads"] == LOADS["1"]
    assert turned.case["loads"][1] == LOADS["7"][1] | {"Vx": 2, "Vy": -21, "Mx": 7.5, "My": 3}
    assert "for a plate turned 90° anticlockwise in plan" in str(turned.report["inputs"])


def test_a_turn_that_a_revision_forgets_is_pointed_out_and_not_ticked(start):
    start().upload("space-gass.txt").press(CHECK, turn_supports_0="7", turn_angle_0="90").press(SAVE)
    tab = start().upload("space-gass.txt").press(CHECK).press(SAVE, update="on")
    assert "read for a plate turned 90° anticlockwise in plan, and these are not" in tab.text
    assert tab.value("entries") == ""
