import pytest

from calculator.engine.core.checking import read_case, to_flat
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.flat import plate_from_flat
from calculator.engine.plate.inputs.values import Load, LoadSource
from tests.engine.plate.plates import PLATE, report

GRAVITY, WIND = Load("1.35G", N=-40.0), Load("0.9G+Wu, across", N=20.0, Vx=1.234, Mx=-0.0)
WARNING = "The file has no END line."
SOURCE = LoadSource(
    "frame.txt", "SPACE GASS", "y", "kN", "kNm", (WARNING,), (GRAVITY.fingerprint, WIND.fingerprint)
).as_json()


def said_of(*loads):
    shown = report(loads=[load.as_json() for load in loads], load_sources=[SOURCE])
    (row,) = [row for row in shown["inputs"] if row["name"] == "load_sources"]
    return row["text"], shown["cautions"]


def test_the_report_names_the_source_and_repeats_its_warnings():
    text = "“frame.txt”: SPACE GASS reactions in kN and kNm, with Y up."
    assert said_of(GRAVITY, WIND) == said_of(WIND, GRAVITY) == (text, [WARNING])


def test_an_edited_load_is_not_claimed_for_the_file():
    text, cautions = said_of(GRAVITY, WIND._replace(N=2.0))
    assert text.startswith("1 of 2 load cases from “frame.txt”")
    assert text.endswith("Typed or edited by hand: “0.9G+Wu, across”.")
    assert cautions == ["1 of the 2 load cases read from “frame.txt” has since been edited or removed.", WARNING]


def test_a_removed_load_is_said_beside_the_verdict():
    assert "1 of the 2 load cases read from “frame.txt” has since been edited or removed." in said_of(GRAVITY)[1]


def test_replaced_loads_claim_no_source():
    text = "Not as read from “frame.txt”: its load cases have all been edited or replaced."
    assert said_of(Load("Mine", N=5.0)) == (text, [])


def test_typed_loads_have_no_row_for_a_source():
    assert "load_sources" not in [row["name"] for row in report()["inputs"]]


def test_the_source_survives_the_flat_form():
    case = PLATE | {"loads": [GRAVITY.as_json(), WIND.as_json()], "load_sources": [SOURCE]}
    again = plate_from_flat(to_flat(case))
    assert again["load_sources"] == [SOURCE]
    assert report(**again)["cautions"] == [WARNING]


def test_a_fingerprint_is_the_checksum_that_stored_cases_hold():
    """The CRC-32 of "1.35G -40 0 0 0 0 0"."""
    assert GRAVITY.fingerprint == "6b174023"


def test_a_source_alone_does_not_make_a_plate():
    assert not isinstance(read_case({"tension": 5, "load_sources": [SOURCE]}), PlateCase)


@pytest.mark.parametrize("sources", ["frame.txt", [{"file": "a"}], [SOURCE | {"warnings": "x"}], [SOURCE | {"up": []}]])
def test_a_damaged_source_refuses_the_case(sources):
    assert [problem["field"] for problem in report(load_sources=sources)["problems"]] == ["load_sources"]
