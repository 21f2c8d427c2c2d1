"""Bars that are designed as reinforcement, with ``method: development``."""

import json
import random
from itertools import pairwise
from math import ceil, pi, sqrt

import pytest

from calculator import engine
from tests.engine.with_examples import catalogue, check, report
from tests.expected import DATA

LINES = [json.loads(line) for line in (DATA / "standard_cases" / "starter-bars.jsonl").read_text("utf-8").splitlines()]
BAR = {
    "product": "epcon-c8-xtrem-rebar",
    "size": "N16",
    "method": "development",
    "bond_strength": 3.2,
    "concrete_strength": 32,
    "member_thickness": 1500,
}


def refused_fields(**changes):
    return {problem.field for problem in check(**BAR | changes).problems}


@pytest.mark.parametrize("line", LINES, ids=lambda line: line["case"]["mark"])
def test_it_agrees_with_the_separate_implementation(line):
    result = json.loads(json.dumps(report(**line["case"]), allow_nan=False))
    expected = line["expected"]
    assert result["verdict"] == expected["verdict"]
    if expected["verdict"] == "refused":
        assert set(expected["fields"]) <= {problem["field"] for problem in result["problems"]}
        assert result["development_length"] is result["developed"] is None
        return
    assert result["development_length"] == pytest.approx(expected["development_length"], rel=1e-4)
    assert result["developed"] == expected["developed"]
    assert {mode: held for mode, held in result["capacities"].items() if held} == pytest.approx(
        expected["capacities"], rel=1e-4
    )
    assert result["utilisation"] == pytest.approx(expected["utilisation"], rel=1e-4)


@pytest.mark.parametrize(
    ("size", "length", "published"), [("N12", 348, 350), ("N16", 464, 465), ("N20", 580, 580), ("N24", 696, 700)]
)
def test_the_depths_are_those_that_ramset_publishes(size, length, published):
    result = check(**BAR | {"size": size})
    assert result.extras["development_length"] == length
    assert result.fixing.depth == published
    assert result.is_developed


def test_random_bars_agree_with_the_method_written_out():
    draw = random.Random(14)
    accepted = 0
    for _ in range(400):
        d = draw.choice([10, 12, 16, 20, 24, 25, 28, 32])
        f_c, f_bd = draw.uniform(20, 65), draw.uniform(1.6, 4.3)
        a, e, b = draw.uniform(50, 300), draw.uniform(50, 250), draw.uniform(600, 2500)
        depth = draw.choice([None, draw.uniform(100, 1000)])
        f = min(f_c, 50)
        knots = [(20, 2.3), (25, 2.7), (32, 3.2), (40, 3.7), (45, 4.0), (50, 4.3)]
        # The line is concave, so it is the least of its segments.
        f_ref = min(y + (y2 - y) * (f - x) / (x2 - x) for (x, y), (x2, y2) in pairwise(knots))
        k_3 = min(1, max(0.7, 1 - 0.15 * (min(e - d / 2, (a - d) / 2) - d) / d))
        length = max(250 * k_3 * d / ((132 - d) / 100 * sqrt(f)), 29 * d) * max(1, f_ref / f_bd)
        h = depth or 5 * ceil(length / 5)
        breaks = {
            "spacing": a - d < max(40, 4 * d),
            "depth": h < 12 * d,
            "edge": e - d / 2 < max(2 * d, (40 if d >= 25 else 30) + 0.06 * h),
            "member_thickness": b < h + 3 * d,
        }
        layout = {"anchors": 4, "spacing": a, "edge": e, "member_thickness": b, "depth": depth}
        result = check(**BAR | layout | {"size": f"N{d}", "concrete_strength": f_c, "bond_strength": f_bd})
        assert {problem.field for problem in result.problems} == {name for name, broken in breaks.items() if broken}
        if not result.problems:
            accepted += 1
            assert result.capacities.tension == pytest.approx(0.1 * pi * d**2 * min(1, h / length))
    assert accepted > 100


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"bond_strength": None}, "bond_strength"),
        ({"bond_strength": 4.31}, "bond_strength"),
        ({"bond_strength": 0}, "bond_strength"),
        ({"concrete_strength": 19}, "concrete_strength"),
        ({"hole": "flooded"}, "hole"),
        ({"shear": 1}, "shear"),
        ({"seismic_category": "C1"}, "seismic_category"),
        ({"steel": "300"}, "steel"),
        ({"max_temperature": 81}, "max_temperature"),
        ({"anchors": 2, "spacing": 79}, "spacing"),
        ({"depth": 191}, "depth"),
        ({"edge": 65}, "edge"),
        ({"edge": 100, "side_edge": 65}, "side_edge"),
        ({"member_thickness": 512}, "member_thickness"),
        ({"product": "chemset-101-plus-rebar"}, "method"),
        ({"product": "reo502-rebar"}, "method"),
        ({"product": "reo502-xtrem", "size": "M16"}, "method"),
        ({"product": "example-epoxy", "size": "M16"}, "method"),
        ({"method": None, "cracked": True}, "bond_strength"),
    ],
)
def test_what_is_refused(changes, field):
    assert refused_fields(**changes) == {field}


