"""Two people in one form, and the old and new values that the history keeps."""

import json
from functools import partial

import pytest
from django.urls import reverse

from calculator.engine import read_case
from calculator.register.services.entries import EntryRow, save_entries
from calculator.register.services.projects import settings_as_text, update_project
from tests.records import PLATE, add, edit, fresh
from tests.web.test_concurrent_records import at_once


def shown(response):
    """What the page's form would post."""
    return {field.name: "" if field.value() is None else field.value() for field in response.context["form"]}


def last_changes(record):
    return [(change["label"], change["old"], change["new"]) for change in record.events.latest("id").changes]


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case, location="Grid A\nLevel 1", quantity=8)


@pytest.fixture
def settings_url(project):
    return reverse("project_settings", args=[project.pk])


def colleague_saves(checker, entry, **details):
    add(checker, entry.project, fresh(entry).current.case, entry=entry, **details)


def test_saving_again_keeps_what_only_the_colleague_changed(signed_in, checker, entry):
    url = entry.get_absolute_url()
    opened = shown(signed_in.get(url)) | {"location": "Grid A\r\nLevel 1"}
    colleague_saves(checker, entry, quantity=80, location="Roof")
    told = signed_in.post(url, opened | {"drawing_reference": "S-12"})
    assert "Test checker saved" in told.text
    assert "You both changed" not in told.text
    assert fresh(entry).drawing_reference == ""
    signed_in.post(url, shown(told))
    saved = fresh(entry)
    assert (saved.quantity, saved.location, saved.drawing_reference) == (80, "Roof", "S-12")


def test_a_clash_shows_both_values_and_a_third_change_is_merged_too(signed_in, checker, entry):
    url = entry.get_absolute_url()
    opened = shown(signed_in.get(url))
    colleague_saves(checker, entry, quantity=80)
    told = signed_in.post(url, opened | {"quantity": 12})
    assert '<th scope="row">Quantity</th><td>80</td><td>12</td>' in told.text
    colleague_saves(checker, entry, quantity=80, location="<b>Roof</b>")
    told_again = signed_in.post(url, shown(told))
    assert "<td>&lt;b&gt;Roof&lt;/b&gt;</td>" in told_again.text
    signed_in.post(url, shown(told_again))
    assert (fresh(entry).quantity, fresh(entry).location) == (12, "<b>Roof</b>")
    assert last_changes(entry) == [("Quantity", "80", "12")]


def test_a_colleagues_new_mark_is_kept_though_another_entry_took_the_old_one(signed_in, checker, entry, passing_case):
    url = entry.get_absolute_url()
    opened = shown(signed_in.get(url))
    edit(checker, entry, mark="B1")
    add(checker, entry.project, passing_case)
    signed_in.post(url, shown(signed_in.post(url, opened | {"quantity": 12})))
    assert (fresh(entry).mark, fresh(entry).quantity) == ("B1", 12)


@pytest.mark.parametrize("opened", ["", "[1]", '{"quantity": {"a": 1}, "other": 2}'])
def test_without_its_first_values_every_difference_is_a_clash(signed_in, checker, entry, opened):
    typed = shown(signed_in.get(entry.get_absolute_url())) | {"opened": opened}
    colleague_saves(checker, entry, quantity=80)
    assert "You both changed" in signed_in.post(entry.get_absolute_url(), typed).text
    assert fresh(entry).quantity == 80


def test_project_settings_merge_field_by_field(signed_in, checker, project, settings_url):
    opened = shown(signed_in.get(settings_url))
    update_project(user=checker, project=project, client="Port", defaults={"concrete_strength": 40, "steel": "316"})
    told = signed_in.post(settings_url, opened | {"site": "Pier 4", "steel": "8.8"})
    assert "Test checker saved these settings" in told.text
    assert "<td>A4/316 stainless</td><td>Grade 8.8</td>" in told.text
    project.refresh_from_db()
    assert (project.site, project.defaults["steel"]) == ("", "316")
    signed_in.post(settings_url, shown(told))
    project.refresh_from_db()
    assert (project.client, project.site) == ("Port", "Pier 4")
    assert project.defaults == {"concrete_strength": 40, "steel": "8.8"}
    assert last_changes(project) == [("Site address", "", "Pier 4"), ("Steel", "A4/316 stainless", "Grade 8.8")]
    assert "40 MPa" in signed_in.get(settings_url).text


