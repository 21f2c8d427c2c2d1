"""Schedules, the import, the export and the commands take a kind that was registered from outside."""

import io
import json

import pytest
from django.core.management import call_command
from django.urls import reverse

from calculator.files.cases import read_cases
from calculator.files.limits import UnreadableFileError
from tests import made_up
from tests.files.previews import send, upload
from tests.files.samples import HEADER, ROW, cases_in, text_of

SHARED_HEADER = HEADER[:6]
SHARED = ROW[:6]
HANGERS = text_of([*SHARED_HEADER, "Pipe weight", "Hanger spacing (m)"], [*SHARED, 2, 3])


@pytest.fixture
def hanger(monkeypatch):
    made_up.register_kind(monkeypatch)


def test_a_kind_that_is_registered_later_gains_its_columns(monkeypatch):
    assert cases_in(HANGERS)[0].kind.name == "row"
    made_up.register_kind(monkeypatch)
    (row,) = read_cases(HANGERS)
    case = row.case()
    assert (case.kind.name, case.pipe_weight, case.hanger_spacing, row.cautions) == ("hanger", 2, 3000, ())


def test_each_row_of_a_schedule_has_its_own_kind(hanger):
    content = text_of([*HEADER, "pipe_weight"], [*ROW, ""], ["H1", *SHARED[1:], "", "", 2])
    assert [(case.kind.name, case.problems) for case in cases_in(content)] == [("row", ()), ("hanger", ())]


def test_a_note_about_working_loads_holds_for_any_kind(hanger):
    with pytest.raises(UnreadableFileError, match="not factored"):
        read_cases(b"All loads are working loads\n" + HANGERS)


def test_a_source_of_loads_does_not_make_a_row_a_plate():
    (case,) = cases_in(text_of([*SHARED_HEADER, "load_sources"], [*SHARED, "frame.txt"]))
    assert (case.kind.name, [problem.field for problem in case.problems]) == ("row", ["load_sources"])


def test_a_change_of_kind_drops_the_fields_that_have_no_place(hanger, signed_in, project):
    def imported(content):
        send(upload(signed_in, project, content))
        return project.entries.get().current.case

    assert {"edge", "tension"} <= imported(text_of(HEADER, ROW)).keys()
    as_hanger = imported(text_of(["mark", "pipe_weight", "hanger_spacing"], ["A1", 2, 3000]))
    assert (as_hanger["size"], as_hanger["pipe_weight"], as_hanger.keys() & {"edge", "tension"}) == ("M16", 2, set())
    assert imported(text_of(["mark", "hanger_spacing"], ["A1", 2000])) == as_hanger | {"hanger_spacing": 2000}
    as_row = imported(text_of(["mark", "tension"], ["A1", 5]))
    assert (as_row["tension"], as_row.keys() & {"pipe_weight", "hanger_spacing"}) == (5, set())


@pytest.mark.parametrize("route", ["export_csv", "export_xlsx"])
def test_its_export_imports_back_unchanged(hanger, signed_in, project, route):
    page = upload(signed_in, project, HANGERS)
    assert '<optgroup label="Pipe hanger">' in page.text
    send(page)
    exported = signed_in.get(reverse(route, args=[project.pk])).getvalue()
    assert cases_in(exported)[0].hanger_spacing == 3000
    assert upload(signed_in, project, exported).context["plan"].outcomes == {"unchanged": 1}


@pytest.mark.parametrize("command", ["calc", "select"])
def test_the_commands_check_it(hanger, db, tmp_path, command):
    def output(*options):
        out = io.StringIO()
        call_command(command, str(file), *options, stdout=out, stderr=io.StringIO())
        return out.getvalue()

    file = tmp_path / "hangers.csv"
    file.write_bytes(HANGERS)
    assert "reo502-xtrem" in output()
    assert [answer["problems"] for answer in json.loads(output("--json"))] == [[]]