def test_a_value_at_a_limit_is_accepted():
    """At 465 mm the cover is 30 + 27.9 mm, and the member 465 + 48 mm."""
    assert not refused_fields(edge=65.9, member_thickness=513)
    assert not refused_fields(anchors=2, spacing=80, depth=192, bond_strength=4.3)


def test_cracks_and_long_term_load_change_nothing_and_it_says_so():
    result = report(**BAR, cracked=True, sustained=True)
    assert result["capacities"] == report(**BAR)["capacities"]
    assert set(result["unused"]) == {"cracked", "sustained"}


def test_the_answer_gives_the_depth_what_less_holds_and_the_cover():
    """80.4 kN × 300/464 is 52.0 kN, and × 192/464 is 33.3 kN. The cover is 30 + 0.06 × 300."""
    result = report(**BAR, depth=300, tension=40)
    for figure in ("465 mm", "80.4 kN", "52.0 kN", "33.3 kN", "192 mm", "48 mm"):
        assert figure in result["answer"]
    assert result["least_cover"] == 48
    assert "not developed" in result["cautions"][-1]


def test_the_sheet_speaks_of_reinforcement_and_not_of_an_anchor():
    result = report(**BAR)
    assert result["shown_verdict"] == "pass"
    assert "laps with cast-in bars" in result["cautions"][0]
    assert "acts as an anchor" not in " ".join(result["limits"])
    assert "not checked against the standards' text" in result["document"]
    assert "bond strength of at least 3.2 MPa" in " ".join(result["drawing_note"])
    assert [step["number"] for step in result["steps"]] == [1, 2, 6]


def test_the_length_of_2009_stands_beside_29d():
    caution = report(product="reo502-rebar", size="N16", concrete_strength=32, member_thickness=500)["cautions"][1]
    assert "347 mm" in caution
    assert "464 mm" in caution


def test_select_gives_the_depth_that_develops_each_bar_that_is_strong_enough():
    """An N12 holds 45.2 kN."""
    selection = engine.select_values(BAR | {"product": None, "size": None, "tension": 50}, catalogue())
    depths = {(option.chosen["size"], option.chosen["depth"]) for option in selection.options}
    assert {("N16", 465), ("N20", 580)} <= depths
    assert not any(size in ("N10", "N12") for size, _ in depths)
    assert len({option.chosen["product"] for option in selection.options}) == 5
    assert not any(option.lacks for option in selection.options)


def test_select_finds_a_length_beyond_its_usual_depths():
    values = BAR | {"bond_strength": 0.8, "member_thickness": 3000}
    assert [option.chosen["depth"] for option in engine.select_values(values, catalogue()).options] == [1860]


def test_fixes_go_beyond_an_anchors_depths_and_never_change_the_adhesive():
    """70 kN needs 464 × 70/80.42 = 404 mm."""
    fixes = {fix.field: fix for fix in engine.fixes(check(**BAR, depth=300, tension=70), catalogue())}
    assert fixes["depth"].result.case.depth == 405
    assert "product" not in fixes


def test_a_substitute_does_not_inherit_the_bond_strength_unseen():
    sheets = catalogue().sheets
    other = engine.substitute(check(**BAR), sheets["reo502-plus-rebar"], catalogue())
    assert "bond strength is the old adhesive's" in other.lacks[0]
    as_anchor = engine.substitute(check(**BAR), sheets["chemset-101-plus-rebar"], catalogue())
    assert any("not shown to develop" in loss for loss in as_anchor.lacks)
