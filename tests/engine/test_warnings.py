"""A pass that rests on something unchecked says so."""

import pytest

import anchorsite
from tests.records import PLATE

ROW = {
    "product": "reo502-xtrem",
    "size": "M16",
    "concrete_strength": 32,
    "cracked": True,
    "member_thickness": 250,
    "tension": 10,
}
BAR = {"product": "reo502-rebar", "size": "N16", "concrete_strength": 32, "member_thickness": 900}


def codes(case, **changes):
    result = anchorsite.check(case, **changes)
    assert all(warning["text"] in result["cautions"] for warning in result["warnings"])
    return [warning["code"] for warning in result["warnings"]]


def named(name):
    return PLATE | {"loads": [{"name": name, "N": 10}]}


@pytest.mark.parametrize(
    "name",
    [
        *("G+Eu+0.3Q earthquake", "Eu", "EQX", "Seismic", "G+E", "1.0G+1.0Ex+0.3Ey", "EQ-Y", "eq_x", "EQ1", "G + Es"),
        *("G+ψEQ", "G+Eux", "RSX Max", "SpecY", "Response spectrum", "Quake X", "SeisX", "EQXP", "GplusEu", "G-E"),
        *("Support 7: G+Eu", "Wind E + Eu", "ＥＱＸ"),
    ],
)
def test_a_load_named_for_an_earthquake_is_warned_of(name):
    result = anchorsite.check(named(name))
    assert result["verdict"] == "pass"
    assert "this check is not for earthquake" in result["cautions"][0]
    assert codes(named(name)) == ["earthquake"]


@pytest.mark.parametrize(
    "name",
    [
        *("1.2G+1.5Q", "0.9G+Wu", "Wind E", "Wind NE", "Wu E-W", "Equipment", "Erection", "ENV 1", "Dead", "Live"),
        *("Earth pressure", "Support E4: 1.35G", "Grid E", "EN 1990 6.10", "Sequence 2", "Reqd", "Crane, east"),
    ],
)
def test_other_names_are_not(name):
    assert codes(named(name)) == []


def test_a_mark_that_names_an_earthquake_is_warned_of_on_static_data_only():
    assert codes(ROW, mark="Seismic brace") == codes(PLATE, mark="EQ1") == ["earthquake"]
    assert codes(ROW, mark="E1") == codes(ROW, mark="Seismic brace", product="reo502-sa") == []


@pytest.mark.parametrize("anchors", [None, 1])
def test_a_spacing_with_one_anchor_is_warned_of(anchors):
    assert codes(ROW, spacing=80, anchors=anchors) == ["spacing"]
    assert "spacing of 80 mm was not used" in anchorsite.check(ROW, spacing=80, anchors=anchors)["cautions"][0]


def test_a_row_and_a_lone_anchor_have_no_warning():
    assert codes(ROW, spacing=80, anchors=2) == codes(ROW) == codes(ROW, spacing=0) == []


@pytest.mark.parametrize(
    ("case", "unused"),
    [
        (ROW | {"finish": "galvanised", "fixture_thickness": 10, "edge": 100, "shear_angle": 90}, []),
        (ROW | {"spacing": 80}, ["spacing"]),
        (ROW | {"shear_angle": 90}, ["shear_angle"]),
        (ROW | {"steel": "316", "finish": "galvanised"}, ["finish"]),
        (ROW | {"product": "reo502-sa", "cracked": False}, ["cracked"]),
        (BAR | {"fixture_thickness": 10, "edge": 200, "shear_angle": "up"}, ["fixture_thickness", "shear_angle"]),
        (PLATE | {"steel": "316", "finish": "zinc"}, ["finish"]),
        (PLATE | {"product": "reo502-plus-rebar", "size": "N20"}, []),
    ],
)
def test_each_value_that_was_not_used_is_named(case, unused):
    assert list(anchorsite.check(case, working=True)["unused"]) == unused


@pytest.mark.parametrize("case", [ROW | {"steel": "316"}, ROW | {"steel": "316", "finish": "zinc"}, BAR])
def test_only_carbon_steel_studs_have_a_finish(case):
    (finish,) = (row for row in anchorsite.check(case, working=True)["inputs"] if row["name"] == "finish")
    assert finish["text"] == "None"


@pytest.mark.parametrize("blank", [{"loads": None}, {"standoff": ""}, {"edges": None, "positions": " "}])
def test_a_blank_key_of_a_plate_leaves_a_row_a_row(blank):
    assert anchorsite.check(ROW, **blank) == anchorsite.check(ROW)


def test_a_plate_stored_with_nothing_filled_in_is_still_a_plate():
    stored = {name: value for name, value in ROW.items() if name != "tension"} | {"plate": None}
    assert [problem["field"] for problem in anchorsite.check(stored)["problems"]] == ["plate", "positions", "loads"]


def test_the_drawing_note_allows_no_other_spacing():
    """Table 1b gives M16 a least spacing of 70 mm."""
    note = " ".join(anchorsite.check(ROW, anchors=4, spacing=400, working=True)["drawing_note"])
    assert "4 anchors in a row at 400 mm centres, as designed: refer any wider or closer spacing" in note
    assert "least is 70 mm" in note
    assert "at least 400" not in note


def test_a_plates_note_gives_an_edge_as_exact_where_shear_acts_on_it():
    def note(**load):
        case = PLATE | {"edges": {"left": 300}, "loads": [{"name": "Wind", **load}]}
        return " ".join(anchorsite.check(case, working=True)["drawing_note"])

    assert "at least 300 mm to the left" in note(N=10)
    assert "centre 300 mm to the left, with no other edge near: refer any other distance" in note(Vx=-5)


@pytest.mark.parametrize("cracked", [True, False])
def test_a_plates_note_has_the_condition_that_stands_in_for_splitting(cracked):
    note = " ".join(anchorsite.check(PLATE, cracked=cracked, working=True)["drawing_note"])
    assert ("Reinforcement must carry the splitting forces" in note) is cracked
    assert "no more than standard clearance" in note
