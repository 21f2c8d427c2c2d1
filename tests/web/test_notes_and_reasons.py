"""An entry's notes and orientation, and the reason for each revision after the first."""

import pytest
from django.urls import reverse

from calculator.errors import RefusedError
from calculator.exchange.services import exporting, importing
from calculator.files.cases import read_cases
from calculator.models import Entry, Revision
from calculator.register.services.comparing import compare_revisions
from calculator.register.services.copying import copy_entries
from calculator.register.services.listing import find_entries
from calculator.register.services.projects import create_project
from catalogue.store import catalogue_for
from tests.records import add, chosen, edit, fresh, issued_unprinted
from tests.site.pages import post_forms
from tests.web.wizard_client import Tab

NOTES = 'Loads from <run 14>.\n=Tāmaki, "wind" governs.'


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case, notes=NOTES, orientation="Soffit")


@pytest.fixture
def issued(entry):
    return issued_unprinted(entry)


def form_with(response, name):
    forms = post_forms(response.text, response.wsgi_request.get_full_path())
    return next(form for form in forms if name in form.values)


def sheet(client, entry, number):
    return client.get(reverse("sheet", args=[entry.pk, number])).text


def test_notes_and_orientation_are_on_the_sheet_as_text(signed_in, entry):
    page = sheet(signed_in, entry, 1)
    assert "Loads from &lt;run 14&gt;.<br>=Tāmaki" in page
    assert "overhead fixing" in page
    assert list(find_entries(entry.project, search="tamaki")) == [entry]


@pytest.mark.parametrize(
    ("given", "field"), [({"orientation": "sideways"}, "orientation"), ({"notes": "x" * 2001}, "notes")]
)
def test_what_cannot_be_kept_is_refused(designer, project, passing_case, given, field):
    with pytest.raises(RefusedError) as refusal:
        add(designer, project, passing_case, **given)
    assert refusal.value.field == field


def test_changing_them_starts_a_revision_once_a_reason_is_given(signed_in, issued):
    url = issued.get_absolute_url()
    changed = form_with(signed_in.get(url), "notes").values | {"notes": "Run 15.", "orientation": "wall", "form_id": ""}
    refused = signed_in.post(url, changed)
    assert "Give a reason" in refused.text
    assert "Run 15." in refused.text
    assert fresh(issued).revision_number == 1

    signed_in.post(url, changed | {"reason": "Architect moved the beam"})
    first, second = issued.revisions.order_by("number")
    assert (first.details["notes"], first.details["orientation"], first.reason) == (NOTES, "overhead", "")
    assert "Reason for revision 2</small> Architect moved the beam" in sheet(signed_in, issued, 2)
    event = issued.events.latest("id")
    assert event.comment == "Reason: Architect moved the beam"
    assert {"label": "Orientation", "old": "Overhead", "new": "Wall"} in event.changes
    differing = {line.label: line.new for line in compare_revisions(first, second)["Entry"] if line.differs}
    assert differing == {"Orientation": "Wall", "Engineer's notes": "Run 15."}


def test_a_reason_outlasts_later_edits_and_can_be_reworded(signed_in, designer, issued, passing_case):
    add(designer, issued.project, passing_case | {"depth": 150}, entry=issued, reason="Deeper")
    assert edit(designer, issued, depth=160).current.reason == "Deeper"
    url = issued.get_absolute_url()
    signed_in.post(url, form_with(signed_in.get(url), "notes").values | {"reason": "Deeper, for wind"})
    assert fresh(issued).current.reason == "Deeper, for wind"
    assert issued.events.latest("id").changes == [
        {"label": "Reason for the revision", "old": "Deeper", "new": "Deeper, for wind"}
    ]


