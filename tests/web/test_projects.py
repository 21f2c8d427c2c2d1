import pytest
from django.urls import reverse

from calculator.errors import RefusedError
from calculator.models import Project
from calculator.register.services import signoff
from calculator.register.services.copying import copy_entries
from calculator.register.services.deleting import delete_entries, restore_entries
from calculator.register.services.projects import delete_project, update_project
from calculator.register.services.rechecking import recalculate
from tests.records import add, do, edit


def test_the_example_is_offered_while_there_is_no_project_and_all_of_it_passes(signed_in):
    assert "Add the example project" in signed_in.get("/").text
    entries = signed_in.post(reverse("project_example"), follow=True).context["page"]
    assert {entry.verdict for entry in entries} == {"pass"}
    assert {entry.kind for entry in entries} == {"row", "plate", "barrier", "ledger", "plant"}
    assert len({entry.product_title for entry in entries}) >= 3
    for entry in entries:
        assert signed_in.get(entry.get_absolute_url()).context["country_warning"] == ""
    assert "Add the example project" not in signed_in.get("/").text


def test_defaults_are_stored_as_a_case_and_survive_the_form(signed_in):
    typed = {"name": "Wharf", "country": "NZ", "concrete_strength": "32,5 MPa", "cracked": "no", "steel": "316"}
    signed_in.post(reverse("project_new"), typed)
    project = Project.objects.get()
    assert (project.country, project.defaults) == ("NZ", {"concrete_strength": 32.5, "cracked": False, "steel": "316"})
    url = reverse("project_settings", args=[project.pk])
    shown = {field.name: field.value() or "" for field in signed_in.get(url).context["form"]}
    signed_in.post(url, shown | {"name": "Wharf 2"})
    assert Project.objects.values_list("name", "defaults").get() == ("Wharf 2", project.defaults)


@pytest.mark.parametrize(
    ("field", "text"),
    [("name", " "), ("country", "US"), ("concrete_strength", "nan"), ("member_thickness", "-5"), ("client", "a\x07")],
)
def test_a_bad_value_is_named_and_the_form_keeps_what_was_typed(signed_in, field, text):
    response = signed_in.post(reverse("project_new"), {"name": "Wharf", "country": "AU", "site": "Pier 4", field: text})
    assert list(response.context["form"].errors) == [field]
    assert 'value="Pier 4"' in response.text
    assert not Project.objects.exists()


def test_an_archived_project_is_read_only_until_it_is_unarchived(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    signed_in.post(reverse("project_archive", args=[project.pk]))
    changes = [
        lambda: add(designer, project, passing_case | {"mark": "A2"}),
        lambda: edit(designer, entry, depth=150),
        lambda: update_project(user=designer, project=project, name="Renamed"),
        lambda: delete_project(user=designer, project=project),
        lambda: copy_entries(user=designer, project=project, entry_ids=[entry.pk]),
        lambda: restore_entries(user=designer, project=project, entry_ids=[entry.pk]),
        lambda: do(signoff.send_back, designer, entry, comment="No"),
        *(
            lambda action=action: do(action, designer, entry)
            for action in (signoff.submit, signoff.check, signoff.issue, delete_entries, recalculate)
        ),
    ]
    for change in changes:
        with pytest.raises(RefusedError, match="archived"):
            change()
    assert "This project is archived" in signed_in.get(entry.get_absolute_url()).text
    assert project.name in signed_in.get("/", {"show": "archived"}).text
    assert project.name not in signed_in.get("/").text
    signed_in.post(reverse("project_unarchive", args=[project.pk]))
    assert edit(designer, entry, depth=150).version == 2


def test_deleting_a_project_can_be_undone(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    restore = reverse("project_restore", args=[project.pk])
    assert restore in signed_in.post(reverse("project_delete", args=[project.pk]), follow=True).text
    assert signed_in.get(entry.get_absolute_url()).status_code == 404
    assert restore in signed_in.get("/", {"show": "deleted"}).text
    signed_in.post(restore)
    assert signed_in.get(entry.get_absolute_url()).status_code == 200


def test_a_copied_project_has_the_live_entries_as_the_copiers_drafts(
    signed_in, designer, checker, project, passing_case
):
    do(signoff.submit, checker, add(checker, project, passing_case, quantity=7))
    do(delete_entries, checker, add(checker, project, passing_case | {"mark": "A2"}))
    signed_in.post(reverse("project_copy", args=[project.pk]), {"name": "Stage 2", "country": "AU"})
    copy = Project.objects.get(name="Stage 2").entries.get()
    assert (copy.mark, copy.quantity, copy.state, copy.current.designer) == ("A1", 7, "draft", designer)
    assert project.entries.count() == 2
