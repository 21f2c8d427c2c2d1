"""Page one's basis claims what the data sheets print under "Compliance", and no more."""

import pytest

import anchorsite
from calculator.engine import read_report
from tests.keep_reports import kept
from tests.records import PLATE

CONCRETE = {"concrete_strength": 32, "cracked": False, "member_thickness": 900, "tension": 5}


def basis(**case):
    return anchorsite.check(CONCRETE | case, working=True)["basis"]


@pytest.mark.parametrize(
    ("product", "assessment", "standards"),
    [
        ("reo502-xtrem", "ETA-25/0648", ["AS 5216", "EN 1992-4"]),
        ("epcon-c8-xtrem-rebar", "ETA-10/0309", ["AS 5216", "EN 1992-4"]),
        ("epcon-c6-plus-seismic", "ETA-18/0675", ["AS 1170.4", "EN 1992-4", "NZS 3101 (A3), section 17, seismic C1"]),
        ("chemset-101-plus-rebar", "ETA to EAD 330499", []),
        ("maxima", "none is named", []),
    ],
)
def test_it_names_what_the_data_sheet_names(product, assessment, standards):
    found = basis(product=product, size="16")
    assert found["assessment"].startswith(assessment)
    assert found["standards"] == standards
    assert found["method"].startswith("data sheet")


def test_a_plate_is_by_the_standard():
    assert anchorsite.check(PLATE, working=True)["basis"]["method"] == "standard, by EN 1992-4 (AS 5216)"


def test_an_anchors_assessment_is_not_claimed_for_reinforcement():
    found = basis(product="reo502-plus-rebar", size="N16", method="development", bond_strength=3)
    assert "ETA" not in found["assessment"]
    assert found["standards"] == []


def test_a_report_of_release_0_1_0_gets_the_basis_that_its_case_has():
    for line in kept("0.1.0"):
        assert read_report(line["report"])["basis"] == anchorsite.check(line["case"], working=True)["basis"]
