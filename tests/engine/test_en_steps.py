"""Scope, verdict, safeguards and cautions of the EN family, against arithmetic on the printed tables."""

import pytest

from tests.engine.checks import report

STUD = {"product": "reo502-xtrem", "size": "M16", "concrete_strength": 32, "cracked": False, "member_thickness": 500}
BAR_801 = {"product": "chemset-801-xtrem-rebar", "size": "N16"}
BAR_C8 = {"product": "epcon-c8-xtrem-rebar", "size": "N20"}


def checked(**changes):
    return report(**STUD | changes)


def refused(**changes):
    return {problem["field"]: problem["message"] for problem in checked(**changes)["problems"]}


@pytest.mark.parametrize(
    ("case", "field", "limit", "beyond", "words"),
    [
        ({}, "depth", 110, 109.9, "below the minimum of 110 mm for M16, Table 4a-1"),
        ({}, "depth", 320, 320.1, "above the maximum of 320 mm for M16, Table 4a-1"),
        (BAR_801 | {"hole": "flooded"}, "depth", 192, 192.1, "limit of 12d in a flooded hole"),
        (BAR_801 | {"hole": "wet"}, "depth", 320, 321, "above the maximum of 320 mm"),
        ({}, "concrete_strength", 20, 19.9, "below the minimum of 20 MPa"),
        ({}, "member_thickness", 161, 160.9, "below the minimum of 161 mm for M16, Step 1c"),
        ({"size": "M12"}, "member_thickness", 140, 139, "below the minimum of 140 mm"),
        ({"size": "M10", "depth": 70}, "member_thickness", 100, 99, "below the minimum of 100 mm"),
        (BAR_C8 | {"size": "N32"}, "member_thickness", 320, 319, "below the minimum of 320 mm"),
        ({}, "max_temperature", 75, 75.1, "above the maximum of 75 °C"),
        ({}, "max_temperature", -40, -40.1, "below the limit of -40 °C"),
        ({"anchors": 2}, "spacing", 70, 69.9, "below the minimum of 70 mm for M16, Table 1b"),
        ({}, "edge", 45, 44.9, "below the minimum of 45 mm for M16, Table 1b"),
        (BAR_C8, "edge", 100, 99, "below the minimum of 100 mm"),
        ({"edge": 100}, "side_edge", 45, 44.9, "below the minimum of 45 mm"),
        ({"edge": 100}, "shear_angle", 180, 181, "above the limit of 180°"),
        ({}, "tension", 0, -1, "cannot be negative"),
    ],
)
def test_a_value_on_a_limit_is_accepted_and_one_beyond_it_is_refused(case, field, limit, beyond, words):
    assert refused(**case | {field: limit}) == {}
    problems = refused(**case | {field: beyond})
    assert list(problems) == [field]
    assert words in problems[field]


@pytest.mark.parametrize(
    ("case", "field", "words"),
    [
        ({"size": "M8"}, "size", "M10, M12, M16, M20, M24 and M30"),
        ({"size": "N16"}, "size", "N16 is not on the data sheet"),
        ({"product": "epcon-c6-plus-rebar", "size": "N24"}, "size", "N20, N25 and N32"),
        ({"size": "M30"}, "steel", "Table 3a has no Grade 5.8 in M30. Choose Grade 8.8."),
        ({"steel": "hcr"}, "steel", "no HCR stainless"),
        (BAR_801 | {"steel": "300"}, "steel", "Choose Grade 500 bar."),
        ({"cracked": None}, "cracked", "required"),
        ({"anchors": 3}, "spacing", "required"),
        ({"side_edge": 100}, "side_edge", "needs an edge distance"),
    ],
)
def test_a_refusal_names_its_field_and_cause(case, field, words):
    problems = refused(**case)
    assert list(problems) == [field]
    assert words in problems[field]


def test_every_problem_is_reported_at_once():
    assert set(refused(edge=10, concrete_strength=15, member_thickness=50, shear="TBC")) == {
        "edge",
        "concrete_strength",
        "member_thickness",
        "shear",
    }


@pytest.mark.parametrize("size", ["M8", "big"])
def test_a_refused_size_is_reported_alone(size):
    assert list(refused(size=size, edge=10, tension=-1)) == ["size"]


def test_a_missing_size_is_reported_with_the_misspelt_key_that_explains_it():
    assert set(refused(size=None, sise="M16")) == {"size", "sise"}


def test_thickness_is_not_tested_against_a_refused_depth():
    assert list(refused(depth=900)) == ["depth"]


def test_a_spreadsheets_rounding_noise_on_a_limit_is_read_as_the_limit():
    noisy = checked(concrete_strength=19.999999999999996, depth=109.99999999999999)
    assert noisy["capacities"] == pytest.approx(checked(concrete_strength=20, depth=110)["capacities"])


