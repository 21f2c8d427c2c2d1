"""Tables pasted from an assessment's PDF or from a spreadsheet. The values are made up."""

import pytest

from calculator.products.grids import grids_for
from calculator.products.pasted_rows import PasteError
from calculator.products.pasting import read_paste


def paste(text, key="range-1", kind="stud"):
    """The cells that hold a value, by the last two parts of their paths."""
    grid = next(grid for grid in grids_for(kind) if grid.key == key)
    return {" ".join(path.split("/")[-2:]): value for path, value in read_paste(text, grid).cells.items() if value}


@pytest.mark.parametrize(
    "text",
    [
        "Threaded rod M10 M12 M16\nτRk,ucr [N/mm²] 17 16 15\nτRk,cr [N/mm²] NPA 9,0 8,5",
        "Size M 10 M 12 M 16\r\nUncracked concrete 17 16 15\r\nCracked concrete – 1) 9 8.5¹⁾\r\n",
        "\tM10\tM12\tM16\nNon-cracked\t17\t16\t15\nCracked\t\t9\t8,5",
        "\ufeffTable C1\n\nSize;M10;M12;M16;;\nNon-cracked;17;16;15;;\nCracked;No performance assessed;9;8,5;;",
        'Size,M10,M12,M16\nNon-cracked,17,16,15\nCracked,n/a,9,"8,5"',
        "Size\tNon-cracked\tCracked\nM10\t17\t-\nM12\t16\t9\nM16\t15\t8.5",
        "M16 M12 M10\nCracked 8,5 9 -\nNon-cracked 15 16 17",
        "M10 M12 M14 M16\nNon-cracked 17 16 16 15\nCracked - 9 9 8.5",
        "M10 M12 M16\nBond resistance in uncracked concrete\nTemperature range I: τRk [N/mm²] 17 16 15\n"
        "Temperature range II: τRk [N/mm²] 12 12 11\nBond resistance in cracked concrete\n"
        "Temperature range I: τRk [N/mm²] - 9 8,5\nInstallation factor γinst [-] 1,2",
    ],
)
def test_the_same_bond_table_however_it_was_copied(text):
    non_cracked = {"M10 non_cracked": "17", "M12 non_cracked": "16", "M16 non_cracked": "15"}
    assert paste(text) == non_cracked | {"M12 cracked": "9", "M16 cracked": "8.5"}


def test_seismic_values_are_not_taken_for_static_ones():
    text = "M12 M16\nSeismic category C2\nCracked concrete 3,2 4,4\nτRk,eq,C1 [N/mm²] 7 7,5"
    assert paste(text) == {"M12 C2": "3.2", "M16 C2": "4.4", "M12 C1": "7", "M16 C1": "7.5"}


def test_installation_parameters_leave_out_the_rows_that_look_alike():
    text = """Threaded rod M12 M16
    Diameter of element d [mm] 12 16
    Nominal drill hole diameter d0 [mm] 14 18
    Diameter of clearance hole in the fixture df [mm] 15 19
    Effective embedment depth hef,min [mm] 70 80
    hef,max [mm] 240 320
    Minimum thickness of member hmin [mm] 100 116
    Maximum torque moment Tinst [Nm] 40 80
    Minimum spacing smin [mm] 60 75
    Minimum edge distance cmin [mm] 45 50"""
    m16 = {key[4:]: value for key, value in paste(text, "dimensions").items() if key.startswith("M16")}
    assert m16 == {
        **{"hole": "18", "least_depth": "80", "greatest_depth": "320"},
        **{"torque": "80", "least_spacing": "75", "least_edge": "50"},
    }


def test_a_steels_grade_is_not_taken_for_a_value():
    text = "M12 M16\nGrade 5.8 15 27\n8,8 24 44\n8.8 hot-dip galvanised 12 24\nA4-70 21 38\nA4-80 25 45"
    assert paste(text, "shear-C1") == {
        **{"5.8 M12": "15", "5.8 M16": "27", "8.8 M12": "24", "8.8 M16": "44"},
        **{"8.8 galvanised M12": "12", "8.8 galvanised M16": "24", "316 M12": "21", "316 M16": "38"},
    }


def test_bars_are_known_by_their_diameters():
    assert paste("Rebar Ø 12 Ø 14 Ø 16\nCracked 5 6 7", kind="bar") == {"N12 cracked": "5", "N16 cracked": "7"}


@pytest.mark.parametrize(
    ("key", "text", "cause"),
    [
        ("range-1", "Cracked 8 8 9 9 8.5 8.5 8 7.5", "No line names the sizes"),
        ("range-1", "M12 to M16\nCracked 9 8", "No line names the sizes"),
        ("range-1", "M12 M16 M20\nCracked 9 8", "has 2 values for 3 sizes"),
        ("range-1", "M12 M16\nCracked 9 8 7", "has 3 values for 2 sizes"),
        ("range-1", "M12\tM16\nCracked\t9\t8", "No line holds a row"),
        ("range-1", "Size,M12,M16\nCracked,9,5,8", "has values beyond the last size"),
        ("range-1", "M12 M16\nCracked 9 7,51)", "the value for M16 must be one plain number"),
        ("range-1", "M12 M16\nCracked 9 -8", "the value for M16 must be one plain number"),
        ("range-1", "M12 M16\nCracked 9 8\nCracked 7 6", "Lines 2 and 3 both give “Cracked”"),
        ("range-1", "M12 M12\nCracked 9 8", "names a size twice"),
        ("range-1", "M12 M16\n9 8", "No line holds a row"),
        ("range-1", "M12 M16\nCracked, design value 6 5", "No line holds a row"),
        ("range-1", "M12 M16\nCracked [psi] 1300 1200", "is in “psi”"),
        ("dimensions", "M12 M16\nMinimum spacing [cm] 6 7,5", "is in “cm”"),
        ("shear-C1", "M12 M16 M20\nGrade 8.8 24 44", "has 2 values for 3 sizes"),
        ("shear-C2", "M12 M16\nGrade 8.8 VRk,s,C1 [kN] 24 44", "No line holds a row"),
        ("shear-C1", "M12 M16\nGrade 8.8 NRk,s,C1 [kN] 67 125", "No line holds a row"),
        ("shear-C1", "M12 M16\nSteel failure in tension\nGrade 8.8 67 125", "No line holds a row"),
    ],
)
def test_what_could_be_misread_is_refused(key, text, cause):
    with pytest.raises(PasteError, match=cause):
        paste(text, key)
