import io
import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from calculator.files.sheet_pdf import attached_cases
from tests.files.samples import HEADER, REACTIONS, ROW, SCHEDULES, text_of
from tests.pdfs import pdf_pages
from tests.site_records import HANGER
from tests.situations import BARRIER

pytestmark = pytest.mark.slow

PLATE, SAP = REACTIONS / "plate.json", REACTIONS / "sap2000.csv"
MORE = REACTIONS.parent / "more-reactions"
BOTH_SUPPORTS = [("1", "pass", 0.69), ("7", "fail", 1.15)]
THREE_CASES = ("--case", "1.35G", "--case", "0.9G+Wu, across", "--case", "1.2G+Wu along")


class Console(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def calc(db, tmp_path):
    def run(file, *arguments, stream=io.StringIO):
        if not isinstance(file, os.PathLike):
            content, file = file if isinstance(file, bytes) else json.dumps(file).encode(), tmp_path / "cases"
            file.write_bytes(content)
        out, err = stream(), stream()
        try:
            call_command("calc", str(file), *map(str, arguments), stdout=out, stderr=err)
        except SystemExit as end:
            return end.code, out.getvalue(), err.getvalue()
        except CommandError as error:
            return error.returncode, out.getvalue(), str(error)
        return 0, out.getvalue(), err.getvalue()

    return run


def test_one_object_gives_a_list_of_one(calc, passing_case):
    status, out, err = calc(passing_case, "--json")
    (result,) = json.loads(out)
    assert (status, err, result["mark"], result["verdict"], result["safeguards"]) == (0, "", "A1", "pass", [])
    assert result["capacities"]["tension"] == pytest.approx(53.9, abs=0.05)
    assert "CS16190GH" in result["specification"]
    assert "working" not in result


def test_an_unknown_key_refuses_that_case_alone(calc, passing_case):
    status, out, err = calc([passing_case | {"egde": 50}, passing_case], "--json")
    assert (status, [result["verdict"] for result in json.loads(out)]) == (1, ["refused", "pass"])
    assert "“A1” is given in both case 1 and case 2" in err


def test_the_table_is_plain_when_piped_and_what_was_unused_goes_to_standard_error(calc):
    status, out, err = calc(SCHEDULES / "as-drawn.csv")
    assert [line.split()[0] for line in out.splitlines() if " FAIL " in line] == ["A3", "A5"]
    assert (status, "\x1b" in out, "Remarks" in out, "Remarks" in err) == (1, False, False, True)


def test_a_terminal_gets_progress_and_markup_stays_text(calc, passing_case, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    _, out, err = calc([passing_case | {"mark": "[/b]"}, passing_case], stream=Console)
    assert "[/b]" in out
    assert "Checking" in err


def test_no_load_column_is_said_beside_the_verdicts(calc):
    content = text_of(HEADER[:-1], ROW[:-1])
    assert "no column of loads" in calc(content)[1]
    assert "no column of loads" in json.loads(calc(content, "--json")[1])[0]["cautions"][0]


def test_working_as_json_and_as_text(calc, passing_case):
    assert json.loads(calc(passing_case, "--json", "--working")[1])[0]["working"][0]["lines"]
    assert "(e/h)" in calc(passing_case | {"edge": 100}, "--working")[1]
    assert "Governing load case: 0.9G+Wu, across" in calc(PLATE, "--reactions", SAP, "--working")[1]


def test_one_pdf_holds_every_sheet_and_its_case(calc, passing_case, tmp_path):
    status, _, _ = calc([passing_case, passing_case | {"mark": "B2", "edge": 5}], "--pdf", tmp_path / "out.pdf")
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
    assert (status, "CS16190GH" in text, "B2" in text) == (1, True, True)
    assert attached_cases((tmp_path / "out.pdf").read_bytes()) == [
        passing_case,
        passing_case | {"mark": "B2", "edge": 5},
    ]


def test_too_many_sheets_for_one_pdf_are_refused_before_any_is_checked(calc, passing_case, tmp_path):
    status, out, errors = calc([passing_case] * 2001, "--pdf", tmp_path / "out.pdf")
    assert (status, out, "at most 2,000 sheets" in errors) == (2, "", True)


@pytest.mark.parametrize("name", ["space-gass.txt", "etabs.xlsx", "sap2000.csv"])
def test_one_result_for_each_support(calc, name):
    status, out, _ = calc(PLATE, "--reactions", REACTIONS / name, "--json")
    first, second = json.loads(out)
    assert (status, first["support"], first["verdict"], second["support"], second["verdict"]) == (
        1,
        "1",
        "pass",
        "7",
        "fail",
    )
    assert second["governing"]["load"] == "0.9G+Wu, across"


def test_supports_and_cases_narrow_the_run(calc):
    status, out, err = calc(PLATE, "--reactions", SAP, "--json", "--support", 7, "--case", "1.35G", "--case", "ENV Max")
    assert [[load["name"] for load in result["loads"]] for result in json.loads(out)] == [["1.35G", "ENV Max"]]
    assert (status, "left out" in err) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((SCHEDULES / "absent.csv",), "absent.csv"),
        ((SCHEDULES,), "schedules"),
        ((b'{"mark": ',), "not valid JSON"),
        ((PLATE, "--up", "z"), "--up needs --reactions"),
        ((PLATE, "--reactions", SAP, "--support", 2), "no support “2”. It has “1”, “7”"),
        ((PLATE, "--reactions", SAP, "--case", "Wind"), "no case “Wind”"),
        ((SCHEDULES / "clean.csv", "--reactions", SAP), "for one plate"),
        (({"size": 16}, "--reactions", SAP), "for a base plate"),
        ((PLATE, "--pdf", SCHEDULES / "absent" / "out.pdf"), "folder that exists"),
    ],
)
def test_what_cannot_be_read_ends_with_status_2_and_no_results(calc, arguments, message):
    status, out, err = calc(*arguments, "--json")
    assert (status, out) == (2, "")
    assert message in err


