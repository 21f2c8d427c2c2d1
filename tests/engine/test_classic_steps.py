"""The classic method's scope, and the rules that are worked here from the printed tables."""

from math import sqrt

import pytest

from calculator.engine.families import FAMILIES
from tests.engine.checks import check, report, sheet

BAR = "chemset-101-plus-rebar"
STUD = {"product": "epcon-c6", "size": "M16", "concrete_strength": 32, "member_thickness": 1000}
N16 = {"product": BAR, "size": "N16"}


def capacities(**changes):
    return check(**STUD | changes).capacities


@pytest.mark.parametrize(
    ("case", "field", "at_limit", "beyond", "words"),
    [
        ({}, "depth", 110, 109, "minimum of 110 mm for M16, Table 2a"),
        ({"size": "M20"}, "depth", 144, 143, "minimum of 144 mm for M20, Table 2a's first row and its note"),
        ({"product": "maxima", "size": "M20"}, "depth", 170, 160, "150 or 170 mm, Installation details"),
        ({"depth": 130}, "member_thickness", 170, 169, "minimum of 170 mm for M16, Installation details"),
        ({"product": "chemset-101", "depth": 130}, "member_thickness", 165, 164, "minimum of 165 mm"),
        ({"size": "M8", "depth": 60}, "member_thickness", 100, 99, "minimum of 100 mm"),
        (N16, "member_thickness", 165, 164, "minimum of 165 mm for N16, Step 1c"),
        (N16 | {"depth": 240}, "member_thickness", 300, 299, "minimum of 300 mm"),
        ({}, "edge", 50, 49, "minimum of 50 mm for M16, Table 1b"),
        ({"edge": 100}, "side_edge", 50, 49, "minimum of 50 mm for M16, Table 1b"),
        (N16 | {"anchors": 2}, "spacing", 48, 47, "minimum of 48 mm for N16, Table 1b"),
        ({}, "concrete_strength", 20, 19.9, "minimum of 20 MPa for M16, Table 2b"),
        ({}, "max_temperature", 40, 41, "maximum of 40 °C"),
        ({"product": "maxima"}, "max_temperature", 60, 61, "maximum of 60 °C"),
        (N16, "max_temperature", 80, 81, "maximum of 80 °C"),
        ({}, "cracked", False, True, "no data for cracked concrete"),
        ({"product": "epcon-a7"}, "hole", "wet", "flooded", "only dry or wet"),
        ({"product": "chemset-101"}, "hole", "wet", "flooded", "only dry or wet"),
        ({"product": "chemset-101", "size": "M20"}, "steel", "316", "4.6", "Table 3a has no Grade 4.6 in M20"),
        ({"product": "maxima"}, "size", "M10", "M8", "M10, M12, M16, M20 and M24"),
    ],
)
def test_a_limit_is_allowed_and_beyond_it_is_refused_with_its_source(case, field, at_limit, beyond, words):
    assert check(**STUD | case | {field: at_limit}).verdict == "pass"
    [problem] = check(**STUD | case | {field: beyond}).problems
    assert problem.field == field
    assert words in problem.message


@pytest.mark.parametrize("thickness", [10, None])
def test_the_thickness_is_not_tested_when_the_depth_is_refused(thickness):
    result = check(**STUD | {"depth": 50, "member_thickness": thickness, "edge": 10})
    assert [problem.field for problem in result.problems] == ["depth", "edge"]


def test_an_extra_capsule_takes_the_performance_tables_capacity():
    assert capacities(product="maxima", size="M20", depth=170).concrete_tension == 72.7


def test_depth_past_table_2a_adds_nothing_and_says_so():
    result = report(**STUD, depth=300)
    assert result["capacities"]["concrete_tension"] == 55.9
    assert "ends at 170 mm" in next(row["note"] for row in result["inputs"] if row["name"] == "depth")


def test_chemset_101_takes_the_corrected_strength_factor():
    result = report(**STUD | {"product": "chemset-101", "concrete_strength": 26})
    assert result["capacities"]["concrete_tension"] == pytest.approx(24.2 * 0.875)
    assert [erratum["where"] for erratum in result["errata"]] == ["Table 2b"]


def test_a_bar_short_of_the_first_rows_takes_the_formulas():
    found = capacities(**N16, edge=48, anchors=3, spacing=48)
    assert found.concrete_tension == pytest.approx(21.9 * 0.825 * 0.5)
    assert capacities(**N16, edge=48).edge_shear == pytest.approx(6.5 * 0.96**1.5)


