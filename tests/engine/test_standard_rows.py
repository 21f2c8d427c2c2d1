"""Rows by the standard, and by the lower of it and the data sheet."""

import json

import pytest

from calculator import engine
from tests.engine.with_examples import catalogue, check, report
from tests.expected import DATA

LINES = [json.loads(line) for line in (DATA / "standard_cases" / "standard-rows.jsonl").read_text("utf-8").splitlines()]
NEAR_AN_EDGE = {
    "product": "reo502-xtrem",
    "size": "M16",
    "depth": 125,
    "concrete_strength": 32,
    "cracked": True,
    "member_thickness": 250,
    "edge": 100,
    "shear": 14,
}
EPOXY = NEAR_AN_EDGE | {"product": "example-epoxy", "steel": "8.8", "cracked": False, "shear": 3}
C6 = NEAR_AN_EDGE | {"product": "epcon-c6-plus-seismic", "cracked": False, "shear": 2}


def near(values):
    return {name: value and pytest.approx(value, rel=0.001, abs=1e-4) for name, value in values.items()}


@pytest.mark.parametrize("line", LINES, ids=lambda line: line["case"]["mark"])
def test_a_row_agrees_with_the_separate_implementation(line):
    found, expected = json.loads(json.dumps(report(**line["case"]), allow_nan=False)), line["expected"]
    assert found["verdict"] == expected["verdict"]
    if expected["verdict"] == "refused":
        assert {problem["field"] for problem in found["problems"]} >= set(expected["fields"])
    else:
        assert found["capacities"] == near(expected["capacities"])
        assert found["utilisation"] == near(expected["utilisation"])


def test_a_pass_by_the_sheet_that_fails_by_the_standard_says_so():
    by_sheet = report(**NEAR_AN_EDGE)
    assert (by_sheet["verdict"], engine.ratio(by_sheet["peak_utilisation"])) == ("pass", "0.98")
    (warning,) = by_sheet["warnings"]
    assert (warning["code"], warning["label"]) == ("standard", "Fails by the standard")
    assert all(part in warning["text"] for part in ("0.98", "1.15", "concrete edge shear"))
    assert engine.summary(check(**NEAR_AN_EDGE))["warnings"] == [warning]
    for method in ("standard", "lower"):
        other = report(**NEAR_AN_EDGE, method=method)
        assert (other["verdict"], engine.ratio(other["peak_utilisation"]), other["warnings"]) == ("fail", "1.15", [])


@pytest.mark.parametrize(
    "change", [{"shear": 10}, {"shear": 20}, {"shear": 0}, {"product": "maxima", "cracked": False, "shear": 5}]
)
def test_no_other_row_has_that_warning(change):
    assert report(**NEAR_AN_EDGE | change)["warnings"] == []


def test_a_row_by_the_standard_is_a_plate_with_the_same_anchors():
    shared = {key: EPOXY[key] for key in EPOXY if key not in ("edge", "shear")} | {"depth": 90, "sustained": True}
    shared |= {"dense_reinforcement": True}
    row = check(**shared, anchors=3, spacing=150, edge=120, side_edge=140, tension=4, shear=2, shear_angle=90)
    plate = check(
        **shared,
        plate={"width": 400, "length": 100, "thickness": 12},
        positions=[[-150, 0], [0, 0], [150, 0]],
        edges={"bottom": 120, "right": 290},
        loads=[{"name": "A", "N": 12, "Vx": 6}],
    )
    for mode, load in {"bond": 4, "cone": 4, "splitting": 4, "pryout": 2, "edge_shear": 2}.items():
        assert load / getattr(row.capacities, mode) == pytest.approx(plate.utilisations[mode])


@pytest.mark.parametrize("loads", [{"shear": 0}, {"tension": 1e-5, "shear": 1e-5}, {"tension": 900, "shear": 900}])
def test_capacities_do_not_depend_on_the_loads(loads):
    row = EPOXY | {"anchors": 100, "spacing": 120}
    assert report(**row | loads)["capacities"] == pytest.approx(report(**row)["capacities"])