def test_a_fresh_process_with_a_windows_code_page(tmp_path, passing_case):
    settings = {"ANCHORSITE_HOME": str(tmp_path), "PYTHONIOENCODING": "cp1252"}
    inherited = {
        key: value for key, value in os.environ.items() if key not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")
    }
    command = [sys.executable, "-c", "from anchorsite.cli import main; main()", "calc", "-", "--working"]
    case = json.dumps(passing_case | {"mark": "Tāmaki"}).encode()
    done = subprocess.run(command, input=case, capture_output=True, env=inherited | settings)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "Tāmaki" in done.stdout.decode()


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("etabs-modal.csv", (), [("1", "pass", 0.69)]),
        ("space-gass-z-up.txt", (), [("1", "fail", 1.25)]),
        ("staad-heading-renamed.csv", (), BOTH_SUPPORTS),
        ("staad-table.xlsx", (), BOTH_SUPPORTS),
        ("staad.anl", (), BOTH_SUPPORTS),
        ("midas.csv", (), BOTH_SUPPORTS),
        ("robot.csv", (), BOTH_SUPPORTS),
        ("rstab-z-down.csv", ("--up=-z",), BOTH_SUPPORTS),
        ("sap2000-print.txt", THREE_CASES, BOTH_SUPPORTS),
        ("sap2000.s2k", THREE_CASES, BOTH_SUPPORTS),
        ("etabs-both-tables.xlsx", THREE_CASES, BOTH_SUPPORTS),
        (
            "etabs-old.csv",
            (*THREE_CASES, "--force-unit", "kN", "--moment-unit", "kNm", "--support", "7"),
            [("BASE 7", "fail", 1.15)],
        ),
        ("unit-T.csv", ("--force-unit", "tonf", "--moment-unit", "tonf-m"), [("7", "fail", 1.15)]),
    ],
)
def test_files_that_could_be_misread(calc, name, options, expected):
    results = json.loads(calc(PLATE, "--reactions", MORE / name, "--json", *options)[1])
    assert [(each["support"], each["verdict"], each["peak_utilisation"]) for each in results] == [
        (support, verdict, pytest.approx(used, abs=0.01)) for support, verdict, used in expected
    ]


def test_nothing_passes_until_the_vertical_axis_is_known(calc, tmp_path):
    (tmp_path / "bare.csv").write_bytes((MORE / "midas.csv").read_bytes().partition(b"SUMMATION")[0])
    status, out, err = calc(PLATE, "--reactions", tmp_path / "bare.csv")
    assert (status, out) == (2, "")
    assert "--up y or --up z" in err
    assert calc(PLATE, "--reactions", tmp_path / "bare.csv", "--up", "z", "--support", 1)[0] == 0


