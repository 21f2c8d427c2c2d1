"""A pass with no load, or with a caution that undermines it, never looks like a clean pass."""

from pathlib import Path

import pytest
from django.core.management import call_command
from django.urls import reverse

from anchorsite.accounts.models import User
from calculator.models import Entry, Project, Revision
from calculator.register.services import signoff
from calculator.register.services.copying import copy_entries
from tests.pdfs import pdf_text
from tests.records import PLATE, add, chosen, do, edit, fresh, issue_alone, reasons

pytestmark = pytest.mark.slow

SAVED_BY_0_1_0 = Path(__file__).parents[1] / "data" / "register" / "saved-by-0.1.0.zip"
NO_LOAD = {"tension": None, "shear": None}
SHAKEN = PLATE | {"loads": [{"name": "G+Eu+0.3Q", "N": 35}]}
BAR = {"product": "reo502-rebar", "size": "N12", "depth": 600, "concrete_strength": 32, "member_thickness": 900}


def act(client, action, *entries, **more):
    url = reverse("entry_actions", args=[entries[0].project_id])
    return client.post(url, {"action": action, "chosen": chosen(*entries), **more}, follow=True)


def marks(client, project, **query):
    return [entry.mark for entry in client.get(project.get_absolute_url(), query).context["page"]]


def test_no_page_shows_an_entry_with_no_load_as_a_pass(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case | NO_LOAD)
    urls = (project.get_absolute_url(), entry.get_absolute_url(), reverse("entry_compare", args=[entry.pk]))
    for response in (*map(signed_in.get, urls), act(signed_in, "copy", entry)):
        assert "No load" in response.text
        assert "verdict-pass" not in response.text
        assert ">Pass</td>" not in response.text
    for response in (signed_in.get(urls[0]), signed_in.get(urls[2]), act(signed_in, "copy", entry)):
        assert "0.00" not in response.text
    assert "1 with no load" in signed_in.get("/").text


def test_no_load_has_its_own_filter_total_and_place_in_the_order(signed_in, designer, project, passing_case):
    for mark, change in {"A1": {}, "A2": NO_LOAD, "A3": {"tension": 1}}.items():
        add(designer, project, passing_case | change | {"mark": mark})
    assert marks(signed_in, project, verdict="pass") == ["A1", "A3"]
    assert marks(signed_in, project, verdict="no_load") == ["A2"]
    assert marks(signed_in, project, sort="verdict") == ["A2", "A1", "A3"]
    assert marks(signed_in, project, sort="utilisation") == ["A3", "A1", "A2"]
    assert "<b>1</b> No load" in signed_in.get(project.get_absolute_url()).text


def test_no_load_is_not_issued_until_it_has_one(signed_in, designer, project, passing_case):
    row = add(designer, project, passing_case | NO_LOAD)
    plate = add(designer, project, PLATE | {"loads": [{"name": "Nothing"}]})
    refusals = reasons(do(signoff.issue, designer, row, plate, alone=True))
    assert refusals == dict.fromkeys(["A1", "BP1"], "It has no load, so nothing was checked. Enter its loads first.")
    assert 'value="issue"' not in signed_in.get(row.get_absolute_url()).text
    assert issue_alone(designer, edit(designer, row, tension=5)).state == "issued"


def test_a_developed_bar_needs_no_load(signed_in, designer, project):
    assert issue_alone(designer, add(designer, project, BAR)).state == "issued"
    assert marks(signed_in, project, verdict="pass") == ["A1"]


@pytest.mark.parametrize(
    ("is_plate", "label", "words"),
    [
        (True, "Not for earthquake", "this check is not for earthquake"),
        (False, "Spacing not used", "80 mm was not used"),
    ],
)
def test_a_warning_is_seen_in_the_register_and_before_each_signature(
    client, designer, checker, project, passing_case, is_plate, label, words
):
    entry = add(designer, project, SHAKEN if is_plate else passing_case | {"spacing": 80})
    do(signoff.submit, designer, entry)
    client.force_login(checker)
    assert label in client.get(project.get_absolute_url()).text
    assert words in act(client, "check", entry).text
    assert fresh(entry).state == "submitted"
    act(client, "check", entry, confirmed="yes")
    asked = act(client, "issue", entry).text
    assert label in asked
    assert words in asked


def test_a_warning_on_the_mark_outlasts_an_edit_and_a_copy(designer, project, passing_case):
    entry = add(designer, project, passing_case | {"mark": "Seismic brace"})
    edited = edit(designer, entry, mark=None, depth=150)
    assert edited.warning_labels == "Not for earthquake"
    (copy,) = copy_entries(user=designer, project=project, entry_ids=[entry.pk]).done
    assert "“Seismic brace copy”" in fresh(copy).current.result["cautions"][0]


def test_the_page_of_a_stored_pass_says_if_it_would_now_fail(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    assert "no longer passes" not in signed_in.get(entry.get_absolute_url()).text
    Revision.objects.update(case=entry.current.case | {"tension": 60})
    assert "no longer passes" in signed_in.get(entry.get_absolute_url()).text


@pytest.mark.django_db(transaction=True)
def test_entries_saved_by_0_1_0_are_shown_searched_and_issued_like_new_ones(client):
    call_command("restore", SAVED_BY_0_1_0)
    project, designer = Project.objects.get(), User.objects.get(email="designer@example.com")
    entries = {entry.mark: entry for entry in Entry.objects.all()}
    client.force_login(designer)
    assert not any("warnings" in result for result in Revision.objects.values_list("result", flat=True))

    assert marks(client, project, verdict="no_load") == ["Idle plate", "Unloaded"]
    assert marks(client, project, verdict="pass") == ["Developed", "Loaded", "Shaken plate", "Spaced"]
    assert "no load" in reasons(do(signoff.issue, designer, entries["Unloaded"], alone=True))["Unloaded"]
    labels = {mark: entry.warning_labels for mark, entry in entries.items() if entry.warning_labels}
    assert labels == {"Shaken plate": "Not for earthquake", "Spaced": "Spacing not used"}
    for query, mark in {"OTAHUHU": "Loaded", "galvanised": "Loaded", "cs16190ss": "Spaced", "m99": "Refused"}.items():
        assert marks(client, project, q=query) == [mark]
    assert all(client.get(entry.get_absolute_url()).status_code == 200 for entry in entries.values())
    issuable = do(signoff.issuable, designer, entries["Loaded"], entries["Developed"], alone=True)
    assert issuable.done == [entries["Loaded"]]
    assert "29d, which is 348 mm" in reasons(issuable)["Developed"]

    shaken = entries["Shaken plate"]
    assert "not for earthquake" in reasons(do(signoff.issue, designer, shaken))["Shaken plate"]
    assert "Add it and return to draft" in client.get(shaken.get_absolute_url()).text
    act(client, "add_cautions", shaken)
    assert (fresh(shaken).state, fresh(shaken).current.checker) == ("draft", None)
    assert "not for earthquake" in " ".join(pdf_text(bytes(issue_alone(designer, shaken).current.pdf)).split())
