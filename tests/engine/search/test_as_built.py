"""One location as it was built. Each result is set against the same layout, written out by hand as a case."""

import random

import pytest

import anchorsite
from calculator import engine
from calculator.engine import Differences
from calculator.engine.row.load_sharing import load_factor
from calculator.sheet.drawing.as_built import as_built_plan
from catalogue.fixture_files import read_catalogue
from tests.site_records import BALUSTRADE, HANGER
from tests.situations import EACH, LEDGER, PLANT, changed

CATALOGUE = read_catalogue()
ROW = HANGER | {"anchors": 4, "spacing": 200, "edge": 150, "tension": 3, "shear": 1}


def built(case, **differences):
    designed = engine.check(engine.read_case(case), CATALOGUE)
    assert designed.verdict == "pass"
    return engine.check_as_built(designed, Differences(**differences), CATALOGUE)


def peak(case):
    return anchorsite.check(case)["peak_utilisation"]


@pytest.mark.parametrize(
    ("differences", "by_hand"),
    [
        ({"moves": {1: (-30, 10)}}, {"positions": [[-90, -50], [60, -60], [-60, 60], [60, 60]]}),
        ({"left_out": frozenset({3})}, {"positions": [[-60, -60], [60, -60], [60, 60]]}),
        ({"depth": 90}, {"depth": 90}),
        ({"edges": {"left": 70}}, {"edges": {"bottom": 150, "left": 130}}),
        (
            {"moves": {2: (0, -20)}, "edges": {"bottom": 60}},
            {"positions": [[-60, -60], [60, -80], [-60, 60], [60, 60]], "edges": {"bottom": 140}},
        ),
        ({"spacing": 2000}, {"situation": BALUSTRADE["situation"] | {"spacing": 2000}}),
    ],
)
def test_a_plate_as_built_is_that_plate(differences, by_hand):
    assert built(BALUSTRADE, **differences).result.peak_utilisation == pytest.approx(peak(BALUSTRADE | by_hand))


@pytest.mark.parametrize(
    ("built_at", "expected"),
    [
        ([0, 1, 2, 3], 1),
        # Spans of 2 and 1 under an even load: M = 9/24, so the middle takes 1.5 + 0.5625, against 1.1 as designed.
        ([0, 2, 3], 1.88),
        # Overhangs of 1.5 and 0.5 give M = 1.125, -0.1875 and 0.125, so 3.3125 against 1.05 as designed.
        ([1, 2, 3], 3.16),
        ([0, 3], 2),
        ([0, 1.5, 2, 3], 1.34),  # A third of the second load goes to the first anchor.
        ([2], 4),
    ],
)
def test_a_rows_loads_stay_where_they_were(built_at, expected):
    """Each factor is rounded up to 0.01."""
    assert load_factor([0, 1, 2, 3], built_at) == expected


def test_an_anchor_left_out_of_a_row_loads_the_others():
    by_hand = ROW | {"anchors": 3, "tension": 3 * 3.16, "shear": 3.16}
    assert built(ROW, left_out=frozenset({1})).result.peak_utilisation == pytest.approx(peak(by_hand))


def test_an_anchor_that_stands_forward_takes_the_rows_shear():
    within, beyond = (built(ROW, moves={2: (0, -down)}).result.fixing.shear for down in (12, 13))
    assert (within, beyond) == (1, 4)


def test_a_row_is_checked_at_its_nearest_and_farthest_edge():
    found = built(ROW, moves={2: (0, -10)}).result.peak_utilisation
    assert found == pytest.approx(max(peak(ROW | {"edge": 140}), peak(ROW)))


def test_a_new_edge_takes_the_shear_straight_at_it():
    no_edge = HANGER | {"shear": 3, "shear_angle": 180}
    found = built(no_edge, edges={"bottom": 60}).result.peak_utilisation
    assert found == pytest.approx(peak(no_edge | {"edge": 60, "shear_angle": 0}))


def test_a_ledgers_anchor_that_is_lower_has_less_heel():
    found = built(LEDGER, moves={3: (0, -10)}).result
    assert found.peak_utilisation == pytest.approx(peak(changed(LEDGER | {"edge": 190}, heel=65)))


def test_a_ledger_without_an_anchor_is_a_continuous_beam():
    """1.35 × 11.25 kN/m on spans of 0.8, 0.4, 0.4 and 0.4 m puts 12.53 kN on the second support, by three moments."""
    assert built(changed(LEDGER, permanent=11.25, imposed=0), left_out=frozenset({2})).result.fixing.shear >= 12.53


