"""What a plate's report says of earthquakes, lasting tension and a firm's product."""

import json
import re

import pytest

from calculator.engine.core import checking
from tests.engine.plate.assessed import C6_PLUS, CATALOGUE, EPOXY, report, with_epoxy
from tests.engine.plate.plates import lines_of, one_load
from tests.expected import expected_cases

ANOTHER_MAKERS_WORDS = re.compile(r"ramset|chemset|data ?sheet|step 1c|part number", re.IGNORECASE)
LIGHT = one_load(N=5, Vx=2)


@pytest.mark.parametrize(
    ("changes", "category", "sentence"),
    [
        ({}, "none", "Not designed for earthquake."),
        ({"seismic_category": "C2"}, "C2", "Designed for earthquake, category C2, not relying on filled holes."),
        ({"product": C6_PLUS, "filled_holes": True}, "C1", "Designed for earthquake, category C1, with filled holes."),
        ({"product": C6_PLUS, "loads": one_load(N=5, seismic=False)}, "C1", "Not designed for earthquake."),
        ({"seismic_category": "C2", "depth": 5}, "C2", "Not designed for earthquake."),
    ],
)
def test_page_one_says_what_earthquake_was_checked(changes, category, sentence):
    result = report(**changes)
    assert (result["seismic_category"], result["earthquake"]) == (category, sentence)


def test_an_earthquake_design_has_its_note_and_conditions():
    shaken, still = report(seismic_category="C2", filled_holes=True, loads=LIGHT), report(loads=LIGHT)
    note = " ".join(shaken["drawing_note"])
    assert "category C2, with filled holes" in note
    assert "standard clearance" not in note
    assert "earthquake" not in " ".join(still["drawing_note"])
    for words in ("elastic", "capacity design", "plastic hinge", "Displacement"):
        assert words in " ".join(shaken["conditions"])
        assert words not in " ".join(still["conditions"])
    assert "Earthquake" in set(still["not_checked"]) - set(shaken["not_checked"])
    assert "Displacement" in shaken["not_checked"]


@pytest.mark.parametrize(
    ("category", "natures", "warned"),
    [
        ("none", (None, None), True),
        ("C1", (False, False), True),
        ("C1", (False, True), True),
        ("C1", (None, False), False),
    ],
)
def test_a_load_named_for_an_earthquake_is_warned_of_only_if_it_is_checked_as_static(category, natures, warned):
    loads = [
        {"name": name, "N": 5, "seismic": seismic} for name, seismic in zip(("G+Eu", "Wind"), natures, strict=True)
    ]
    warnings = report(seismic_category=category, loads=loads)["warnings"]
    assert [(each["label"], "G+Eu" in each["text"]) for each in warnings] == [("Not for earthquake", True)] * warned


def test_each_applied_load_says_what_it_was_checked_as():
    loads = [{"name": "A", "N": 1}, {"name": "B", "N": 1, "seismic": False, "sustained": 0.25}]
    applied = report(seismic_category="C1", sustained=True, loads=loads)["applied_loads"]
    assert [(load["seismic"], load["sustained"]) for load in applied] == [(True, 1), (False, 0.25)]


def test_an_input_that_the_loads_leave_idle_says_so():
    loads = one_load(N=5, seismic=False, sustained=0)
    result = report(seismic_category="C1", filled_holes=True, sustained=True, loads=loads)
    assert set(result["unused"]) == {"seismic_category", "filled_holes", "sustained"}
    assert report(seismic_category="C1", filled_holes=True, sustained=True)["unused"] == {}


def test_c6_plus_under_a_plate_has_none_of_the_row_s_disclaimers():
    result = report(product=C6_PLUS, cracked=False, sustained=True, loads=LIGHT)
    assert result["unused"] == {}
    assert "does not cover long-term" not in json.dumps(result)
    assert "32 MPa, non-cracked" in result["notes"]["concrete"]


@pytest.mark.parametrize(("product", "factor"), [("example-epoxy", 0.8), ("reo502-xtrem", 0.72), (C6_PLUS, 0.6)])
def test_lasting_tension_has_its_working(product, factor):
    working = report(product=product, loads=one_load(N=10, sustained=0.9))["working"]
    expected = {"alpha_sus": 0.9, "psi_sus0": factor, "psi_sus": factor + 0.1}
    assert lines_of(working, "Lasting tension") == pytest.approx(expected)
    assert "not long-term" not in json.dumps(working)


def test_a_firm_s_product_is_named_with_the_values_used():
    result = report(seismic_category="C2", max_temperature=60, hole="flooded", finish="galvanised", loads=LIGHT)
    values = {row["label"]: row["text"] for row in result["product_values"]}
    assert (result["maker"], result["firm_product"]) == ("Example Fixings", {"data": EPOXY, "version": 3})
    assert all(words in result["document"] for words in ("Made-up values", "2025-01-01", "The firm entered"))
    assert values["Bond stress, C2"] == "3.3 MPa"
    assert values["Steel shear, C2"] == "21 kN"
    assert values["Installation factor, flooded hole"] == "1.4"
    assert values["Share of the bond that lasts"] == "0.68"
    assert "long-term temperature is no more than 50 °C" in " ".join(result["conditions"])
    assert result["specification"].startswith("Example Fixings Epoxy 600 with M16 grade 8.8 threaded rod, ")


def test_a_shipped_product_has_no_firm_s_values():
    result = report(product="reo502-xtrem")
    assert (result["maker"], result["firm_product"], result["product_values"]) == ("Ramset", None, [])


def test_splitting_says_what_the_firm_has_confirmed():
    assert "confirmed that the assessment's is no larger" in " ".join(report(cracked=False)["conditions"])


def test_the_drawings_allow_only_the_product_s_drilling_and_holes():
    catalogue = with_epoxy(drilling="diamond", installation_factor={"dry": 1.4, "wet": 1.2})
    holes = report(catalogue, hole="wet", loads=LIGHT)["notes"]["holes"]
    assert holes.startswith("Make 18 mm diameter holes by diamond coring only.")
    assert holes.endswith("Hole condition at installation: wet.")


def test_no_report_of_a_firm_s_product_has_another_maker_s_words():
    cases = [
        line["case"] for line in expected_cases("assessed/plates") if line["case"]["product"].startswith("example")
    ]
    reports = [checking.report(checking.check(checking.read_case(case), CATALOGUE)) for case in cases]
    faults = [{"size": "M36"}, {"depth": 5}, {"steel": "hcr"}, {"max_temperature": 99}, {"member_thickness": 50}]
    reports += [report(**fault) for fault in faults]
    assert {result["verdict"] for result in reports} == {"pass", "fail", "refused"}
    assert {text for text in set(json.dumps(reports).split('"')) if ANOTHER_MAKERS_WORDS.search(text)} == set()
