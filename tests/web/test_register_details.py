"""Search, notices on an entry's details, and the care taken over what has been issued."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

from calculator.models import Project, Revision
from calculator.register.services.projects import create_project
from tests.records import PLATE, add, chosen, edit, fresh, issue_alone

pytestmark = pytest.mark.slow


@pytest.fixture
def being_revised(designer, project, passing_case):
    return edit(designer, issue_alone(designer, add(designer, project, passing_case)), depth=150)


def marks(client, project, **query):
    return [entry.mark for entry in client.get(project.get_absolute_url(), query).context["page"]]


@pytest.mark.parametrize("query", ["ōtāhuhu", "OTAHUHU", "ŌTĀHUHU", "o\u0304ta\u0304huhu"])
def test_search_ignores_case_and_accents_both_ways(signed_in, designer, project, passing_case, query):
    for mark, place in {"A1": "Ōtāhuhu", "A2": "Otahuhu", "A3": "Ōtaki"}.items():
        add(designer, project, passing_case | {"mark": mark}, location=place)
        create_project(user=designer, name=mark, site=place)
    assert marks(signed_in, project, q=query) == ["A1", "A2"]
    assert [found.name for found in signed_in.get("/", {"q": query}).context["page"]] == ["A2", "A1"]


def test_search_finds_finishes_and_part_numbers(signed_in, designer, project, passing_case):
    add(designer, project, passing_case)
    add(designer, project, passing_case | {"mark": "A2", "finish": None})
    add(designer, project, passing_case | {"mark": "A3", "finish": None, "steel": "316"})
    expected = {"galvanised": ["A1"], "zinc": ["A2"], "cs16190ss": ["A3"], "CREO502X": ["A1", "A2", "A3"]}
    assert {query: marks(signed_in, project, q=query) for query in expected} == expected


def test_marks_that_differ_only_in_case_get_a_notice(signed_in, designer, project, passing_case):
    upper, lower, other = (add(designer, project, passing_case | {"mark": mark}) for mark in ("CA1", "ca1", "CA2"))
    assert "also has “CA1”" in signed_in.get(lower.get_absolute_url()).text
    assert "also has “ca1”" in signed_in.get(upper.get_absolute_url()).text
    assert "also has" not in signed_in.get(other.get_absolute_url()).text


def test_a_quantity_below_the_count_of_anchors_gets_a_warning(signed_in, designer, project, passing_case):
    row = add(designer, project, passing_case | {"anchors": 4, "spacing": 400}, quantity=3)
    plate = add(designer, project, PLATE, quantity=1)
    enough = add(designer, project, PLATE | {"mark": "BP2"}, quantity=4)
    assert "The quantity is 3, but one row has 4 anchors." in signed_in.get(row.get_absolute_url()).text
    assert "The quantity is 1, but one plate has 4 anchors." in signed_in.get(plate.get_absolute_url()).text
    assert "The quantity is" not in signed_in.get(enough.get_absolute_url()).text


def test_an_entry_that_is_being_revised_still_counts_as_issued(signed_in, designer, project, being_revised):
    add(designer, project, PLATE)
    assert "<b>1</b> Issued, 1 being revised" in signed_in.get(project.get_absolute_url()).text
    assert marks(signed_in, project, state="issued") == ["A1"]
    assert marks(signed_in, project, state="draft") == ["A1", "BP1"]
    assert '<td class="number">1</td>' in signed_in.get("/").text


def test_deleting_entries_asks_first_if_one_was_issued(signed_in, designer, project, being_revised):
    draft = add(designer, project, PLATE)
    url, asked = (
        reverse("entry_actions", args=[project.pk]),
        {"action": "delete", "chosen": chosen(being_revised, draft)},
    )
    page = signed_in.post(url, asked).text
    assert "1 of these has been issued" in page
    assert "<b>A1</b>, revision 1" in page
    assert marks(signed_in, project) == ["A1", "BP1"]
    signed_in.post(url, asked | {"confirmed": "yes"})
    assert fresh(being_revised).deleted_at
    assert fresh(draft).deleted_at


def test_deleting_a_project_asks_first_if_an_entry_was_issued(signed_in, project, being_revised):
    url = reverse("project_delete", args=[project.pk])
    assert "1 of its entries has been issued" in signed_in.post(url).text
    assert Project.objects.get().deleted_at is None
    signed_in.post(url, {"confirmed": "yes"})
    assert Project.objects.get().deleted_at


@pytest.mark.parametrize(
    ("server", "country", "day"),
    [
        ("Australia/Sydney", "NZ", "2 Jun"),
        ("Pacific/Auckland", "AU", "1 Jun"),
        ("Australia/Perth", "AU", "1 Jun"),
        ("UTC", "NZ", "2 Jun"),
    ],
)
def test_a_revisions_date_is_that_of_its_projects_country(signed_in, designer, settings, server, country, day):
    """13:00 UTC in June is 21:00 in Perth, 23:00 in Sydney and 01:00 in Auckland."""
    settings.TIME_ZONE = server
    entry = add(designer, create_project(user=designer, name="Wharf", country=country), PLATE)
    Revision.objects.update(designed_at=datetime(2025, 6, 1, 13, tzinfo=UTC))
    assert f"<td>{day} 2025</td>" in signed_in.get(entry.get_absolute_url()).text