@pytest.mark.parametrize(
    ("case", "move", "is_warned"),
    [(HANGER, (500, 0), True), (ROW, (0, 30), True), (ROW, (30, 0), False), (LEDGER, (0, 30), False)],
)
def test_a_row_that_leaves_its_load_says_so_beside_the_verdict(case, move, is_warned):
    report = engine.as_built_report(built(case, moves={1: move}), CATALOGUE)
    assert ("Load taken to move too" in [warning["label"] for warning in report["warnings"]]) == is_warned


def test_the_proof_ceiling_is_that_of_the_lesser_depth_whichever_governs():
    row = HANGER | {"depth": 125, "concrete_strength": 25, "anchors": 3, "spacing": 150, "edge": 80, "side_edge": 200}
    row |= {"tension": 0.1, "shear": 2}
    alone = anchorsite.check(row | {"depth": 90, "anchors": 1, "spacing": None})["capacities"]["tension"]
    ceiling = engine.as_built_report(built(row, depth=90), CATALOGUE)["as_built"]["proof_ceiling"]
    assert alone - 0.1 < ceiling <= alone


def test_plant_near_a_new_edge_takes_that_edges_shear():
    found = built(PLANT, edges={"bottom": 200}).result.peak_utilisation
    assert found == pytest.approx(peak(PLANT | {"edge": 200}))


@pytest.mark.parametrize(
    ("case", "differences", "cause"),
    [
        (ROW | {"anchors": 2}, {"left_out": frozenset({1})}, "One anchor cannot keep"),
        (ROW, {"moves": {1: (200, 50)}}, "one above the other"),
        (ROW, {"moves": {1: (180, 0)}}, "below the minimum"),
        (ROW, {"moves": {1: (0, 51)}}, "out of line"),
        (HANGER | {"edge": 150}, {"moves": {1: (0, -150)}}, "beyond the edge"),
        (changed(LEDGER, heel=45), {"moves": {1: (0, -45)}}, "heel"),
        (LEDGER, {"edges": {"top": 20}}, "below the minimum"),
        (BALUSTRADE, {"moves": {1: (-55, 0)}}, "inside the plate"),
        (BALUSTRADE, {"depth": 30}, "30 mm"),
    ],
)
def test_what_the_method_does_not_cover_is_refused(case, differences, cause):
    result = built(case, **differences).result
    assert result.verdict == "refused"
    assert cause in " ".join(problem.message for problem in result.problems)


def test_a_developed_bar_may_not_be_short():
    bar = {"product": "reo502-rebar", "size": "N16", "concrete_strength": 32, "member_thickness": 900, "tension": 5}
    assert "developed in the design" in built(bar, depth=300).result.problems[0].message


@pytest.mark.parametrize(("move", "is_warned"), [((28, 0), True), ((20, 20), False)])
def test_a_hole_within_two_diameters_of_the_old_one_is_cautioned(move, is_warned):
    """An M12 has a 14 mm hole."""
    report = engine.as_built_report(built(BALUSTRADE, moves={1: move}), CATALOGUE)
    assert ("Near the old hole" in [warning["label"] for warning in report["warnings"]]) == is_warned


def test_each_fix_passes_and_keeps_the_concrete_where_it_is():
    heavy = changed(BALUSTRADE, spacing=3300)
    failing = built(heavy, moves={1: (60, 45)}, edges={"bottom": 90})
    assert failing.result.verdict == "fail"
    fixes = engine.as_built_fixes(failing, CATALOGUE)
    assert [fix.text.split()[0] for fix in fixes] == ["Move", "Set", "Posts"]
    for fix in fixes:
        result = engine.check_as_built(failing.designed, fix.differences, CATALOGUE).result
        assert (result.verdict, result.case.edges.bottom) == ("pass", 150)


@pytest.mark.parametrize("case", [ROW, HANGER, *EACH.values()], ids=["row", "single", *EACH])
def test_any_differences_give_a_report_and_a_drawing_and_a_pass_is_within_its_limits(case):
    chance = random.Random(17)
    layout = engine.site_layout(engine.read_case(case))
    numbers = range(1, len(layout.points) + 1)
    for _ in range(25):
        reach = chance.choice([10, 60, 1000])
        moved = chance.sample(numbers, min(2, len(numbers)))
        found = built(
            case,
            moves={number: (chance.randint(1, reach), chance.randint(-reach, reach)) for number in moved[:1]},
            left_out=frozenset(moved[1:] if chance.random() < 0.3 else ()),
            depth=chance.choice([None, 1, 90, 5000]),
            edges={side: chance.choice([1, 80, 9000]) for side in layout.sides if chance.random() < 0.2},
        )
        report = engine.as_built_report(found, CATALOGUE)
        assert (report["verdict"] == "pass") == (not report["problems"] and report["peak_utilisation"] <= 1)
        assert report["as_built"]["differences"]
        assert "nan" not in as_built_plan(layout, found.differences, 12)