@pytest.mark.parametrize(
    ("size", "spacing", "edge", "V_uc", "X_va"),
    [
        ("M16", 175, 300, 91.3, 0.615),
        ("M16", 55, 400, 140.5, 0.53),
        ("M16", 55, 500, 140.5, 0.52),  # between a blank cell, 0.52, and a printed 0.52
        ("M16", 70, 600, 140.5, 0.52 + 0.01 * 2 / 3),
        ("M16", 50, 900, 140.5, 0.5 + 50 / 3000),
        ("M16", 200, 450, 140.5, 0.59),
        ("M16", 2000, 900, 140.5, 1),
    ],
)
def test_table_4d_is_read_both_ways(size, spacing, edge, V_uc, X_va):
    assert capacities(size=size, anchors=2, spacing=spacing, edge=edge).edge_shear == pytest.approx(V_uc * X_va)


def test_a_corner_counts_a_studs_edge_to_table_4a_and_a_bars_to_900():
    assert capacities(edge=800, side_edge=400).edge_shear == pytest.approx(140.5 * 0.86)
    assert capacities(**N16, edge=1200, side_edge=600).edge_shear == pytest.approx(272.2 * (0.3 + 0.56 * 600 / 900))


def test_the_side_edge_takes_the_whole_rows_shear():
    result = check(**STUD, anchors=4, spacing=500, edge=200, side_edge=125, shear_angle=90)
    assert result.capacities.edge_shear == pytest.approx(24.6 / 4)
    assert result.safeguards == ["side_shear"]


@pytest.mark.parametrize(
    ("changes", "mode", "capacity", "safeguards"),
    [
        ({"hole": "wet"}, "concrete_tension", 35.2, []),
        ({"hole": "flooded", "sustained": True}, "shear", 2.2 * 35.2 * 0.36, ["flooded", "sustained", "pryout"]),
        ({"edge": 200, "member_thickness": 200}, "edge_shear", 49.7 * sqrt(2 / 3), ["thin_member"]),
        ({"edge": 60, "side_edge": 50}, "concrete_tension", 35.2 * 0.96 * 0.85, ["corner_tension", "corner_shear"]),
        (N16 | {"edge": 50, "side_edge": 50}, "edge_shear", 6.5 * 0.86, ["corner_tension"]),
        # The inner anchor is the weakest, so the corner takes nothing off the tension.
        (
            {"edge": 60, "side_edge": 50, "anchors": 3, "spacing": 50},
            "concrete_tension",
            35.2 * 0.96 * 0.52,
            ["corner_shear"],
        ),
    ],
)
def test_a_safeguard_is_named_only_where_it_takes_something_off(changes, mode, capacity, safeguards):
    result = report(**STUD | changes)
    assert result["capacities"][mode] == pytest.approx(capacity)
    assert result["safeguards"] == safeguards
    assert {line.get("safeguard") for section in result["working"] for line in section["lines"]} >= set(safeguards)


@pytest.mark.parametrize(
    ("slug", "size", "ends"),
    [("epcon-c6", "M20", (145, 200)), ("chemset-101", "M8", (60, 80)), ("maxima", "M24", (160, 210))],
)
def test_a_search_tries_the_depths_that_table_2a_rewards(slug, size, ends):
    depths = FAMILIES["classic"].depths(sheet(slug), sheet(slug).sizes[size])
    assert (depths[0], depths[-1]) == ends
    assert {check(**STUD | {"product": slug, "size": size, "depth": depth}).verdict for depth in depths} == {"pass"}


def test_concrete_that_is_only_assumed_non_cracked_is_a_caution():
    assert "taken as non-cracked" in report(**STUD, tension=1)["cautions"][0]
    assert report(**STUD, tension=1, cracked=False)["cautions"] == []


def test_a_row_past_table_4a_is_told_that_a_farther_edge_will_not_help():
    [caution] = report(**STUD, cracked=False, anchors=10, spacing=100, edge=900, shear=10)["cautions"]
    assert "past an edge distance of 400 mm" in caution


@pytest.mark.parametrize(
    ("name", "size", "slug"),
    [
        ("Maxima capsule", "M16", "maxima"),
        ("ChemSet 101", "M16", "chemset-101"),
        ("ChemSet 101 PLUS", "N16", BAR),
        ("Epcon A7 series", "M16", "epcon-a7"),
        ("EPCON C6 (2009)", "M16", "epcon-c6"),
    ],
)
def test_a_schedules_name_finds_the_product(name, size, slug):
    assert report(**STUD | {"product": name, "size": size})["product"] == slug
