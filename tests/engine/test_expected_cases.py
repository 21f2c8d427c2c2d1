import json

import pytest

from catalogue.fixture_files import read_catalogue
from tests.engine.checks import report
from tests.expected import expected_cases

LINES = [
    pytest.param(line["case"], line["expected"], id=f"{slug}-{line['case']['mark']}")
    for slug in read_catalogue().sheets
    for line in expected_cases(slug)
]


@pytest.mark.parametrize(("case", "expected"), LINES)
def test_a_row_agrees_with_the_separate_implementation(case, expected):
    result = json.loads(json.dumps(report(**case), allow_nan=False))
    assert result["verdict"] == expected["verdict"]
    if expected["verdict"] == "refused":
        assert {problem["field"] for problem in result["problems"]} == set(expected["fields"])
        assert result["capacities"] is None
        return
    assert result["capacities"] == {
        mode: capacity and pytest.approx(capacity, rel=0.005) for mode, capacity in expected["capacities"].items()
    }
    assert result["utilisation"] == pytest.approx(expected["utilisation"], rel=0.005)
    assert set(result["safeguards"]) == set(expected["safeguards"])
    if "development_length" in expected:
        assert result["development_length"] == pytest.approx(expected["development_length"], rel=0.005)
        assert result["developed"] == expected["developed"]
    assert (result["specification"] is not None) == (expected["verdict"] == "pass")
