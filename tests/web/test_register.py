import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculator.engine import read_case
from calculator.register.services import signoff
from calculator.register.services.entries import EntryRow, save_entries
from calculator.register.services.listing import SORTS
from calculator.register.services.projects import create_project
from tests.records import PLATE, add, chosen, do, edit, fresh, issue_alone


@pytest.fixture
def entries(designer, project, passing_case):
    return [
        add(designer, project, passing_case | {"mark": "A10", "tension": 60}, location="North stair"),
        add(designer, project, passing_case | {"mark": "A2"}, location="South stair", drawing_reference="S-100%"),
        add(designer, project, passing_case | {"mark": "a3", "edge": 20}, location="Roof"),
        add(designer, project, PLATE),
    ]


@pytest.fixture
def act(signed_in, project):
    def post(action, *entries, **more):
        posted = {"action": action, "chosen": chosen(*entries), **more}
        return signed_in.post(reverse("entry_actions", args=[project.pk]), posted, follow=True)

    return post


def marks(response):
    return [entry.mark for entry in response.context["page"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, ["A2", "a3", "A10", "BP1"]),
        ({"sort": "-mark"}, ["BP1", "A10", "a3", "A2"]),
        ({"sort": "-utilisation", "kind": "row"}, ["a3", "A10", "A2"]),
        ({"sort": "location"}, ["BP1", "A10", "a3", "A2"]),
        ({"q": "STAIR north"}, ["A10"]),
        ({"q": "%"}, ["A2"]),
        ({"q": "M20"}, ["BP1"]),
        ({"verdict": "fail"}, ["A10"]),
        ({"state": "issued"}, []),
        ({"sort": "nonsense", "page": "x", "size": "7"}, ["A2", "a3", "A10", "BP1"]),
    ],
)
def test_search_sort_and_filters(signed_in, project, entries, query, expected):
    assert marks(signed_in.get(project.get_absolute_url(), query)) == expected


def test_every_column_sorts_both_ways(signed_in, project, entries):
    for sort in (sign + key for key in SORTS for sign in ("", "-")):
        assert len(marks(signed_in.get(project.get_absolute_url(), {"sort": sort}))) == 4


def test_lists_take_the_same_queries_however_long_and_open_no_revision(signed_in, designer, project, passing_case):
    def queries_for(url):
        with CaptureQueriesContext(connection) as queries:
            signed_in.get(url)
        assert not any("calculator_revision" in query["sql"] for query in queries)
        return len(queries)

    add(designer, project, passing_case)
    few = [queries_for(project.get_absolute_url()), queries_for("/")]
    save_entries(user=designer, project=project, rows=[EntryRow(read_case(passing_case | {"mark": None}))] * 119)
    create_project(user=designer, name="Another")
    assert [queries_for(project.get_absolute_url()), queries_for("/")] == few
    assert marks(signed_in.get(project.get_absolute_url(), {"page": 3})) == [f"A{n}" for n in range(101, 121)]


def test_after_an_edit_the_list_and_the_page_show_the_new_numbers(signed_in, designer, project, passing_case):
    entry = edit(designer, add(designer, project, passing_case), tension=59, shear=0)
    for url in (project.get_absolute_url(), entry.get_absolute_url()):
        page = signed_in.get(url).text
        assert "1.10" in page  # 59 / 53.9, rounded up
        assert "verdict-pass" not in page


def test_markup_stays_text(signed_in, designer, project, passing_case, act):
    text = '<i>"Ōtaki"</i>'
    entry = add(designer, project, passing_case | {"mark": text}, location=text, drawing_reference=text)
    pages = [project.get_absolute_url(), entry.get_absolute_url(), reverse("entry_compare", args=[entry.pk])]
    for response in (*map(signed_in.get, pages), act("check", entry), act("issue", entry), act("delete", entry)):
        assert "&lt;i&gt;&quot;Ōtaki&quot;&lt;/i&gt;" in response.text
        assert text not in response.text


def test_a_bulk_action_says_what_it_skipped_and_why(designer, entries, act):
    do(signoff.submit, designer, *entries[:2])
    page = act("submit", *entries).text
    assert "Submitted 2 entries for checking." in page
    assert "Skipped A2, A10. Already submitted." in page
    assert "Tick one or more entries" in act("submit").text


@pytest.mark.parametrize("posted", [{"action": "burn"}, {"chosen": "1"}, {"chosen": "9" * 30 + ":1"}])
def test_a_damaged_action_is_a_bad_request(entries, signed_in, project, posted):
    asked = {"action": "submit", "chosen": chosen(*entries)} | posted
    assert signed_in.post(reverse("entry_actions", args=[project.pk]), asked).status_code == 400


def test_an_action_returns_only_to_this_site(signed_in, project):
    for back in ("//example.com/", "https://example.com/", "/\\example.com", "/a\nb"):
        response = signed_in.post(reverse("entry_actions", args=[project.pk]), {"action": "submit", "back": back})
        assert response.url == project.get_absolute_url()


def test_a_deletion_can_be_undone_with_its_issued_sheet(signed_in, designer, project, entries, act):
    issued = issue_alone(designer, entries[1])
    response = act("delete", issued, confirmed="yes")
    assert "Undo" in response.text
    assert "A2" not in marks(response)
    assert signed_in.get(issued.get_absolute_url()).status_code == 404
    assert marks(signed_in.get(reverse("project_deleted_entries", args=[project.pk]))) == ["A2"]
    assert "A2" in marks(act("restore", issued))
    assert (fresh(issued).state, bytes(fresh(issued).current.pdf)) == ("issued", bytes(issued.current.pdf))


def test_restoring_does_not_take_a_mark_from_another_entry(designer, project, passing_case, entries, act):
    act("delete", entries[1])
    add(designer, project, passing_case | {"mark": "A2"})
    assert "Another entry now has this mark" in act("restore", entries[1]).text
    assert fresh(entries[1]).deleted_at


def test_a_copy_is_a_new_draft_without_signatures(designer, checker, project, entries, act):
    original = entries[1]
    do(signoff.submit, designer, original)
    do(signoff.check, checker, original)
    assert "Copy to" in act("copy", original).text
    for mark in ("A2 copy", "A2 copy 2"):
        copy = act("copy", original, target=project.pk).context["entry"]
        assert (copy.mark, copy.location, copy.state, copy.current.checker) == (mark, "South stair", "draft", None)
        assert copy.current.case == original.current.case | {"mark": mark}
    other = create_project(user=designer, name="Stage 2")
    response = act("copy", *entries, target=other.pk)
    assert (response.context["project"], marks(response)) == (other, ["A2", "a3", "A10", "BP1"])


def test_the_details_form_tells_a_second_editor_and_keeps_what_they_typed(signed_in, checker, entries):
    entry = entries[1]
    typed = {"mark": "A2", "location": "Lift pit", "quantity": 9, "version": entry.version}
    edit(checker, entry, depth=150)
    told = signed_in.post(entry.get_absolute_url(), typed)
    assert "Test checker saved" in told.text
    assert 'value="Lift pit"' in told.text
    assert fresh(entry).location == "South stair"
    signed_in.post(entry.get_absolute_url(), typed | {"version": told.context["form"]["version"].value()})
    saved = fresh(entry)
    assert (saved.location, saved.current.details["quantity"], saved.current.case["depth"]) == ("Lift pit", 9, 150)


def test_the_details_form_refuses_another_entrys_mark(signed_in, entries):
    response = signed_in.post(entries[1].get_absolute_url(), {"mark": "A10", "quantity": 1, "version": 1})
    assert "already used" in response.context["form"].errors["mark"][0]
