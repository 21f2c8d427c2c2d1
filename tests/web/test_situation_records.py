"""A situation is an entry like any other: in the register, its documents, schedules, the API and the commands."""

import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from jsonschema import Draft202012Validator

import anchorsite
from calculator import engine
from calculator.designing.services.acceptance import Decision, judge
from calculator.designing.wizard.design import Design
from calculator.exchange.services.plates import as_plate
from calculator.models import Draft, Entry
from calculator.register.services.sheets import revision_pdf
from catalogue.store import shipped_catalogue
from tests.api.conftest import Caller
from tests.documents.reading import BILLS, SCHEDULES, document, of_revision, pack_pdf, text_of
from tests.files import samples
from tests.files.previews import send, upload
from tests.pdfs import pdf_text
from tests.records import add, edit, issue_alone
from tests.situations import BARRIER, EACH, LEDGER, PLANT_BASE, WELLINGTON, changed

pytestmark = pytest.mark.slow
each_kind = pytest.mark.parametrize("kind", EACH)


@pytest.fixture
def entries(designer, project):
    return {kind: add(designer, project, case) for kind, case in EACH.items()}


@pytest.fixture
def api(designer):
    return Caller(designer)


def test_the_register_lists_and_filters_them(signed_in, project, entries):
    listed = text_of(signed_in.get(project.get_absolute_url()))
    for brief in ("0.75 kN/m at 1000 mm", "Posts at 1200 mm", "G 5 kN/m", "10 kN at 1 g", "10 kN at 1.6 g"):
        assert brief in listed
    for kind, entry in entries.items():
        assert (entry.kind, entry.verdict, entry.current.case) == (kind, "pass", EACH[kind])
        assert list(signed_in.get(project.get_absolute_url(), {"kind": kind}).context["page"]) == [entry]
        assert "Specify" in text_of(signed_in.get(entry.get_absolute_url()))
    assert "Greatest post spacing" in text_of(signed_in.get(entries["barrier"].get_absolute_url()))


@pytest.mark.parametrize(
    ("case", "values", "change", "follows"),
    [
        (BARRIER, {"spacing": 1500}, ("Post spacing", "1200 mm", "1500 mm"), "Load case “Line outward”"),
        (LEDGER, {"imposed": 5}, ("Imposed load", "4 kN/m", "5 kN/m"), "Greatest spacing"),
        (PLANT_BASE, {"horizontal": WELLINGTON | {"Z": 0.3}}, ("Zone factor", "0.4", "0.3"), "Utilisation"),
        (PLANT_BASE, {"centre": [800, 400]}, ("Centre of mass", "(700, 400) mm", "(800, 400) mm"), "Utilisation"),
    ],
)
def test_a_revision_names_what_changed_and_what_follows(signed_in, designer, project, case, values, change, follows):
    entry = edit(designer, issue_alone(designer, add(designer, project, case)), **changed(case, **values))
    assert [(each["label"], each["old"], each["new"]) for each in entry.events.latest("id").changes] == [change]
    sections = signed_in.get(reverse("entry_compare", args=[entry.pk])).context["sections"]
    assert {change[0], follows} <= {line.label for lines in sections.values() for line in lines if line.differs}


def test_the_documents_have_them_with_their_maximum_spacing(signed_in, designer, project, entries):
    for entry in entries.values():
        issue_alone(designer, entry)
    posts, anchors = (f"{entries[kind].current.report['max_spacing']:g} MAX CRS" for kind in ("barrier", "ledger"))
    for route in SCHEDULES:
        text = document(signed_in, route, project)
        assert all(words in text for words in (f"POSTS AT {posts}", f"EVENLY AT {anchors}", "E1", "E2"))
        assert "Do not install" not in text
    for route in BILLS:
        assert "E2" in document(signed_in, route, project)
    assert posts in of_revision(signed_in, "installer_card", entries["barrier"])
    pack = pdf_text(pack_pdf(designer, project))
    assert pack.count("Loads from the situation") == 4
    assert all(words in pack for words in ("Crowds", "Heel", "Springs and snubbers are not covered"))


def test_an_issue_is_tried_under_later_loads_at_the_spacing_that_its_drawings_allow(signed_in, designer, project):
    """At 1,200 mm it would hold the greater load too."""
    entry = issue_alone(designer, add(designer, project, BARRIER))
    greatest = entry.current.report["max_spacing"]
    edit(designer, entry, **changed(BARRIER, spacing=900))
    assert "Do not install" not in document(signed_in, "anchor_schedule", project)
    assert edit(designer, entry, **changed(BARRIER, line_load=1.5)).verdict == "pass"
    warning = f"Revision 1, at its maximum spacing of {greatest:g} mm, fails with the loads of revision 2"
    assert warning in document(signed_in, "anchor_schedule", project)


def test_a_later_and_deeper_angle_does_not_excuse_an_issued_ledger(signed_in, designer, project):
    entry = issue_alone(designer, add(designer, project, LEDGER))
    assert edit(designer, entry, **changed(LEDGER, eccentricity=100, heel=150)).verdict == "pass"
    assert "fails with the loads of revision 2" in document(signed_in, "anchor_schedule", project)