def test_rfem_is_asked_which_way_z_points_and_its_sheet_says_how_it_was_read(calc):
    status, out, err = calc(PLATE, "--reactions", MORE / "rstab-z-down.csv")
    assert (status, out) == (2, "")
    assert "--up=-z if Z points down" in err
    out = calc(PLATE, "--reactions", MORE / "rstab-z-down.csv", "--up=-z")[1]
    assert "RFEM or RSTAB forces on the support in kN and kNm, with Z down" in out


def test_any_table_is_read_once_its_columns_axis_and_sign_are_given(calc, tmp_path):
    """Support 7's failing case, as loads on the footing with compression positive."""
    (tmp_path / "own.csv").write_text("Pad,Combo,Axial (kN),Hx (kN),Hy (kN),Bx (kNm),By (kNm)\n7,U,-84,21,2,-3,7.5\n")
    arguments = [PLATE, "--reactions", tmp_path / "own.csv", "--json"]
    columns = [f"--map={each}" for each in ("support=Pad", "FZ=-Axial", "FX=Hx", "FY=E", "MX=Bx", "MY=By")]
    for asked, answer in (
        ("--map support=", columns),
        ("No column is chosen for MZ", ["--map=MZ=0"]),
        ("--up y or --up z", ["--up=z"]),
        ("--acting-on structure or", ["--acting-on=support"]),
    ):
        status, _, err = calc(*arguments)
        assert (status, asked in err) == (2, True)
        arguments += answer
    (result,) = json.loads(calc(*arguments)[1])
    assert (result["support"], result["peak_utilisation"]) == ("7", pytest.approx(1.15, abs=0.01))
    assert "FZ is minus “Axial (kN)”" in " ".join(result["cautions"])


def test_a_support_is_turned_and_the_result_says_so(calc, tmp_path):
    """Support 7's failing case on a wall that faces +X, where the plate's x is Y and its y is Z."""
    rows = "7,U,Combination,,-84000,-21000,-2000,0,3000000,-7500000\n8,U,Combination,,0,0,9000,0,0,0\n"
    (tmp_path / "wall.csv").write_text("".join(SAP.read_text().splitlines(keepends=True)[:3]) + rows)
    arguments = (PLATE, "--reactions", tmp_path / "wall.csv", "--json")
    for turn in (["--face", "7=+x"], ["--face", "7=+Y", "--turn", "7=-90"]):
        wall, floor = json.loads(calc(*arguments, *turn)[1])
        assert wall["peak_utilisation"] == pytest.approx(1.15, abs=0.01)
        assert wall["load_sources"][0]["turned"].startswith("on a wall facing +")
        assert "turned" not in floor["load_sources"][0]


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--turn=2=90", "no support “2” to turn"),
        ("--turn=7=left", "--turn must be a number"),
        ("--face=7=x", "--face must be floor or one of +x"),
        ("--face=7=+z", "cannot face along Z"),
        ("--map=FQ=A", "must be one of support, case"),
        ("--map=FX=Nope", "no column “Nope”"),
    ],
)
def test_a_turn_or_a_column_that_makes_no_sense_stops_the_run(calc, option, cause):
    status, _, err = calc(PLATE, "--reactions", SAP, option)
    assert (status, cause in err) == (2, True)


def test_a_y_up_table_with_nothing_to_show_it_is_not_read_as_z_up(calc, tmp_path):
    (tmp_path / "bare.csv").write_text((MORE / "staad-heading-renamed.csv").read_text().partition("\n")[2])
    assert calc(PLATE, "--reactions", tmp_path / "bare.csv")[:2] == (2, "")


def test_json_text_and_pdf_name_the_source_and_repeat_the_warnings(calc, tmp_path):
    arguments = (PLATE, "--reactions", MORE / "etabs-modal.csv")
    (result,) = json.loads(calc(*arguments, "--json")[1])
    source = {"file": "etabs-modal.csv", "program": "ETABS", "up": "z", "force_unit": "kN", "moment_unit": "kN-m"}
    assert result["load_sources"][0].items() >= source.items()
    assert "Left out: “Modal Mode 1”" in result["cautions"][0]
    text = calc(*arguments, "--pdf", tmp_path / "out.pdf")[1]
    pdf = (tmp_path / "out.pdf").read_bytes()
    for shown in (text, pdf_pages(pdf)[0]):
        assert "ETABS reactions in kN and kN-m, with Z up" in shown
        assert "etabs-modal.csv" in shown
        assert "Left out: “Modal Mode 1”" in shown
    assert attached_cases(pdf)[0]["load_sources"] == result["load_sources"]


