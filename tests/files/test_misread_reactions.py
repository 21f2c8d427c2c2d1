"""Files of reactions that could be misread. Each gives its right result, or is refused with the cause."""

import json

import pytest

from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_files import read_reactions
from calculator.files.reaction_units import MissingUnitsError
from calculator.files.reactions import MissingAxisError
from tests.expected import DATA
from tests.files.samples import REACTIONS, workbook_of

MORE = DATA / "files" / "more-reactions"
LOADS = json.loads((REACTIONS / "loads.json").read_bytes())
SAP = (REACTIONS / "sap2000.csv").read_text()
Z_UP = (MORE / "space-gass-z-up.txt").read_text()
FORCES = "FX (kN),FY (kN),FZ (kN),MX (kNm),MY (kNm),MZ (kNm)"


def read(text):
    return read_reactions(text.encode())


def sample(name):
    return read_reactions((MORE / name).read_bytes())


def numbers(by_support):
    return [[load | {"name": ""} for load in loads[:3]] for loads in by_support.values()]


@pytest.mark.parametrize(
    ("name", "answers", "program", "cases"),
    [
        ("staad-table.xlsx", {}, "STAAD", 3),
        ("staad.anl", {}, "STAAD", 3),
        ("sap2000-print.txt", {}, "SAP2000", 5),
        ("sap2000.s2k", {}, "SAP2000", 5),
        ("robot.csv", {}, "Robot", 3),
        ("rstab-z-down.csv", {"up": "-z"}, "RFEM or RSTAB", 3),
        ("staad-heading-renamed.csv", {}, "STAAD", 3),
        ("midas.csv", {}, "midas", 3),
        ("etabs-both-tables.xlsx", {}, "ETABS", 5),
        ("etabs-old.csv", {"force_unit": "kN", "moment_unit": "kNm"}, "ETABS", 5),
    ],
)
def test_files_that_give_the_loads_on_the_plate(name, answers, program, cases):
    loads = sample(name).loads(**answers)
    assert numbers(loads.by_support) == numbers(LOADS)
    assert (loads.program, [len(listed) for listed in loads.by_support.values()]) == (program, [cases, cases])


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("etabs-base-only.xlsx", "Base Reactions is the sum for the whole building"),
        ("sap2000-spectrum.csv", "“RSX Max”. A response spectrum result has no signs"),
    ],
)
def test_files_that_are_refused(name, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        sample(name)


def test_older_envelopes_end_in_capitals():
    assert sample("etabs-old.csv").loads(force_unit="kN", moment_unit="kNm").envelopes == ["ENV MAX", "ENV MIN"]


@pytest.mark.parametrize(
    ("row", "name"),
    [
        ("1,MODAL,LinModal,Mode,-3,1,-160,0,0,0", "MODAL Mode"),
        ("1,Ritz,LinModRitz,,-3,1,-160,0,0,0", "Ritz"),
        ("1,BUCK1,LinBuckling,Mode,-3,1,-160,0,0,0", "BUCK1 Mode"),
        ("1,RSX,LinRespSpec,Max,21,2,84,3,7,0", "RSX Max"),
        ("1,Quake,Response Spectrum,,21,2,84,3,7,0", "Quake"),
    ],
)
def test_what_is_not_a_load_is_left_out_and_named(row, name):
    reactions = read(f"{SAP}{row}\n")
    assert reactions.cases == read(SAP).cases
    assert f"Left out: “{name}”" in " ".join(reactions.loads().warnings)
    with pytest.raises(UnreadableFileError, match="cannot be checked"):
        reactions.loads(cases=[name])


@pytest.mark.parametrize("case_type", ["LinModHist", "NonModHist", "LinStatic"])
def test_a_time_history_or_a_static_case_is_a_load(case_type):
    assert "W" in read(f"{SAP}1,W,{case_type},,1,1,1,0,0,0\n").cases


def test_a_spectrum_beside_only_plain_cases_refuses_the_file():
    with pytest.raises(UnreadableFileError, match="no combination to check"):
        read((MORE / "sap2000-spectrum.csv").read_text() + "7,DEAD,LinStatic,,0,0,50,0,0,0\n")


def test_a_table_with_no_case_types_goes_by_names_and_signs():
    rows = ("1.2G+E,0,0,5", "EQ Max,2,2,84", "SPECX,2,2,84", "Modal 1,1,-1,9", "Mode 2,1,-1,9", "RS down,0,0,-4")
    table = f"Story,Point,Load,{FORCES}\n" + "".join(f"Base,1,{row},0,0,0\n" for row in rows)
    assert read(table).cases == ["1.2G+E", "Mode 2", "RS down"]


def test_an_envelope_with_no_minimum_is_said():
    maxima = "".join(line for line in SAP.splitlines(keepends=True) if ",Min," not in line)
    assert "no Min to go with “ENV Max”" in " ".join(read(maxima).loads().warnings)


@pytest.mark.parametrize("header", ["Node,Case", "Joint,Load Case", "Story,Node,Combo"])
def test_a_likeness_of_headings_names_no_program_and_asks_for_the_axis(header):
    reactions = read(f"{header},{FORCES}\n{'1,' * header.count(',')}W,0,-60,0,0,0,0\n")
    assert reactions.program == ""
    with pytest.raises(MissingAxisError):
        reactions.loads()
    loads = reactions.loads(up="y")
    assert [listed[0]["N"] for listed in loads.by_support.values()] == [60]
    assert "not forces on the support" in " ".join(loads.warnings)


def test_a_heading_over_columns_that_were_moved_shows_nothing():
    with pytest.raises(MissingAxisError):
        read((MORE / "staad-heading-renamed.csv").read_text().replace("Fy kN,Fz kN", "Fz kN,Fy kN")).loads()


def test_self_weight_shows_which_axis_is_up():
    (load,) = read(Z_UP).loads().by_support["1"]
    assert (load["N"], load["My"]) == (70, -18)
    assert "It was read with Y up instead" in read(Z_UP).loads(up="y").warnings[0]


def test_a_sideways_acceleration_is_not_self_weight():
    assert read(Z_UP.replace("1,0.0,0.0,-1.0", "1,0,-1,0\n2,0,0,-0.3")).loads().up == "y"
    in_metres = Z_UP.replace("kNm", "kNm, ACC:m/sec^2").replace("1,0.0,0.0,-1.0", "1,0,-2.9,0\n2,0,0,-9.81")
    assert read(in_metres).loads().up == "z"


@pytest.mark.parametrize("self_weight", ["", "1,0,-1,0\n2,0,0,-1", "1,0,0,1", "1,-1,0,0"])
def test_a_model_that_leaves_its_axis_in_doubt_is_asked_about(self_weight):
    with pytest.raises(MissingAxisError):
        read(Z_UP.replace("1,0.0,0.0,-1.0", self_weight)).loads()


def test_the_usual_axis_of_space_gass_is_said_to_be_assumed():
    reactions = read((REACTIONS / "space-gass.txt").read_text())
    assert "Confirm that Y is up" in reactions.loads().warnings[0]
    assert reactions.loads(up="y").warnings == []


def test_a_ton_is_asked_about_and_is_never_a_kilonewton():
    reactions = sample("unit-T.csv")
    with pytest.raises(MissingUnitsError, match="may be metric tonnes"):
        reactions.loads(up="z")
    with pytest.raises(UnreadableFileError, match="states FX in T, not in “kN”"):
        reactions.loads(up="z", force_unit="kN", moment_unit="kNm")
    (load,) = reactions.loads(up="z", force_unit="tonf", moment_unit="tonf-m").by_support["7"]
    assert (load["N"], load["My"]) == pytest.approx((84, 7.5), abs=0.01)


@pytest.mark.parametrize(("unit", "is_read"), [("kN", True), ("t", False)])
def test_a_unit_in_a_number_format_must_be_the_headings(unit, is_read):
    def with_format(sheet):
        sheet["E2"].number_format = f'0.0 "{unit}"'

    header = ["Joint", "OutputCase", *FORCES.split(",")]
    content = workbook_of(header, [7, "W", 0, 0, -8.5, 0, 0, 0], prepare=with_format)
    if is_read:
        assert read_reactions(content).loads().by_support["7"][0]["N"] == 8.5
    else:
        with pytest.raises(UnreadableFileError, match="FZ"):
            read_reactions(content)


def test_a_second_table_does_not_borrow_the_units_of_the_first():
    with pytest.raises(UnreadableFileError, match="same units"):
        read(SAP + "Joint,OutputCase,F1,F2,F3,M1,M2,M3\n9,W,0,0,-8,0,0,0\n")


def test_a_total_is_not_a_support_and_hides_no_row_after_it():
    rows = ("1,G,0,0,5", "Total,G,0,0,5", "1,W,0,0,-9", "Sum,W,0,0,-9")
    reactions = read(f"Joint,OutputCase,{FORCES}\n" + "".join(f"{row},0,0,0\n" for row in rows))
    assert (reactions.supports, reactions.cases) == (["1"], ["G", "W"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"Frame,Joint,OutputCase,{FORCES}\n3,1,W,0,0,5,0,0,0\n", "a member's"),
        (SAP.replace("Joint Reactions", "Base Reactions"), "whole building"),
    ],
)
def test_other_forces_under_the_same_headings_are_refused(text, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read(text)