def test_a_substitute_is_not_accepted_where_the_drawings_allow_more_spacing_than_it_does(designer, project):
    entry = add(designer, project, LEDGER)
    catalogue = shipped_catalogue()
    verdict = judge(entry.current, [], catalogue.sheets["epcon-c6-plus-seismic"], catalogue)
    assert verdict.decision == Decision.NOT_ACCEPTED
    assert "the design allows" in " ".join(verdict.reasons)


@pytest.mark.parametrize("route", ["export_csv", "export_xlsx"])
def test_an_export_imports_back_unchanged(signed_in, designer, project, entries, passing_case, route):
    add(designer, project, passing_case)
    add(designer, project, changed(BARRIER, height="tall") | {"mark": "B2"})
    exported = signed_in.get(reverse(route, args=[project.pk])).getvalue()
    read = {case.mark: case.as_json().get("situation") for case in samples.cases_in(exported)}
    assert [read[case["mark"]] for case in EACH.values()] == [case["situation"] for case in EACH.values()]
    assert upload(signed_in, project, exported).context["plan"].outcomes == {"unchanged": 6}


def test_a_schedule_changes_one_input_of_a_situation(signed_in, project, entries):
    columns = ["Mark", "Barrier: Post spacing (m)", "Plant: Operating weight (kN)"]
    send(upload(signed_in, project, samples.text_of(columns, ["B1", 1.5, ""], ["E2", "", 12])))
    assert project.entries.get(mark="B1").current.case == changed(BARRIER, spacing=1500)
    assert project.entries.get(mark="E2").current.case == changed(PLANT_BASE, weight=12)


def test_a_schedule_of_loads_may_have_a_column_that_only_describes_the_job():
    content = samples.text_of([*samples.HEADER, "Plant weight", "Barrier height"], [*samples.ROW, 450, 1100])
    assert [(case.kind.name, case.problems) for case in samples.cases_in(content)] == [("row", ())]


def test_reactions_never_take_the_place_of_a_situation(db):
    case = engine.read_case(BARRIER)
    assert as_plate(case) is None
    result = engine.check(case.changed(loads=[{"name": "Wind", "N": 100}]), shipped_catalogue())
    assert [problem.field for problem in result.problems] == ["loads"]


@each_kind
def test_a_sheet_reopens_as_its_situation(signed_in, designer, project, kind):
    pdf = revision_pdf(add(designer, project, EACH[kind]).current)
    page = signed_in.post(reverse("reopen"), {"file": SimpleUploadedFile("a.pdf", pdf)}, follow=True)
    assert page.status_code == 200
    assert Design(Draft.objects.get().typed, shipped_catalogue()).case.as_json() == EACH[kind]


@pytest.mark.django_db(transaction=True)
def test_a_backup_brings_them_back(tmp_path, entries):
    before = {entry.mark: (entry.current.case, entry.current.report) for entry in entries.values()}
    call_command("backup", tmp_path / "site.zip")
    call_command("flush", interactive=False)
    call_command("restore", tmp_path / "site.zip")
    assert {entry.mark: (entry.current.case, entry.current.report) for entry in Entry.objects.all()} == before


@each_kind
def test_the_api_checks_saves_and_selects_as_its_schemas_say(api, project, kind):
    components = api.json("GET", "/openapi.json")["components"]

    def fits(name, value):
        return Draft202012Validator({"$ref": f"#/components/schemas/{name}", "components": components}).is_valid(value)

    case = EACH[kind]
    schema = kind.title().replace("_", "") + "Case"
    assert fits(schema, case)
    assert not fits(schema, changed(case, colour="red"))
    result = api.json("POST", "/check", case)
    result_schema = "PlateResult" if "plate" in case else "RowResult"
    assert fits(result_schema, result)
    assert result.keys() <= components["schemas"][result_schema]["properties"].keys()
    assert result == anchorsite.check(case)
    saved = api.json("POST", f"/projects/{project.pk}/entries", {"case": case}, status=201)
    assert (saved["kind"], saved["verdict"], saved["case"]) == (kind, "pass", case)
    search = case | {"depth": None}
    assert api.json("POST", "/select", search)["options"] == anchorsite.select(search)["options"] != []


def test_the_api_refuses_too_many_searches_for_a_spacing(api):
    assert "limit of 100 barriers and ledgers" in api.json("POST", "/check", [LEDGER] * 101, status=413)["detail"]


def test_the_commands_take_them(db, tmp_path):
    def output(command, *options):
        out = io.StringIO()
        call_command(command, str(file), *options, stdout=out, stderr=io.StringIO() if "--json" in options else out)
        return out.getvalue()

    file = tmp_path / "jobs.json"
    file.write_text(json.dumps(list(EACH.values())))
    assert "The greatest spacing that passes is" in output("calc")
    working = output("calc", "--working")
    assert all(words in working for words in ("Post spacing: 1200 mm", "1.5 × 0.75 × 1200/1000 = 1.35 kN", "Uplift"))
    assert json.loads(output("calc", "--json"))[1]["derived"]["shear"] == pytest.approx(5.52)
    assert all(answer["options"] for answer in json.loads(output("select", "--json")))
    file.write_text(json.dumps(changed(BARRIER, line_load=3)))
    with pytest.raises((CommandError, SystemExit)):
        output("calc")
