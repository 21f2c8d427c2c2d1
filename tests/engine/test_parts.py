import pytest

from calculator.engine.anchor.parts import adhesive_per_hole, cartridges_needed
from catalogue.sheet import Size
from tests.engine.checks import report, sheet

CONCRETE = {"concrete_strength": 32, "cracked": False, "member_thickness": 600}


def anchor(product="reo502-xtrem", **values):
    return report(product=product, **CONCRETE | values)


@pytest.mark.parametrize(
    ("case", "number"),
    [
        ({"size": "M12", "fixture_thickness": 30}, "CS12160"),
        ({"size": "M12", "fixture_thickness": 31}, "CS12180"),
        ({"size": "M12", "finish": "galvanised"}, "CS12160GH"),
        ({"size": "M16", "fixture_thickness": 40}, "CS16190"),
        ({"size": "M16", "steel": "316", "finish": "galvanised"}, "CS16190SS"),
        ({"size": "M24", "depth": 210, "fixture_thickness": 55}, "CS24300"),
        ({"product": "chemset-101", "size": "M16", "steel": "4.6", "finish": "galvanised"}, "CR16190GH"),
    ],
)
def test_the_shortest_stud_that_spans_depth_and_fixture_is_chosen(case, number):
    result = anchor(**case)
    assert result["parts"]["stud"] == number
    assert f"({number})" in result["specification"]


@pytest.mark.parametrize(
    ("case", "rod", "reason"),
    [
        (
            {"size": "M16", "fixture_thickness": 41},
            "M16 grade 5.8 threaded rod, zinc plated, at least 166 mm",
            "effective length of 165 mm",
        ),
        (
            {"size": "M12", "fixture_thickness": 31, "finish": "galvanised"},
            "M12 grade 5.8 threaded rod, galvanised, at least 141 mm",
            "effective length of 140 mm",
        ),
        (
            {"size": "M10", "depth": 120, "steel": "316"},
            "M10 grade A4/316 threaded rod, stainless steel of property class 70, at least 120 mm",
            "effective length of 115 mm",
        ),
        ({"size": "M30", "steel": "8.8"}, "M30 grade 8.8 threaded rod, zinc plated, at least 280 mm", "lists no stud"),
    ],
)
def test_without_a_stud_threaded_rod_is_specified_and_no_number_invented(case, rod, reason):
    result = anchor(**case)
    assert (result["verdict"], result["parts"]["stud"]) == ("pass", None)
    assert f"{rod} long plus nut and washer" in result["specification"]
    assert reason in result["specification"]


def test_a_bar_has_no_part_number_and_no_torque():
    result = anchor("reo502-plus-rebar", size="N16")
    assert result["parts"]["stud"] is None
    assert not any("part number" in sentence or "Tighten" in sentence for sentence in result["drawing_note"])


def test_adhesive_fills_the_hole_around_the_steel_with_a_fifth_for_waste():
    """1.2 × (254.5 − 157) × 125 for M16, and 1.2 × (314.2 − 201.1) × 125 for N16."""
    assert anchor(size="M16")["parts"]["adhesive_ml"] == pytest.approx(14.6, abs=0.05)
    assert anchor("reo502-plus-rebar", size="N16")["parts"]["adhesive_ml"] == pytest.approx(17.0, abs=0.05)


@pytest.mark.parametrize(
    ("diameter", "hole", "depth", "chart"),
    [
        (10, 12, 90, {380: 66, 750: 133, 530: 107, 825: 162}),
        (12, 14, 110, {380: 43, 750: 87, 530: 70, 825: 106}),
        (16, 18, 125, {380: 27, 750: 55, 530: 45, 825: 68}),
        (20, 24, 150, {380: 11, 750: 22, 530: 17, 825: 26}),
        (24, 26, 160, {380: 12, 750: 24, 530: 17, 825: 26}),
    ],
)
def test_the_estimate_never_promises_more_fixings_than_the_books_chart(diameter, hole, depth, chart):
    """The chart's EPCON columns (530 and 825 ml) allow almost no waste."""
    per_hole = adhesive_per_hole(sheet("reo502-xtrem"), Size(f"M{diameter}", diameter, hole), depth)
    for volume, fixings in chart.items():
        assert fixings * (0.9 if volume in (380, 750) else 0.8) <= volume / per_hole <= fixings


@pytest.mark.parametrize(
    ("volume", "country", "expected"),
    [
        (1460, "", {"C801X750": 2, "C801X380": 4}),
        (1460, "NZ", {"C801X750": 2}),
        (750, "AU", {"C801X750": 1, "C801X380": 2}),
        (750.1, "NZ", {"C801X750": 2}),
    ],
)
def test_cartridges_are_rounded_up_for_each_size_sold_in_the_country(volume, country, expected):
    needed = cartridges_needed(sheet("chemset-801-xtrem-rebar"), volume, country)
    assert {part.number: count for part, count in needed} == expected


@pytest.mark.parametrize(
    ("size", "depth", "numbers"),
    [
        ("M10", 90, ["CHEM10"]),
        ("M16", 125, ["CHEM16"]),
        ("M20", 150, ["CHEM2024"]),
        ("M20", 170, ["CHEM2024", "CHEM10"]),
        ("M24", 210, ["CHEM2024", "CHEM10"]),
    ],
)
def test_a_capsule_anchor_lists_its_capsules_and_no_adhesive(size, depth, numbers):
    parts = anchor("maxima", size=size, depth=depth)["parts"]
    assert (parts["capsules"], parts["adhesive_ml"]) == (numbers, None)


def test_a_rod_for_a_capsule_must_be_confirmed_for_spinning():
    assert "rod fit for spinning" in anchor("maxima", size="M16", fixture_thickness=60)["specification"]
