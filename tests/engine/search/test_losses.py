"""Advice keeps what a design had, or says what it gives up."""

import pytest

from calculator.engine.search.fixes import fixes
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check
from tests.engine.search.test_fixes import M16, substituted
from tests.engine.search.test_selection import PLATE, SLAB, least_depths, reasons, select

BAR = {"product": "reo502-rebar", "size": "N16", "concrete_strength": 20, "member_thickness": 2000}


def offered(country="", **values):
    return fixes(check(**values), read_catalogue(), country)


@pytest.mark.parametrize(
    "fault",
    [
        {"member_thickness": 300, "tension": 20},
        {"member_thickness": 300},
        {"member_thickness": 300, "depth": 500, "tension": 20},
        {"tension": 100},
        {"tension": 100, "depth": 400},
    ],
)
def test_every_fix_of_a_developed_bar_develops_it(fault):
    found = offered(**BAR | fault)
    assert found
    assert [fix.text for fix in found if not fix.result.extras.get("developed")] == []


def test_a_larger_bar_goes_on_following_its_development_length():
    larger = next(fix.result.case for fix in offered(**BAR, tension=100) if fix.field == "size")
    assert (larger.size, larger.depth) == ("N20", None)


def test_a_bar_that_was_not_developed_need_not_become_so():
    deeper = next(fix.result for fix in offered(**BAR, depth=160, tension=50) if fix.field == "depth")
    assert not deeper.extras["developed"]


@pytest.mark.parametrize("load", [{}, {"tension": 5}])
def test_select_lists_the_least_depth_that_develops_each_bar(load):
    listed = least_depths(BAR | load | {"size": None})
    assert len(listed) == 14
    for (_, size, steel), depth in listed.items():
        bar = BAR | {"size": size, "steel": steel}
        assert check(**bar, depth=depth).extras["developed"]
        assert not check(**bar, depth=depth - 5).extras.get("developed")


def test_select_lists_no_bar_in_a_member_too_thin_to_develop_it():
    selection = select(**BAR | {"member_thickness": 300, "steel": "500", "tension": 5})
    assert (selection.options, [problem.field for problem in selection.problems]) == ([], ["member_thickness"])


@pytest.mark.parametrize(
    ("steel", "had"), [({"steel": "316"}, "A4/316 stainless"), ({"finish": "galvanised"}, "galvanised")]
)
def test_a_bar_lacks_a_stud_s_corrosion_resistance(steel, had):
    found = substituted("reo502-plus-rebar", **M16 | steel, tension=5)
    assert f"Grade 500 bar resists corrosion less: the design is {had}." in found.lacks
    assert substituted("reo502-sa", **M16 | steel, tension=5).lacks == []


def test_a_list_for_a_galvanised_finish_flags_the_bars():
    listed = select(**SLAB, finish="galvanised").as_json()["options"]
    assert {(option["size"][0], bool(option["lacks"])) for option in listed} == {("M", False), ("N", True)}


def test_a_fix_that_covers_a_lower_temperature_says_so():
    found = offered("NZ", **M16 | {"product": "chemset-101", "cracked": True}, tension=5)
    assert [fix.lacks for fix in found] == [
        ["Checked up to 43 °C: the design holds to 80 °C."],
        ["Checked up to 70 °C: the design holds to 80 °C."],
    ]


def test_a_reason_names_the_check_that_has_its_number():
    # The cone holds 58.0 kN (Table 2a) and the steel 50.9 kN in shear (Table 5a): (78 / 58 + 40 / 50.9) / 1.2 = 1.78.
    reason = reasons(select(**M16, steel="8.8", tension=78, shear=40))["reo502-xtrem"]
    assert "1.78 of its limit in combined loading (mostly concrete cone)" in reason


def test_a_plate_s_reason_names_the_check_that_has_its_number():
    plate = PLATE | {"product": "reo502-xtrem", "size": "M16", "steel": "8.8", "depth": 125}
    # The cone is at 150 / 95.5 = 1.571 and pryout at 120 / 191 = 0.628. Their sum over 1.2 is 1.833, shown rounded up.
    reason = reasons(select(**plate | {"loads": [{"name": "Wind", "N": 150, "Vx": 120}]}))["reo502-xtrem"]
    assert "combined" in reason.partition("1.84 of its limit in")[2]


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        # An M16 at 125 mm holds 53.9 kN alone, 28.4 kN at a 60 mm edge and 36.7 kN at 100 mm spacing.
        (M16 | {"tension": 50, "edge": 60}, "more edge distance"),
        (M16 | {"tension": 50, "anchors": 2, "spacing": 100}, "wider spacing"),
        # A 150 mm member allows 110 mm, where the cone holds 47.9 kN.
        (M16 | {"tension": 52, "depth": None, "member_thickness": 150}, "a thicker member"),
    ],
)
def test_a_reason_says_when_the_concrete_s_size_is_the_cause(case, cause):
    reason = reasons(select(**case))["reo502-xtrem"]
    assert reason.startswith(f"The concrete's size is the cause: it would pass with {cause}.")
    assert "concrete's size" not in reasons(select(**case | {"tension": 900}))["reo502-xtrem"]


def test_a_list_carries_the_engine_s_cautions():
    listed = select(**PLATE | {"loads": [{"name": "Earthquake", "N": 20}], "seismic_category": "none"}).as_json()
    assert "Earthquake" in listed["cautions"][0]
    assert all(option["cautions"] == listed["cautions"] for option in listed["options"])
    assert "No load" in select(**SLAB | {"tension": 0, "shear": 0}).as_json()["cautions"][0]
    assert select(**SLAB).as_json()["cautions"] == []


def test_a_plate_with_no_category_says_which_options_took_one():
    noted = {option.fixing.sheet.slug for option in select(**PLATE).options if "category is C1" in str(option.cautions)}
    assert noted == {"epcon-c6-plus-seismic"}


def test_a_smaller_or_milder_bar_is_a_loss():
    """Grade 300 yields at 60% of grade 500, and N12 has 56% of N16's area."""
    lacks = {
        fix.result.case.steel or fix.result.case.size: fix.lacks for fix in offered(**BAR | {"member_thickness": 390})
    }
    assert lacks["300"] == ["A weaker bar: it develops 60% of the design's force."]
    assert lacks["N12"] == ["A weaker bar: it develops 56% of the design's force."]
    assert lacks["N16"] == []
