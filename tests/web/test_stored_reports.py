"""A report is stored packed, and comes back whole."""

import json

import pytest
from django.core.exceptions import FieldError
from django.db import connection

from calculator import engine
from calculator.errors import EditConflictError
from calculator.models import Revision
from calculator.register.services import entries
from calculator.register.services.entries import EntryRow, save_entries, save_entry
from catalogue.store import shipped_catalogue


def stored_text():
    with connection.cursor() as cursor:
        cursor.execute("SELECT CAST(result AS TEXT) FROM calculator_revision")
        return cursor.fetchone()[0]


def test_a_report_comes_back_key_for_key_from_under_half_of_its_size(designer, project, passing_case):
    case = engine.read_case(passing_case)
    whole = json.dumps(engine.report(engine.check(case, shipped_catalogue())))
    save_entry(user=designer, project=project, case=case)
    assert json.dumps(Revision.objects.get().result) == whole
    assert len(stored_text()) < len(whole) / 2


def test_a_query_sees_the_product_of_a_plain_and_a_packed_report_alike(designer, project, passing_case):
    report = save_entry(user=designer, project=project, case=engine.read_case(passing_case)).current.result
    assert Revision.objects.get(result__product="reo502-xtrem").result == report
    with connection.cursor() as cursor:
        cursor.execute("UPDATE calculator_revision SET result = %s", [json.dumps(report)])
    assert Revision.objects.get(result__product="reo502-xtrem").result == report


def test_a_query_for_a_packed_key_is_an_error_and_not_an_empty_answer():
    with pytest.raises(FieldError, match="verdict"):
        Revision.objects.filter(result__verdict="fail")


@pytest.fixture
def colleague_saves_first(monkeypatch, checker, project, passing_case):
    """Saves A1 in the moment after many rows are made ready, and before the project is locked for them."""
    lock_project = entries.lock_project

    def overtaken(user, project_id):
        monkeypatch.undo()
        save_entry(user=checker, project=project, case=engine.read_case(passing_case | {"tension": 1}))
        return lock_project(user, project_id)

    monkeypatch.setattr(entries, "lock_project", overtaken)


@pytest.mark.usefixtures("colleague_saves_first")
def test_a_mark_taken_at_the_last_moment_is_not_saved_over(designer, project, passing_case):
    with pytest.raises(EditConflictError, match="saved “A1”"):
        save_entries(user=designer, project=project, rows=[EntryRow(engine.read_case(passing_case), version=0)])


@pytest.mark.usefixtures("colleague_saves_first")
def test_a_made_up_mark_gives_way_to_one_taken_at_the_last_moment(designer, project, passing_case):
    save_entries(user=designer, project=project, rows=[EntryRow(engine.read_case(passing_case | {"mark": None}))])
    assert dict(project.entries.values_list("mark", "current__case__tension")) == {"A1": 1, "A2": 20}
