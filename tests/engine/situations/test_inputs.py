"""What a situation refuses, and that nothing typed is lost or ignored."""

import copy
import json
import random
import re
from pathlib import Path

import pytest

from calculator import engine
from tests.engine.with_examples import check, report
from tests.situations import ANCHOR, BARRIER, EACH, LEDGER, PLANT, PLANT_BASE, PLATE, POST, WELLINGTON, changed

pytestmark = pytest.mark.slow

REFUSED = [
    (changed(BARRIER, height=1.1), "situation", "Rail height 1.1 mm is below the limit of 100 mm"),
    (changed(BARRIER, spacing=1.2), "situation", "Post spacing"),
    (changed(BARRIER, infill_height=0.9), "situation", "looks like metres"),
    (changed(BARRIER, line_load=-1), "situation", "cannot be negative"),
    (changed(BARRIER, line_load="2 kN"), "situation", "number in kN/m"),
    (changed(BARRIER, line_load=None), "situation", "Line load is required"),
    (changed(BARRIER, mounting="face"), "situation", "Post offset is required"),
    (changed(BARRIER, colour="red"), "situation", "“colour” is no key"),
    (changed(BARRIER, type="fence"), "situation", "barrier, ledger or plant"),
    (BARRIER | {"situation": "barrier"}, "situation", "give an object"),
    (BARRIER | {"loads": [{"name": "Wind", "N": 1}]}, "loads", "follow from the situation"),
    (BARRIER | {"tension": 1}, "tension", "follow from the situation"),
    (LEDGER | {"situation": POST}, "situation", "a barrier on a plate"),
    (LEDGER | PLATE, "situation", "a ledger on a row"),
    (LEDGER | {"shear": 0}, "shear", "follow from the situation"),
    (LEDGER | {"anchors": 1}, "anchors", "at least two"),
    (LEDGER | {"spacing": None}, "spacing", "required"),
    (LEDGER | {"shear_angle": 90}, "shear_angle", "must be 0°"),
    (changed(LEDGER, heel=0), "situation", "Heel"),
    (changed(LEDGER, eccentricity=0.05), "situation", "looks like metres"),
    (changed(LEDGER, top_edge=20), "situation", "below the minimum"),
    (changed(LEDGER, top_edge=100) | {"method": "sheet"}, "method", "no rule for an edge above"),
    (changed(LEDGER, top_edge=100) | {"product": "maxima"}, "method", "no rule for an edge above"),
    (PLANT | ANCHOR, "seismic_category", "is required"),
    (PLANT_BASE | {"seismic_category": "none"}, "seismic_category", "must be C1 or C2"),
    (PLANT | {"edge": 200, "side_edge": 200}, "side_edge", "as a plate"),
    (PLANT | {"shear_angle": 90}, "shear_angle", "must be 0°"),
    (PLANT | {"depth": 235, "member_thickness": 400}, "situation", "as close as 700 mm"),
    (changed(PLANT, feet=[[0, 0], [900, 0]]), "situation", "three or more"),
    (changed(PLANT, feet=[[0, 0], [900, 900], [1800, 1800]]), "situation", "one line"),
    (changed(PLANT, feet=[[0, 0], [1.2, 0], [0, 0.8]]), "situation", "as close as 0.8 mm"),
    (changed(PLANT, feet=[[index, index**2] for index in range(65)]), "situation", "limit of 64"),
    (changed(PLANT, prying=0.9), "situation", "Prying factor"),
    (changed(PLANT, horizontal=None), "situation", "Horizontal coefficient is required"),
    (changed(PLANT, Z=0.4), "situation", "belongs in the object"),
    (changed(PLANT, horizontal=WELLINGTON | {"Z": 0.12}), "situation", "Zone factor"),
    (changed(PLANT, horizontal=WELLINGTON | {"level": 9}), "situation", "looks like metres"),
    (changed(PLANT, horizontal=WELLINGTON | {"level": 21_000}), "situation", "above the building's height"),
    (changed(PLANT, horizontal=WELLINGTON | {"level": 0, "building_height": 20}), "situation", "Building height"),
    (changed(PLANT, horizontal=WELLINGTON | {"a_c": 2.5}), "situation", "not used by NZS 1170.5"),
    (changed(PLANT, horizontal=WELLINGTON | {"soil": None}), "situation", "Site class is required"),
]


