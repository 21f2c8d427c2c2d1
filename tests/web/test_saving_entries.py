import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, connection, transaction
from django.db.models import ProtectedError
from django.test.utils import CaptureQueriesContext

from calculator.engine import read_case
from calculator.errors import EditConflictError, RefusedError
from calculator.models import Entry, Revision
from calculator.register.services.deleting import delete_entries
from calculator.register.services.entries import EntryRow, entry_versions, save_entries
from tests.records import PLATE, add, do, edit, fresh, issue_alone


def rows(case, *marks, **details):
    return [EntryRow(read_case(case | {"mark": mark}), **details) for mark in marks]


def test_an_entry_keeps_its_case_and_result_with_the_working(designer, project, passing_case):
    entry = add(designer, project, passing_case, location="Ledger", drawing_reference="S-1", quantity=12)
    assert entry.current.case == passing_case
    assert entry.current.details == {"mark": "A1", "location": "Ledger", "drawing_reference": "S-1", "quantity": 12}
    assert entry.current.result["capacities"]["tension"] == pytest.approx(53.9, abs=0.05)
    assert entry.current.result["working"]
    assert (entry.verdict, entry.anchor, entry.loads) == ("pass", "M16 · Grade 5.8 · 125 mm", "N* 20 kN\nV* 10 kN")
    assert entry.peak_utilisation == pytest.approx((20 / 53.9 + 10 / 33.1) / 1.2, rel=0.005)


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"tension": 60}, "fail"),
        ({"edge": 20}, "refused"),
        ({"shear": "nan"}, "refused"),
        ({"product": "?"}, "refused"),
    ],
)
def test_a_failing_or_refused_case_is_saved_as_it_was_typed(designer, project, passing_case, change, verdict):
    entry = add(designer, project, passing_case | change)
    assert (entry.verdict, entry.current.case) == (verdict, passing_case | change)


def test_the_quantity_defaults_to_one_row_or_plate(designer, project, passing_case):
    assert add(designer, project, passing_case | {"anchors": 3, "spacing": 400}).quantity == 3
    plate = add(designer, project, PLATE)
    assert (plate.quantity, plate.kind, plate.loads) == (4, "plate", "2 load cases\nPlate taken as rigid")


@pytest.mark.parametrize(
    ("details", "field"),
    [
        ({"quantity": 0}, "quantity"),
        ({"quantity": 10**12}, "quantity"),
        ({"location": "x" * 2001}, "location"),
        ({"drawing_reference": "S\x00"}, "drawing_reference"),
    ],
)
def test_a_bad_detail_is_refused_by_name(designer, project, passing_case, details, field):
    with pytest.raises(RefusedError) as refused:
        add(designer, project, passing_case, **details)
    assert refused.value.field == field


def test_a_missing_mark_gets_the_next_free_one(designer, project, passing_case):
    add(designer, project, passing_case | {"mark": "A2"})
    saved = save_entries(user=designer, project=project, rows=rows(passing_case, None, "A3", None))
    assert [entry.mark for entry in saved.entries] == ["A1", "A3", "A4"]
    entry = add(designer, project, passing_case | {"mark": None})
    assert entry.mark == entry.current.case["mark"] == entry.current.result["mark"] == "A5"


@pytest.mark.parametrize("mark", ["A1", "".join(map(chr, range(0x4E00, 0x4E00 + 2000)))], ids=["short", "longest"])
def test_a_mark_belongs_to_one_live_entry(designer, project, passing_case, mark):
    first = add(designer, project, passing_case | {"mark": mark})
    with pytest.raises(RefusedError, match="already used"):
        add(designer, project, passing_case | {"mark": mark, "depth": 150})
    with pytest.raises(IntegrityError), transaction.atomic():
        Entry.objects.create(project=project, mark=mark, mark_digest=first.mark_digest)
    do(delete_entries, designer, first)
    assert add(designer, project, passing_case | {"mark": mark}).pk != first.pk


def test_the_second_editor_is_told_who_saved_and_can_save_over(designer, checker, project, passing_case):
    opened = add(designer, project, passing_case)
    edit(checker, opened, depth=150)
    with pytest.raises(EditConflictError, match=r"Test checker saved “A1” on \d+ \w+ \d{4} at \d\d:\d\d") as told:
        add(designer, project, passing_case | {"depth": 170}, entry=opened, version=opened.version)
    assert fresh(opened).current.case["depth"] == 150
    saved = add(designer, project, passing_case | {"depth": 170}, entry=opened, version=told.value.version)
    assert saved.current.case["depth"] == 170


def test_an_import_updates_marks_that_exist_and_leaves_the_unchanged_alone(designer, project, passing_case):
    issued = issue_alone(designer, add(designer, project, passing_case, location="Ledger", quantity=8))
    other = add(designer, project, passing_case | {"mark": "A2"}, location="Post", quantity=6)
    imported = rows(passing_case, "A1") + rows(passing_case | {"tension": 60}, "A2", "A3")
    saved = save_entries(user=designer, project=project, rows=imported)
    assert (saved.created, saved.updated, saved.unchanged) == (1, 1, 1)
    assert (fresh(issued).version, fresh(issued).state, issued.revisions.count()) == (issued.version, "issued", 1)
    other = fresh(other)
    assert (other.location, other.quantity, other.verdict, other.current.result["verdict"]) == (
        "Post",
        6,
        *["fail"] * 2,
    )


def test_an_import_saves_nothing_if_one_row_is_refused(designer, checker, project, passing_case):
    entry = add(designer, project, passing_case)
    previewed = entry_versions(project, ["A1", "B1"])
    assert previewed == {"A1": 1, "B1": 0}
    edit(checker, entry, depth=150)
    for second in (
        rows(passing_case, "B1"),
        rows(passing_case, "B2", quantity=-1),
        rows(passing_case, "A1", version=1),
    ):
        with pytest.raises(RefusedError) as refused:
            save_entries(user=designer, project=project, rows=rows(passing_case, "B1") + second)
        assert refused.value.row == 1
        assert project.entries.count() == Revision.objects.count() == 1


def test_an_import_writes_in_bulk(designer, project, passing_case):
    for depth in (125, 150):
        many = rows(passing_case | {"depth": depth}, *(f"M{number}" for number in range(250)))
        with CaptureQueriesContext(connection) as queries:
            save_entries(user=designer, project=project, rows=many)
        assert len(queries) < 40
    assert set(project.entries.values_list("current__case__depth", "version")) == {(150, 2)}


def test_a_viewer_cannot_save(viewer, project, passing_case):
    with pytest.raises(PermissionDenied):
        add(viewer, project, passing_case)


def test_records_with_revisions_cannot_be_erased(designer, project, passing_case):
    for record in (add(designer, project, passing_case), project):
        with pytest.raises(ProtectedError):
            record.delete()
