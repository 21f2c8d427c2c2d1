"""The plate itself: hand calculations, refusals, and what its sheet says."""

from math import hypot, sqrt

import pytest

from calculator.engine import Load, moved_to, moved_to_origin, read_case, to_flat
from calculator.engine.plate import PLATE
from tests.engine.plate.plates import grid, lines_of, one_load
from tests.engine.plate.sections import POST, check, report, section, thick

PAIR = {
    "plate": {"width": 300, "length": 100, "thickness": 10},
    "positions": [[-110, 0], [110, 0]],
    "column": {"shape": "box", "width": 100, "length": 100, "weld": 6},
    "loads": one_load(N=10, Vx=4),
}


def test_a_pair_in_uplift_agrees_with_a_hand_calculation():
    """m = 60, n = 40, b = 100 (the rim cuts the strip), L_b = 138, A_s = 153.9, so g = 7,472."""
    (checked,) = check(**PAIR).loads
    k = 1 + (60**2 * 40 / 2 - 7472) / (60 * 40**2 + 40**3 / 3 + 7472)
    assert checked.forces.tensions == pytest.approx([5 * k] * 2, rel=1e-4)
    assert checked.utilisation["plate_bending"] == pytest.approx(5000 * 60 / 100 / (0.9 * 250 * 10**2 / 6))
    assert checked.utilisation["hole_bearing"] == pytest.approx(2000 / (0.9 * 38.5 * 10 * 410))
    assert checked.utilisation["weld"] == pytest.approx(hypot(5000 / 100, 4000 / 400) / (154.8 * 6 / sqrt(2)))
    assert checked.utilisation["bearing"] == 0


def test_prying_stops_where_the_hand_calculation_says():
    """g reaches m² n / 2 = 72,000 between 20 mm (64,111) and 21 mm (74,718)."""
    assert check(**PAIR).design.flexible.thickness_without_prying == 21
    for thickness, is_pried in ((20, True), (21, False)):
        (checked,) = check(**PAIR | {"plate": PAIR["plate"] | {"thickness": thickness}}).loads
        assert (checked.forces.tensions[0] > 5.000001) == is_pried


def test_bearing_agrees_with_a_published_example():
    """SkyCiv's: a plate 350 mm square on a 450 mm pedestal of 28 MPa carries 2,381.4 kN."""
    result = check(
        column=None,
        plate={"width": 350, "length": 350, "thickness": 20},
        edges=dict.fromkeys(("left", "right", "bottom", "top"), 225),
        concrete_strength=28,
        loads=one_load(N=-1000),
    )
    assert result.utilisations["bearing"] == pytest.approx(1000 / 2381.4)


def test_a_balustrade_on_a_3_mm_plate_fails():
    post = {
        "size": "M12",
        "depth": 110,
        "plate": {"width": 170, "length": 220, "thickness": 3},
        "positions": grid([-55, 55], [-80, 80]),
        "loads": one_load(Vy=-1.4, Mx=1.5),
    }
    assert check(**post, column=None).verdict == "pass"
    result = check(**post, column={"shape": "box", "width": 50, "length": 50})
    assert (result.verdict, result.governing_mode) == ("fail", "plate_bending")


@pytest.mark.parametrize("column", [None, POST["column"] | {"weld": None}])
def test_56_mpa_on_32_mpa_concrete_fails(column):
    result = check(column=column, loads=one_load(N=-5000))
    assert (result.verdict, result.governing_mode) == ("fail", "bearing")


