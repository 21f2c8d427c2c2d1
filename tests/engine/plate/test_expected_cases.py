import json

import pytest

from tests.engine.checks import report
from tests.expected import expected_cases

LINES = [pytest.param(line["case"], line["expected"], id=line["case"]["mark"]) for line in expected_cases("plate")]


def close_to(expected):
    return {
        key: None if value is None else pytest.approx(value, rel=0.01, abs=0.002) for key, value in expected.items()
    }


@pytest.mark.parametrize(("case", "expected"), LINES)
def test_a_plate_agrees_with_the_separate_implementation(case, expected):
    result = json.loads(json.dumps(report(**case), allow_nan=False))
    assert result["verdict"] == expected["verdict"]
    assert (result["specification"] is not None) == (expected["verdict"] == "pass")
    if expected["verdict"] == "refused":
        assert {problem["field"] for problem in result["problems"]} == set(expected["fields"])
        assert (result["governing"], result["loads"]) == (None, [])
        return
    for load, wanted in zip(result["loads"], expected["loads"], strict=True):
        assert load["name"] == wanted["name"]
        assert load["anchor_forces"] == [close_to(forces) for forces in wanted["anchor_forces"]]
        # These cases give the anchors' nine modes, which come first.
        of_anchors = dict(list(load["utilisation"].items())[:9])
        assert of_anchors == close_to(wanted["utilisation"])
        assert list(of_anchors) == list(wanted["utilisation"])
    assert result["governing"] == expected["governing"]
