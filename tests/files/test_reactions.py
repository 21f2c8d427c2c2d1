import json

import pytest

from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_files import read_reactions
from calculator.files.reaction_units import MissingUnitsError
from tests.files.samples import REACTIONS

LOADS = json.loads((REACTIONS / "loads.json").read_bytes())
SAP, SPACE_GASS = ((REACTIONS / name).read_text() for name in ("sap2000.csv", "space-gass.txt"))
UNITS_ROW = "Text,Text,Text,Text,N,N,N,N-mm,N-mm,N-mm\n"


def read(text):
    return read_reactions(text.encode())


@pytest.mark.parametrize("name", ["space-gass.txt", "etabs.xlsx", "sap2000.csv"])
def test_each_export_gives_the_loads_on_the_plate(name):
    loads = read_reactions((REACTIONS / name).read_bytes()).loads()
    assert {support: cases[:3] for support, cases in loads.by_support.items()} == LOADS
    assert loads.uplift("7")[:2] == ["0.9G+Wu, across", "1.2G+Wu along"]


def test_envelopes_are_checked_and_flagged():
    loads = read(SAP).loads()
    assert loads.envelopes == [case["name"] for case in loads.by_support["1"][3:]] == ["ENV Max", "ENV Min"]
    assert "not simultaneous" in loads.warnings[0]


def test_the_vertical_axis_can_be_changed():
    """Case 102 at node 1 is −14, −60, −3, −2.5, 0, 4."""
    load = read(SPACE_GASS).loads(up="z", supports=["1"], cases=["102"]).by_support["1"]
    assert load == [{"name": "0.9G+Wu, across", "N": 3, "Vx": 14, "Vy": 60, "Mx": 2.5, "My": 0, "T": -4}]


def test_units_are_never_assumed_and_never_overruled():
    bare = read(SAP.replace(UNITS_ROW, ""))
    assert (bare.force_unit, bare.moment_unit) == ("", "")
    with pytest.raises(MissingUnitsError):
        bare.loads(force_unit="N")
    assert bare.loads(force_unit="N", moment_unit="Nmm").by_support["7"][:3] == LOADS["7"]
    with pytest.raises(UnreadableFileError, match="states FX in N"):
        read(SAP).loads(force_unit="kN")


def test_imperial_units():
    """A kip is 4.4482 kN, and a kip-foot 1.3558 kNm."""
    table = "Joint,OutputCase,F1 (kip),F2 (kip),F3 (kip),M1 (kip-ft),M2 (kip-ft),M3 (kip-ft)\n1,W,0,0,-1,-1,0,0"
    loads = read(table).loads()
    assert [loads.by_support["1"][0][key] for key in ("N", "Mx")] == pytest.approx([4.4482, 1.3558], abs=1e-4)
    assert "must be factored" in loads.warnings[0]


def test_no_case_is_lost_to_a_shared_or_missing_name():
    renamed = SPACE_GASS.replace('"1.2G+Wu along"', '"1.35G"').replace('102,"0.9G+Wu, across"', "")
    assert read(renamed).cases == ["1.35G (101)", "102", "1.35G (103)"]
    assert read(SAP.replace("1.2G+Wu along", "1.35G")).cases[:3] == ["1.35G", "0.9G+Wu, across", "1.35G (2)"]


def test_a_table_of_something_else_is_not_read_as_reactions():
    other = SAP.replace("Joint Reactions", "Joint Loads").replace("\n7,", "\n8,")
    reactions = read(SAP + other)
    assert reactions.supports == ["1", "7"]
    assert "Joint Loads" in reactions.notes[0]


def test_what_is_missing_or_left_out_is_said():
    warnings = " ".join(read(SAP.replace("7,1.35G", "9,1.35G")).loads(cases=["1.35G", "ENV"]).warnings)
    assert "Support “7” has no reaction for “1.35G”" in warnings
    assert "left out: “0.9G+Wu, across”, “1.2G+Wu along”" in warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SAP.replace("-84000,3000000", "#REF!,3000000"), "row 10, FZ must be a number"),
        (SAP.replace("-84000,3000000", ",3000000"), "row 10, FZ is empty"),
        (SAP.replace("-84000,3000000", "-84,000,3000000"), "Row 10 has more values"),
        (SAP.replace("M3", "Other"), "no column for MZ"),
        (SAP + "7,W", "row 14, FX is empty"),
        (SPACE_GASS.replace("-84.00000", "*********"), "line 33, FY"),
        (SPACE_GASS[: SPACE_GASS.index("-84.00000")], "Line 33 must be"),
        (SPACE_GASS.replace("REACTIONS", "MEMBER FORCES"), "no REACTIONS"),
        ("mark,size\nA,16", "No reactions"),
    ],
    ids=range(9),
)
def test_one_bad_row_refuses_the_file(text, message):
    with pytest.raises(UnreadableFileError, match=message):
        read(text)