def test_the_steel_can_fail_in_combination_alone():
    """N_s = 157 × 800 / 1.5 = 83.7 kN and V_s = 0.5 × 157 × 800 / 1.25 = 50.2 kN."""
    found = report(**EPOXY | {"edge": None, "depth": 300, "member_thickness": 600, "tension": 83, "shear": 9})
    assert found["utilisation"]["steel_combined"] == pytest.approx((83 / 83.733) ** 2 + (9 / 50.24) ** 2, rel=1e-4)
    assert found["utilisation"]["combined"] < 1.2
    assert (found["verdict"], found["governing"]) == ("fail", {"mode": "steel_combined"})
    assert [bar["label"] for bar in found["bars"] if bar["fails"]] == ["Steel"]
    assert "outside" in found["interaction"]["description"]


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (EPOXY | {"method": "sheet"}, "method"),
        (EPOXY | {"method": "lower"}, "method"),
        (NEAR_AN_EDGE | {"method": "development"}, "method"),
        (NEAR_AN_EDGE | {"product": "maxima", "cracked": False, "method": "standard"}, "method"),
        (NEAR_AN_EDGE | {"product": "reo502-sa", "method": "lower"}, "method"),
        (NEAR_AN_EDGE | {"seismic_category": "C1"}, "seismic_category"),
        (NEAR_AN_EDGE | {"seismic_category": "C1", "method": "standard"}, "seismic_category"),
        (C6 | {"seismic_category": "none"}, "seismic_category"),
        (C6 | {"seismic_category": "none", "method": "lower"}, "seismic_category"),
        (C6 | {"seismic_category": "C2"}, "seismic_category"),
        (C6 | {"seismic_category": "C2", "method": "standard"}, "seismic_category"),
        (C6 | {"sustained": True, "method": "lower"}, "sustained"),
        (EPOXY | {"seismic_category": "C2", "steel": "5.8", "finish": "galvanised"}, "seismic_category"),
        (EPOXY | {"anchors": 101, "spacing": 200}, "anchors"),
        (NEAR_AN_EDGE | {"anchors": 101, "spacing": 200, "method": "lower"}, "anchors"),
    ],
)
def test_what_a_method_does_not_cover_is_refused(case, field):
    assert [problem["field"] for problem in report(**case)["problems"]] == [field]


@pytest.mark.parametrize(
    ("slug", "methods"),
    [
        ("reo502-xtrem", ("sheet", "standard", "lower")),
        ("epcon-c6-plus-seismic", ("sheet", "standard", "lower")),
        ("reo502-sa", ("sheet",)),
        ("reo502-rebar", ("sheet",)),
        ("example-epoxy", ("standard",)),
    ],
)
def test_each_product_names_its_methods(slug, methods):
    assert engine.methods_allowed(catalogue().sheets[slug]) == methods


PLATE = {key: EPOXY[key] for key in EPOXY if key not in ("edge", "shear")} | {
    "plate": {"width": 200, "length": 200, "thickness": 12},
    "positions": [[0, 0]],
    "loads": [{"name": "Wind", "Vx": 3, "seismic": False}],
}


@pytest.mark.parametrize(
    ("case", "unused"),
    [
        (NEAR_AN_EDGE | {"filled_holes": True, "dense_reinforcement": True}, {"filled_holes", "dense_reinforcement"}),
        (C6 | {"filled_holes": True}, {"filled_holes", "cracked"}),
        (C6 | {"filled_holes": True, "method": "standard"}, set()),
        (EPOXY | {"filled_holes": True}, {"filled_holes"}),
        (EPOXY | {"dense_reinforcement": True, "depth": 90}, set()),
        (PLATE | {"filled_holes": True, "seismic_category": "C1"}, {"filled_holes", "seismic_category"}),
    ],
)
def test_an_input_with_no_effect_says_so(case, unused):
    assert report(**case)["unused"].keys() == unused


def test_the_new_inputs_are_listed_only_when_given_or_in_force():
    def listed(case):
        new = ("seismic_category", "filled_holes", "method", "dense_reinforcement")
        return {row["name"]: row["text"] for row in report(**case)["inputs"] if row["name"] in new}

    assert listed(NEAR_AN_EDGE) == {}
    assert listed(C6) == {"seismic_category": "C1"}
    assert listed(EPOXY | {"filled_holes": False}) == {"filled_holes": "No", "method": "Standard"}


def test_a_long_row_carries_the_plates_conditions_on_holes_and_splitting():
    found = report(**EPOXY | {"cracked": True, "anchors": 3, "spacing": 200, "seismic_category": "C1", "shear": 1})
    for text in (" ".join(found["conditions"]), " ".join(found["drawing_note"])):
        assert "Fill the holes" in text
        assert "cracks within 0.3 mm" in text
    assert "rows of up to two anchors" in found["beyond_standard"][0]
    assert "category C1" in found["earthquake"]
    assert found["combined_limit"] == 1


def test_the_lower_shows_both_workings_and_one_verdict():
    working = report(**NEAR_AN_EDGE, method="lower")["working"]
    assert {"By the data sheet", "By the standard", "The lower of the two"} <= {
        section["title"].split(":")[0] for section in working
    }
    assert [line["symbol"] for section in working for line in section["lines"]].count("U_V") == 1