def test_the_form_of_release_0_1_0_needs_no_reason_and_empties_nothing(signed_in, issued):
    signed_in.post(
        issued.get_absolute_url(), {"mark": "A1", "location": "C4", "quantity": 1, "version": issued.version}
    )
    after = fresh(issued)
    assert (after.revision_number, after.location, after.notes, after.orientation) == (2, "C4", NOTES, "overhead")


def test_the_wizard_asks_for_a_reason_and_keeps_the_notes(signed_in, issued):
    tab = Tab(signed_in, reverse("entry_edit", args=[issued.pk])).press("all")
    assert "Reason for revision 2" in tab.text
    assert "Give a reason" in tab.press("save", depth="150").text
    assert fresh(issued).revision_number == 1
    assert tab.press("6", reason="Deeper").press("1").press("6").values["reason"] == "Deeper"
    tab.press("save")
    after = fresh(issued).current
    assert (after.number, after.reason, after.case["depth"], after.details["notes"]) == (2, "Deeper", 150, NOTES)


def test_the_wizard_needs_no_reason_for_a_new_entry(signed_in, issued):
    Tab(signed_in, reverse("entry_edit", args=[issued.pk])).press("all").press("save_as_new", depth="150")
    assert Entry.objects.get(mark="A1 copy").notes == NOTES


@pytest.mark.parametrize("route", ["entry_actions", "entry_take_lower"])
def test_a_button_that_would_start_a_revision_asks_why(signed_in, issued, route):
    Revision.objects.filter(entry=issued).update(result=issued.current.result | {"specification": "Reworded"})
    url = reverse(route, args=[issued.project_id if route == "entry_actions" else issued.pk])
    pressed = {"action": "recalculate", "chosen": chosen(issued), "version": issued.version, "reason": ""}
    asked = form_with(signed_in.post(url, pressed), "asked")
    assert fresh(issued).revision_number == 1
    assert "Give a reason" in signed_in.post(asked.action, asked.values | {"reason": " ", "form_id": ""}).text
    signed_in.post(asked.action, asked.values | {"reason": "New data"})
    assert fresh(issued).current.reason == "New data"


def test_an_import_asks_for_a_reason_for_the_issued_entries_that_it_changes(signed_in, designer, issued):
    rows = b"mark,size,depth\nA1,M16,150\n"
    upload = importing.start_import(user=designer, project=issued.project, name="loads.csv", content=rows)
    form = form_with(signed_in.get(reverse("import_preview", args=[issued.project_id, upload.pk])), "reason")
    signed_in.post(form.action, form.values | {"action": "save", "reason": "", "form_id": ""})
    assert fresh(issued).revision_number == 1
    signed_in.post(form.action, form.values | {"action": "save"})
    after = fresh(issued)
    assert (after.current.reason, after.notes) == ("Updated from loads.csv", NOTES)


@pytest.mark.parametrize("export", [exporting.register_csv, exporting.register_xlsx])
def test_they_go_out_in_a_schedule_and_come_back(designer, entry, export):
    other = create_project(user=designer, name="Other")
    upload = importing.start_import(user=designer, project=other, name="register", content=export(entry.project))
    plan = importing.preview_import(other, upload, catalogue_for(other.firm_id))
    (copy,) = importing.finish_import(user=designer, project=other, upload=upload, seen=plan.digest).entries
    assert (copy.notes, copy.orientation) == (NOTES, "overhead")


def test_a_column_of_some_other_orientation_is_not_read_and_refuses_nothing():
    (row,) = read_cases(b"mark,size,depth,Orientation\nA1,M16,150,N-S\n", "schedule.csv")
    assert (row.problems, row.details) == ([], {})


def test_a_copy_has_the_notes_but_not_the_reason(designer, issued, passing_case):
    add(designer, issued.project, passing_case | {"depth": 150}, entry=issued, reason="Deeper")
    (copy,) = copy_entries(user=designer, project=issued.project, entry_ids=[issued.pk]).done
    assert (copy.notes, copy.orientation, fresh(copy).current.reason) == (NOTES, "overhead", "")