def test_the_same_settings_sent_twice_are_no_conflict(signed_in, project, settings_url):
    typed = shown(signed_in.get(settings_url)) | {"site": "Pier 4"}
    assert [signed_in.post(settings_url, typed).status_code for _ in range(2)] == [302, 302]
    assert project.events.count() == 1


@pytest.mark.django_db(transaction=True)
def test_of_many_editors_of_one_projects_settings_exactly_one_saves(designer, project):
    save = partial(update_project, user=designer, project=project, opened=settings_as_text(project))
    (winner,) = filter(None, at_once(*(partial(save, site=f"Pier {number}") for number in range(6))))
    project.refresh_from_db()
    assert (project.site, project.events.count()) == (winner.site, 1)


def test_the_history_shows_old_and_new_values_in_words(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    edit(designer, entry, depth=150, finish="zinc", cracked=True, edge=300, shear=None)
    assert sorted(last_changes(entry)) == [
        ("Cracked concrete", "No", "Yes"),
        ("Edge distance", "", "300 mm"),
        ("Effective depth", "125 mm", "150 mm"),
        ("Finish", "Galvanised", "Zinc plated"),
        ("Shear per anchor", "10 kN", ""),
    ]
    assert "Effective depth:</span> 125 mm" in signed_in.get(entry.get_absolute_url()).text


def test_an_import_keeps_its_comment_and_the_old_values(designer, project, entry, passing_case):
    save_entries(user=designer, project=project, rows=[EntryRow(read_case(passing_case), quantity=80)], comment="a.csv")
    assert (entry.events.latest("id").comment, last_changes(entry)) == ("a.csv", [("Quantity", "8", "80")])


def test_a_plates_history_names_each_dimension_and_load_case(designer, project):
    entry = add(designer, project, PLATE)
    loads = [{"name": "Wind", "N": 40, "Vx": 18}, {"name": "Snow", "Mx": 2}]
    edit(designer, entry, plate=PLATE["plate"] | {"width": 400}, positions=[[-100, 0], [100, 0]], loads=loads)
    assert sorted(last_changes(entry)) == [
        ("Anchor positions", "(-125, -125), (125, -125), (-125, 125), (125, 125) mm", "(-100, 0), (100, 0) mm"),
        ("Load case “Gravity”", "N -180 kN", ""),
        ("Load case “Snow”", "", "Mx 2 kNm"),
        ("Load case “Wind”", "N 35 kN, Vx 18 kN", "N 40 kN, Vx 18 kN"),
        ("Plate width", "350 mm", "400 mm"),
        ("Quantity", "4", "2"),
    ]


def test_a_thousand_changed_load_cases_make_a_short_history(designer, project):
    entry = add(designer, project, PLATE | {"loads": [{"name": f"L{number}", "N": -1} for number in range(1000)]})
    edit(designer, entry, loads=[{"name": f"L{number}", "N": -2} for number in range(1000)])
    changes = last_changes(entry)
    assert changes[0] == ("Load case “L0”", "N -1 kN", "N -2 kN")
    assert changes[-1][0] == "Load cases, of which 980 more changed"
    assert len(json.dumps(changes)) < 2000


@pytest.mark.parametrize(
    "unreadable",
    [{"loads": "?"}, {"loads": [{"name": 1}, 2]}, {"positions": [[1], "x"]}, {"plate": {"width": [1]}}, {"odd": "1"}],
)
def test_the_history_keeps_what_could_not_be_read(designer, project, unreadable):
    entry = edit(designer, add(designer, project, PLATE), **unreadable)
    assert entry.verdict == "refused"
    assert any(new for _, _, new in last_changes(entry))
