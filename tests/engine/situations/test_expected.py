"""Barriers, ledgers and plant against a separate implementation of the method."""

import json

import pytest

from calculator import engine
from tests.engine.with_examples import catalogue, check
from tests.expected import DATA

EVERY_LINE = map(json.loads, (DATA / "standard_cases" / "situations.jsonl").read_text("utf-8").splitlines())
LINES = [line for line in EVERY_LINE if "situation" in line["case"]]
each_line = pytest.mark.parametrize("line", LINES, ids=lambda line: line["case"]["mark"])


def assert_agrees(found, expected, where=""):
    """Keys that are not expected are not compared."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_agrees(found[key], value, f"{where}.{key}")
    elif isinstance(expected, list):
        assert len(found) == len(expected), where
        for index, (one, other) in enumerate(zip(found, expected, strict=True)):
            assert_agrees(one, other, f"{where}[{index}]")
    elif isinstance(expected, int | float):
        assert found == pytest.approx(expected, rel=0.01, abs=0.002), where
    else:
        assert found == expected, where


@each_line
def test_the_derived_loads_agree(line):
    if "derived" in line["expected"]:
        assert_agrees(engine.summary(check(**line["case"]))["derived"], line["expected"]["derived"])


@each_line
def test_the_result_agrees(line):
    found = json.loads(json.dumps(engine.summary(check(**line["case"])), allow_nan=False))
    expected = line["expected"]
    if expected["verdict"] == "refused":
        assert {problem["field"] for problem in found["problems"]} >= set(expected["fields"])
    else:
        assert_agrees(found, expected)


@each_line
def test_a_case_is_the_same_after_its_json_and_after_its_flat_form(line):
    case = engine.read_case(line["case"])
    assert engine.read_case(json.loads(json.dumps(case.as_json()))) == case
    assert engine.read_case(case.kind.from_flat(engine.to_flat(case.as_json()))) == case
    assert engine.check(case, catalogue()).case == case
