"""How far a hole may move. Expected values follow by hand from the printed minima and the plate's size."""

import math

import pytest

import anchorsite
from tests.expected import expected_cases
from tests.site_records import BALUSTRADE, HANGER
from tests.situations import BARRIER, LEDGER, changed

LIGHT = HANGER | {"tension": 1}
"""M12 Reo 502 Xtrem, whose least edge distance is 40 mm and least spacing 50 (Table 1b)."""
PLATE = {
    **{key: value for key, value in LIGHT.items() if key != "tension"},
    "plate": {"width": 300, "length": 300, "thickness": 20},
    "positions": [[-120, 0], [60, 0]],
    "loads": [{"name": "Light", "N": 1}],
}


def tolerance(case):
    return anchorsite.check(case, site=True)["site"]["tolerance"]


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ({}, 50),
        ({"edge": 40}, 0),
        ({"edge": 67}, 25),
        ({"edge": 200, "side_edge": 55}, 15),
        ({"anchors": 3, "spacing": 70}, 20),
        ({"anchors": 3, "spacing": 300, "edge": 200}, 50),
        ({"anchors": 3, "spacing": 300, "edge": 200, "shear": 1}, 10),
        ({"anchors": 3, "spacing": 300, "shear": 1}, 50),
        ({"edge": 200, "shear": 1}, 50),
    ],
)
def test_a_lightly_loaded_row_moves_until_it_meets_a_limit(layout, expected):
    assert tolerance(LIGHT | layout) == expected


def test_an_anchor_stays_a_diameter_inside_the_plate():
    """The first is 30 mm from the rim, and an M12 needs 12."""
    assert tolerance(PLATE) == [15, 50]
    assert tolerance(BARRIER) == [15] * 4


def test_a_diagonal_move_is_as_long_as_a_straight_one():
    """These two are 70.7 mm apart on a diagonal. 20 mm along it leaves 50.7, where 20 each way would leave 42."""
    assert tolerance(PLATE | {"positions": [[0, 0], [50, 50]]}) == [20, 20]


def test_a_cleat_of_two_has_none_and_a_cleat_of_one_has_some():
    cleat = PLATE | {"column": {"shape": "box", "width": 200, "length": 10, "y": -140}}
    assert tolerance(cleat | {"positions": [[-60, 0], [60, 0]]}) == [0, 0]
    assert tolerance(cleat | {"positions": [[0, 0]]}) == [50]


def test_a_ledger_is_tried_with_its_top_edge_nearer():
    far_below = changed(LEDGER | {"edge": None}, permanent=0.5, imposed=0, heel=200)
    assert tolerance(far_below) == 50
    assert tolerance(changed(far_below, top_edge=62)) == 20


def test_a_ledger_is_tried_with_a_shorter_heel_and_a_wider_spacing():
    ledger = changed(LEDGER | {"edge": None, "spacing": 500}, heel=50)
    found = tolerance(ledger)
    assert 0 < found < 50
    assert anchorsite.check(changed(ledger, heel=50 - found))["verdict"] == "pass"
    assert anchorsite.check(ledger | {"spacing": 500 + found})["verdict"] == "pass"


def test_a_developed_bar_must_stay_developed():
    bar = {"product": "reo502-rebar", "size": "N16", "concrete_strength": 32, "member_thickness": 900, "tension": 5}
    bar |= {"edge": 60, "depth": anchorsite.check(bar | {"edge": 60})["development_length"]}
    found = tolerance(bar)
    assert anchorsite.check(bar | {"edge": 60 - found})["developed"]
    assert not anchorsite.check(bar | {"edge": 55 - found})["developed"]


def test_only_a_pass_has_a_site():
    assert "site" not in anchorsite.check(HANGER | {"tension": 500}, site=True)
    assert "site" not in anchorsite.check(HANGER | {"size": "M13"}, site=True)
    assert "site" not in anchorsite.check(HANGER)


def passing_plates():
    plates = [line["case"] for line in expected_cases("plate") if line["expected"]["verdict"] == "pass"]
    return [BALUSTRADE, *(case for case in plates if len(case["positions"]) <= 4)][:6]


@pytest.mark.parametrize("case", passing_plates())
def test_a_plate_passes_all_round_each_zone_and_not_all_round_the_next(case):
    def passes_all_round(index, distance):
        for eighth in range(8):
            positions = [list(point) for point in case["positions"]]
            positions[index][0] += round(distance * math.cos(eighth * math.pi / 4), 9)
            positions[index][1] += round(distance * math.sin(eighth * math.pi / 4), 9)
            if anchorsite.check(direct | {"positions": positions})["verdict"] != "pass":
                return False
        return True

    direct = case
    if "situation" in case:
        loads = [load | {"sustained": 0} for load in anchorsite.check(case)["derived"]["loads"]]
        direct = case | {"situation": None, "loads": loads}
    for index, found in enumerate(tolerance(case)):
        assert passes_all_round(index, found)
        assert found == 50 or not passes_all_round(index, found + 5)


def test_a_bar_with_no_depth_given_keeps_the_depth_that_is_drilled():
    bar = {"product": "reo502-rebar", "size": "N12", "concrete_strength": 32, "member_thickness": 1500}
    bar |= {"edge": 60, "tension": 40}
    drilled = anchorsite.check(bar, working=True)["fixing"]["depth"]
    assert anchorsite.check(bar | {"depth": drilled, "edge": 40})["verdict"] == "fail"
    assert tolerance(bar) == tolerance(bar | {"depth": drilled}) < 20


def test_the_card_allows_a_pair_only_the_move_whose_load_it_can_take():
    """Moved 20 mm inwards, one of a pair at 400 takes 400/380 of its load. The steel has 6% to spare."""
    pair = HANGER | {"depth": 240, "member_thickness": 400, "anchors": 2, "spacing": 400}
    steel = anchorsite.check(pair)["capacities"]["steel_tension"]
    site = anchorsite.check(pair | {"tension": steel / 1.065}, site=True)["site"]
    assert (site["tolerance"], site["card_tolerance"]) == (50, 20)