def test_people_read_no_load_where_programs_read_pass(calc, passing_case):
    unloaded = passing_case | {"tension": 0, "shear": 0}
    status, out, _ = calc(unloaded)
    assert (status, out.splitlines()[1].endswith("No load")) == (0, True)
    assert "0 pass, 0 fail, 0 refused, 1 with no load." in out
    status, out, _ = calc(unloaded, "--json")
    assert (status, json.loads(out)[0]["verdict"]) == (0, "pass")


def test_cautions_and_unused_values_stand_under_the_table(calc, passing_case):
    out = calc(passing_case | {"spacing": 80})[1]
    assert "Spacing. Not used: there is only one anchor." in out
    plate = json.loads(PLATE.read_text()) | {"loads": [{"name": "EQX", "N": 5}]}
    assert "earthquake" in calc(plate)[1]


def test_select_says_no_load_and_gives_cautions(db, tmp_path, passing_case):
    (tmp_path / "case.json").write_text(json.dumps(passing_case | {"mark": "EQX", "tension": 0, "shear": 0}))
    out = io.StringIO()
    call_command("select", str(tmp_path / "case.json"), stdout=out, stderr=io.StringIO())
    assert ("No load  " in out.getvalue(), "0.00" in out.getvalue()) == (True, False)
    assert "earthquake" in out.getvalue()


def test_select_names_the_products_that_a_caution_is_for(db, tmp_path):
    case = {"mark": "EQX", "steel": "316", "tension": 5, "concrete_strength": 32, "cracked": True}
    (tmp_path / "case.json").write_text(json.dumps(case | {"member_thickness": 250, "size": "M12"}))
    out = io.StringIO()
    call_command("select", str(tmp_path / "case.json"), stdout=out, stderr=io.StringIO())
    (caution,) = [line for line in out.getvalue().splitlines() if "not for earthquake" in line]
    assert "reo502-xtrem" in caution
    assert "epcon-c6-plus-seismic" not in caution


def test_select_says_what_an_option_gives_up(db, tmp_path):
    case = {"finish": "galvanised", "tension": 5, "concrete_strength": 32, "cracked": True, "member_thickness": 250}
    (tmp_path / "case.json").write_text(json.dumps(case | {"size": 12}))
    out = io.StringIO()
    call_command("select", str(tmp_path / "case.json"), stdout=out, stderr=io.StringIO())
    bars = [line for line in out.getvalue().splitlines() if " N12 " in line and not line.startswith("Out")]
    assert {line.endswith("the design is galvanised.") for line in bars} == {True}


def test_brief_gives_one_page_for_each_case(calc, passing_case, tmp_path):
    status, _, _ = calc([passing_case, passing_case | {"edge": 5}], "--pdf", tmp_path / "out.pdf", "--brief")
    passing, refused = pdf_pages((tmp_path / "out.pdf").read_bytes())
    assert status == 1
    assert "This is a summary." in passing
    assert "Refused" in refused


def test_brief_needs_a_pdf(calc, passing_case):
    assert calc(passing_case, "--brief") == (2, "", "--brief needs --pdf.")


def test_site_adds_the_tolerance_and_the_proof_load_to_each_pass(calc):
    """The barrier's holes are 30 mm from its rim, where an M12 needs 12."""
    cases = [HANGER | {"edge": 67, "tension": 1.01}, BARRIER, HANGER | {"mark": "H2", "tension": 500}]
    row, plate, failing = json.loads(calc(cases, "--json", "--site")[1])
    assert row["site"] == {"tolerance": 25, "proof_load": 1.1}
    assert (plate["site"]["tolerance"], "site" in failing) == ([15] * 4, False)
    table = calc(cases, "--site")[1]
    assert "May move (mm)" in table
    assert "15, 15, 15, 15" in table