def test_bearing_that_passes_does_not_govern_a_plate_taken_as_rigid():
    result = check(column=None, loads=one_load(N=-2500, Vx=5))
    assert result.utilisations["bearing"] == pytest.approx(2500 / (0.54 * 32 * 2 * 90))
    assert result.governing_mode != "bearing"
    assert result.peak_utilisation < 0.1


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        (section(shape="channel"), "column", "the shape"),
        (section(depth=3), "column", "“depth”"),
        (section(width=0), "column", "the width must be above 0"),
        (section(width=0.15), "column", "the width of 0.15 mm is below"),
        (thick(0.016), "plate", "the thickness of 0.016 mm is below"),
        (section(weld=0), "column", "the weld must be above 0"),
        (section(weld_category="XP"), "column", "the weld category"),
        (section(length=None), "column", "the length is required"),
        (section(shape="round"), "column", "a round section has no length"),
        ({"column": "SHS"}, "column", "must be an object"),
        (section(y=80), "column", "overhangs the plate by 5 mm along y"),
        (section(width=240, length=240), "column", "anchor 1 is inside it"),
        ({"column": {"shape": "round", "width": 100}, "positions": [[0, 0]]}, "column", "anchor 1 is inside it"),
        (section(width=200, length=240), "column", "anchor 1 is 10 mm from a wall"),
        (
            {"positions": [[110, -110], [110, 110], [-110, 110]]} | section(x=-70, y=-70, width=100, length=100),
            "column",
            "as in a cleat",
        ),
        (thick(16, **{"yield": 240}), "plate", "the yield stress 240 MPa is below"),
        (thick(16, **{"yield": 460}), "plate", "the yield stress 460 MPa is above"),
    ],
)
def test_a_bad_section_is_refused_with_its_cause(changes, field, words):
    (problem,) = check(**changes).problems
    assert problem.field == field
    assert words in problem.message


def test_a_cleat_with_one_line_of_anchors_is_accepted():
    result = check(positions=[[-100, -60], [100, -60]], **section(width=200, length=10, y=100))
    assert result.design.flexible.is_cleat


def test_a_section_goes_through_flat_fields_unchanged():
    values = read_case(POST | section(x=0, y=-7, weld_category="SP") | thick(16, **{"yield": 350})).as_json()
    flat = to_flat(values)
    assert (flat["column_y"], flat["plate_yield"]) == ("-7", "350")
    assert PLATE.from_flat(flat) == values


def test_a_load_at_a_point_moves_to_the_origin_and_back():
    """10 kN of uplift at the top right lifts the top and the right. 2 kN to the right at the top turns it clockwise."""
    load = Load("A", N=10, Vx=2, Mx=0.1)
    at_origin = moved_to_origin(load, (100, 200))
    assert at_origin == Load("A", N=10, Vx=2, Mx=2.1, My=-1, T=-0.4)
    assert moved_to(at_origin, (100, 200)) == load


def test_the_sheet_shows_both_sets_of_forces_and_the_plate_s_working():
    shown = report(**PAIR)
    assert shown["loads"][0]["rigid_tensions"] == pytest.approx([5, 5])
    spring = lines_of(shown["working"], "Spring and prying: anchors 1 and 2")
    assert (spring["m"], spring["b_e"], spring["n"]) == (60, 100, 40)
    assert lines_of(shown["working"], "Plate bending")["M"] == pytest.approx(300)
    assert [bar["label"] for bar in shown["bars"]] == ["Tension", "Shear", "Combined", "Plate"]
    assert "6 mm GP fillet weld all round" in shown["notes"]["layout"]
    assert "taken as rigid" not in " ".join([shown["assumption"], *shown["conditions"], *shown["not_checked"]])


def test_a_plate_with_no_section_claims_no_check_of_its_steel():
    shown = report(column=None, **thick(16, **{"yield": 350}))
    assert "A real one can put far more on its anchors" in shown["assumption"]
    assert shown["bars"][-1]["label"] == shown["modes"][-1]["label"] == "Bearing"
    assert "Not used" in shown["unused"]["plate_yield"]


def test_a_weld_that_is_left_out_is_said_to_be_unchecked():
    shown = report(**section(weld=None, weld_category="SP"))
    assert "Its weld is not checked" in shown["assumption"]
    assert "Not used" in shown["unused"]["column_weld_category"]


def test_page_one_gives_both_moments_of_a_section_that_is_off_centre():
    words = report(**section(y=10))["assumption"]
    assert "Mx 6, My 0 and T 0 kNm at the plate's centre, which is Mx 5.8, My 0 and T 0.08 kNm" in words


@pytest.mark.parametrize(
    ("positions", "words"),
    [
        (grid([-130, 130], [-110, 110]), "rim is less than 1.5 diameters (24 mm)"),
        (grid([-110, 0, 110], [-110, 110]), "a third more tension"),
    ],
)
def test_a_doubtful_layout_gets_a_caution(positions, words):
    assert report()["cautions"] == []
    (caution,) = report(positions=positions)["cautions"]
    assert words in caution