@pytest.mark.parametrize(("case", "field", "words"), REFUSED, ids=[words for _, _, words in REFUSED])
def test_a_refusal_names_its_field_and_cause_and_outlasts_storing_and_a_form(case, field, words):
    read = engine.read_case(case)
    stored = json.loads(json.dumps(read.as_json()))
    for values in (case, stored):
        assert [each for each in report(**values)["problems"] if each["field"] == field and words in each["message"]]
    assert check(**read.kind.from_flat(engine.to_flat(stored))).verdict == "refused"


@pytest.mark.parametrize("kind", EACH)
def test_a_case_keeps_its_situation_and_no_loads(kind):
    result = check(**EACH[kind])
    assert (result.verdict, result.case.kind.name, result.case.as_json()) == ("pass", kind, EACH[kind])
    assert copy.copy(result).verdict == "pass"


def test_units_may_be_typed():
    typed = changed(BARRIER, height="1 m", spacing="1,200", line_load="750 N/m", mounting="Top")
    assert engine.read_case(typed).as_json() == BARRIER


def test_a_fault_names_the_input_that_has_it():
    problems = check(**changed(BARRIER, height=None, spacing=1.2)).problems
    assert [(each.part, each.missing) for each in problems] == [("barrier_height", True), ("barrier_spacing", False)]


def test_a_ledger_is_static_and_by_the_standard_where_its_product_allows():
    for product, method in (("reo502-xtrem", "Standard"), ("epcon-c6-plus-seismic", "Standard"), ("maxima", None)):
        found = report(**LEDGER | {"product": product, "cracked": False})
        assert {row["name"]: row["text"] for row in found["inputs"]}.get("method") == method
        assert found["seismic_category"] == "none"


def test_an_input_with_no_effect_is_named():
    unused = report(**changed(BARRIER, offset=50, infill_height=900) | {"sustained": True})["unused"]
    assert unused.keys() == {"barrier_offset", "barrier_infill_height", "sustained"}
    found = report(**LEDGER | {"sustained": False})
    assert (list(found["unused"]), found["fixing"]["sustained"]) == (["sustained"], True)


@pytest.mark.parametrize("case", [PLANT, changed(PLANT_BASE, horizontal=1)])
def test_plant_on_static_resistances_is_warned_of_once(case):
    found = report(**case | ANCHOR | {"seismic_category": "none"})
    assert [warning["label"] for warning in found["warnings"]] == ["Not for earthquake"]
    assert len([text for text in found["cautions"] if "static" in text]) == 1


def test_plant_whose_feet_s_anchors_come_close_has_a_caution():
    """Feet 700 mm apart, each with anchors 400 mm apart."""
    assert "as close as 300 mm" in " ".join(report(**PLANT | {"anchors": 2, "spacing": 400})["cautions"])


def test_posts_whose_anchors_share_their_concrete_have_a_caution():
    """The anchors are 120 mm apart on each plate, and 110 mm deep."""
    assert "329 mm apart" in " ".join(report(**changed(BARRIER, spacing=449))["cautions"])
    assert "apart" not in " ".join(report(**changed(BARRIER, spacing=450))["cautions"])


ODD = [None, "", "x", "\x00", -1, 0, 1e-300, 1e308, float("nan"), True, [], [[]], [1, 2], {}, {"code": []}, "1, 2\n3"]


@pytest.mark.parametrize("seed", range(8))
def test_any_value_gives_a_report_that_can_be_stored_and_the_same_verdict_from_a_form(seed):
    dice = random.Random(seed)
    for _ in range(30):
        case = copy.deepcopy(dice.choice(list(EACH.values())))
        situation = case["situation"]
        horizontal = situation.get("horizontal")
        within = dice.choice([case, situation, situation, horizontal if isinstance(horizontal, dict) else situation])
        within[dice.choice(list(within))] = dice.choice(ODD)
        result = check(**case)
        stored = json.loads(json.dumps(result.case.as_json(), allow_nan=False))
        result.case.kind.loads_in_brief(stored, json.loads(json.dumps(engine.report(result), allow_nan=False)))
        assert check(**stored).verdict == result.verdict, case
        assert check(**result.case.kind.from_flat(engine.to_flat(stored))).verdict == result.verdict, case


def test_the_manual_s_examples_pass():
    manual = (Path(__file__).parents[3] / "docs" / "method-situations.md").read_text("utf-8")
    examples = [json.loads(text) for text in re.findall(r"```json\n(.*?)```", manual, re.DOTALL)]
    assert [check(**case).verdict for case in examples] == ["pass"] * 3
