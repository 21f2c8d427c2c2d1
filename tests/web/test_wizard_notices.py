"""What the wizard says of input that is missing, was not used, or looks like a slip."""

import json
import re
from html import unescape

import pytest

from calculator.engine.core.checking import to_flat
from tests.records import PLATE
from tests.web.test_wizard import opened


def beside(tab, name, what="note"):
    assert re.search(rf'id="field_{name}"\s+class="field( field-wide)?"', tab.html), "It is hidden."
    return unescape(re.search(rf'id="{what}_{name}">([^<]*)', tab.html)[1])


def test_a_spacing_gets_no_pass_until_the_anchors_are_counted(signed_in, project, passing_case):
    tab = opened(signed_in, passing_case, spacing=80, project=project.pk)
    assert "is required with a spacing" in beside(tab, "anchors", "error")
    assert "of 53.9 kN" not in tab.text
    assert tab.press("next").values["step"] == "1"
    assert "verdict-pass" not in tab.press("6").html
    for button in ("save", "pdf"):
        assert "Give the number of anchors in the row first" in tab.press(button).text
    assert not project.entries.exists()
    assert "verdict-pass" in tab.press("stay", anchors="2").html


@pytest.mark.parametrize(
    ("changes", "step", "name"),
    [
        ({"anchors": 1, "spacing": 80, "concrete_strength": ""}, 1, "spacing"),
        ({"shear_angle": 90}, 4, "shear_angle"),
        ({"steel": "316"}, 3, "finish"),
        ({"product": "reo502-plus-rebar", "size": "N16", "fixture_thickness": 12}, "all", "fixture_thickness"),
    ],
)
def test_a_value_that_was_not_used_stays_in_view_and_says_so(signed_in, passing_case, changes, step, name):
    tab = opened(signed_in, passing_case | changes, step=step)
    assert beside(tab, name).startswith("Not used")
    live = json.loads(signed_in.post("/design/live/", tab.values).context["for_script"])["states"][name]
    assert (live["note"], live["hidden"]) == (beside(tab, name), False)


def test_an_unused_value_of_another_step_is_named_by_the_verdict(signed_in, passing_case):
    assert "Shear direction. Not used" in opened(signed_in, passing_case, shear_angle=90, step=6).text


def test_what_a_pattern_or_the_kind_sets_aside_says_so(signed_in):
    tab = opened(signed_in, to_flat(PLATE), pattern="2x1", pattern_x=200, pattern_y=150, tension=40)
    assert beside(tab, "positions").startswith("Not used: the pattern places the anchors.")
    assert beside(tab, "pattern_y").startswith("Not used")
    assert beside(tab, "pattern_x") == ""
    assert "Kept for a row, but not used for a plate: tension per anchor." in tab.text


@pytest.mark.parametrize("is_plate", [False, True])
def test_a_zero_load_is_no_load_and_never_a_pass(signed_in, passing_case, is_plate):
    case = (
        to_flat(PLATE) | {"loads": "None, 0, 0, 0, 0, 0, 0"} if is_plate else passing_case | {"tension": 0, "shear": 0}
    )
    tab = opened(signed_in, case, step="all")
    assert "No load" in tab.text
    assert "verdict-pass" not in tab.html
    assert "0.00" not in "".join(re.findall(r'class="bar-value[^>]*>([^<]*)', tab.html))


@pytest.mark.parametrize(("depth", "verdict"), [("", "Pass"), ("200", "Not checked yet")])
def test_only_a_bar_that_is_developed_needs_no_load(signed_in, depth, verdict):
    """An N12 in 32 MPa concrete develops at 234 mm."""
    case = {"product": "reo502-rebar", "size": "N12", "concrete_strength": 32, "member_thickness": 600, "depth": depth}
    tab = opened(signed_in, case, step="all")
    assert verdict in tab.html.partition('id="verdict"')[2].partition("</div>")[0]
    assert ("A load is required" in tab.text) == bool(depth)


def test_a_quantity_below_one_row_gets_a_warning(signed_in, passing_case):
    tab = opened(signed_in, passing_case, anchors=4, spacing=400, quantity=2, step=6)
    assert "A quantity of 2 is less than the 4 anchors of one row." in tab.text
    assert "A quantity of" not in tab.press("stay", quantity="4").text


def test_a_product_of_the_other_country_is_offered_with_its_reason_and_flagged(signed_in, project, passing_case):
    tab = opened(signed_in, passing_case, project=project.pk)
    assert tab.text.count("(listed for New Zealand only)") == 7
    assert "This project is in Australia, but" in tab.press("stay", product="maxima").text