@pytest.mark.parametrize(
    ("tension", "shear", "verdict", "mode"),
    [
        (1.10, 0.05, "fail", "steel_tension"),
        (0.05, 1.10, "fail", "steel_shear"),
        (1.00, 0.00, "pass", "steel_tension"),
        (0.60, 0.59, "pass", "combined"),
        (0.60, 0.61, "fail", "combined"),
    ],
)
def test_each_ratio_is_held_to_1_and_their_sum_to_1_2(tension, shear, verdict, mode):
    """Steel governs: 53.9 kN in Table 3a and 33.1 kN in Table 5a."""
    result = checked(tension=tension * 53.9, shear=shear * 33.1)
    assert (result["verdict"], result["governing"]["mode"]) == (verdict, mode)
    assert (result["specification"] is None) == (verdict == "fail")


@pytest.mark.parametrize(
    ("case", "mode", "expected", "safeguard"),
    [
        ({"cracked": True, "concrete_strength": 40}, "bond", 72.8 * 0.57 * 1.02, None),
        ({"concrete_strength": 80}, "cone", 58.0 * 1.25, None),
        ({"max_temperature": 41}, "bond", 72.8 * 0.84, None),
        (BAR_C8 | {"depth": 170, "max_temperature": 80}, "bond", 85.6 * 0.52, None),
        (BAR_801 | {"cracked": True, "concrete_strength": 45}, "bond", 56.6 * 0.42 * 0.96, None),
        ({"hole": "flooded", "sustained": True}, "pryout", 116.0 * 0.63 * 0.72, "pryout_service"),
        ({"depth": 110}, "pryout", 116.0 * (110 / 125) ** 1.5, "pryout_depth"),
        # Three anchors at 150 mm share a cone 2 × 150 + 375 mm long, where one alone has 375 mm.
        ({"anchors": 3, "spacing": 150}, "cone", 58.0 * 675 / 375 / 3, "row"),
        ({"edge": 100, "side_edge": 150}, "cone", 58.0 * 0.65 * 0.9, "corner_tension"),
        ({"edge": 45, "anchors": 2, "spacing": 400}, "edge_shear", 6.2, "wide_spacing"),
        ({"edge": 135, "member_thickness": 162}, "edge_shear", 6.2 * 3**1.5 * 0.8**0.5, "thin_member"),
        # The standard's value at 150 mm is 33.0 kN, so the end of Table 4d holds.
        ({"edge": 150}, "edge_shear", 6.2 * 3.2**1.5, "far_edge"),
        ({"edge": 90, "side_edge": 90}, "edge_shear", 6.2 * 2**1.5 * 2.5 / 3 * 0.9, "corner_shear"),
        # Loaded straight at the side edge, the end anchor takes both anchors' shear.
        (
            {"edge": 135, "side_edge": 45, "anchors": 2, "spacing": 200, "shear_angle": 90},
            "edge_shear",
            6.2 / 2,
            "side_edge_shear",
        ),
    ],
)
def test_a_capacity_is_the_product_of_its_printed_factors_and_safeguards(case, mode, expected, safeguard):
    result = checked(**case)
    assert result["capacities"][mode] == pytest.approx(expected)
    assert safeguard in result["safeguards"] if safeguard else result["safeguards"] == []


def test_a_corrected_cell_is_used_and_its_erratum_is_shown_only_then():
    corrected = checked(**BAR_801)
    assert corrected["capacities"]["pryout"] == 113.2
    assert [(erratum["printed"], erratum["used"]) for erratum in corrected["errata"]] == [("158.6", "113.2")]
    assert checked(**BAR_801, max_temperature=80)["errata"] == []


def test_a_caution_gives_the_standards_edge_shear_where_the_makers_is_well_above_it():
    """M16 at 135 mm. The maker's value is 6.2 × 3^1.5 = 32.22 kN.

    The standard's: x = 0.1 √(125/135) = 0.0962 and y = 0.1 (16/135)^0.2 = 0.0653, so
    2.4 × 1.3058 × 1.3705 × 5.657 × 1568.6 / 1500 = 25.41 kN.
    """
    result = checked(edge=135, shear=30)
    assert result["verdict"] == "pass"
    assert result["capacities"]["edge_shear"] == pytest.approx(32.22, abs=0.005)
    warning, caution = result["cautions"]
    assert "fails by EN 1992-4" in warning
    assert "27% above" in caution
    assert "25.4 kN and its utilisation 1.19" in caution


def test_there_is_no_edge_caution_at_the_least_edge():
    """The standard gives 2.4 × 16^0.1667 × 125^0.0813 × 5.657 × 45^1.5 / 1500 = 6.42 kN, and the maker 6.2."""
    assert checked(edge=45, shear=5)["cautions"] == []


@pytest.mark.parametrize(("shear", "cautioned"), [(36.1, False), (36.3, True), (54.8, True), (54.9, False)])
def test_a_caution_gives_the_standards_steel_shear_where_the_load_lies_between_the_two(shear, cautioned):
    """N16: 180 MPa × 201.06 mm² = 36.19 kN, against 54.8 kN in Table 5a."""
    result = checked(**BAR_801, shear=shear)
    assert result["capacities"]["steel_shear"] == 54.8
    assert ["54.8 kN" in caution and "36.2 kN" in caution for caution in result["cautions"]] == [
        False,
        True,
    ] * cautioned
