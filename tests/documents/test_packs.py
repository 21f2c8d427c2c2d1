import io
import json
import time
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult
from pypdf import PdfReader

from calculator.documents.services import pack_contents, packs
from calculator.errors import RefusedError
from calculator.models import Pack, Revision
from calculator.register.services.deleting import delete_entries
from catalogue.store import shipped_catalogue
from tests.pdfs import pdf_pages
from tests.records import PLATE, add, do, edit, issue_alone

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def _no_beat_from_another_connection(monkeypatch):
    """It would wait for ever on the transaction that a test runs in."""
    monkeypatch.setattr(packs, "HEARTBEAT", timedelta(hours=1))


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case)


@pytest.fixture
def queued(designer, project, entry):
    return packs.request_pack(user=designer, project=project, scope="current")


def build(pack):
    packs.build_pack.call(pack.pk)
    return Pack.objects.get(pk=pack.pk)


def fall_silent():
    Pack.objects.update(heartbeat_at=timezone.now() - timedelta(minutes=1))


def test_a_pack_queued_by_release_0_1_0_is_built(queued):
    DBTaskResult.objects.update(task_path="calculator.services.packs.build_pack")
    DBTaskResult.objects.get().task.call(queued.pk)
    assert Pack.objects.get().status == Pack.Status.READY


def test_a_pack_has_its_front_pages_and_every_sheet(signed_in, designer, project, passing_case):
    entries = [
        issue_alone(designer, add(designer, project, passing_case | {"mark": "A2"})),
        add(designer, project, passing_case | {"mark": "A10 <Ō/taki>", "tension": 60}),
        add(designer, project, PLATE),
    ]
    signed_in.post(reverse("pack_new", args=[project.pk]), {"scope": "current"})
    pack = build(Pack.objects.get())
    response = signed_in.get(reverse("pack_pdf", args=[pack.pk]))
    reader, pages = PdfReader(io.BytesIO(response.content), strict=True), pdf_pages(response.content)

    assert (pack.sheets_done, pack.page_count) == (3, len(pages))
    assert "DRAFT" in response["Content-Disposition"]
    assert "Example building" in pages[0]
    assert "This pack holds sheets that are not issued" in pages[0]
    assert "Not passing: A10 <Ō/taki>" in pages[1]
    titles = ["Cover", "Summary", "Contents", "Design basis, products and signatures", "Anchor schedule"]
    titles += ["A2, revision 1", "A10 <Ō/taki>, revision 1 (fail)", "BP1, revision 1"]
    assert [item.title for item in reader.outline] == titles
    starts = [reader.get_destination_page_number(item) for item in reader.outline]
    assert starts[:4] == [0, 1, 2, 3]
    for entry, start in zip(entries, starts[5:], strict=True):
        assert f"{entry.mark} · Revision 1" in pages[start]
        assert "Page 1 of" in pages[start]
        assert f"Draft pack page {start + 1} of {len(pages)}" in pages[start]
    assert f"FAIL 1.18 {starts[6] + 1} " in pages[2]
    linked = [reader.get_page_number(link.get_object()["/Dest"][0].get_object()) for link in reader.pages[2]["/Annots"]]
    assert sorted(set(linked)) == starts[3:]
    cases = [json.loads(content) for (content,) in reader.attachments.values()]
    assert cases == [entry.current.case for entry in entries]


def test_an_issued_pack_has_the_sheets_as_they_were_issued(designer, project, passing_case, entry):
    issued = issue_alone(designer, entry).current
    edit(designer, entry, depth=140)
    add(designer, project, passing_case | {"mark": "B1"})
    project.name = "Renamed"
    project.save()
    pack = build(packs.request_pack(user=designer, project=project, scope="issued"))
    pages = pdf_pages(pack.pdf)
    assert not pack.is_draft
    assert not any("DRAFT" in page for page in (pages[0], *pages[2:]))
    assert "Left out, as no revision has been issued: B1" in pages[1]
    assert "is not in this pack: A1" in pages[1]
    assert [page.partition(" Pack page")[0] for page in pages[5:]] == pdf_pages(issued.pdf)


def test_page_numbers_hold_when_the_front_runs_long(designer, project, passing_case):
    project.name = "A very long name " * 100
    project.save()
    add(designer, project, passing_case)
    pages = pdf_pages(build(packs.request_pack(user=designer, project=project, scope="current")).pdf)
    first_sheet = next(number for number, page in enumerate(pages, 1) if "A1 · Revision 1" in page)
    assert first_sheet > 6
    assert f"Pass 0.57 {first_sheet} " in " ".join(pages)


def test_an_edit_during_the_build_does_not_reach_the_pack(designer, project, passing_case, entry):
    other = add(designer, project, passing_case | {"mark": "A2"})
    snapshot = pack_contents.take_snapshot(project, "current", shipped_catalogue())
    edit(designer, entry, depth=177)
    do(delete_entries, designer, other)
    text = " ".join(pdf_pages(pack_contents.print_pack(snapshot, designer, lambda done: None)[0]))
    assert "177" not in text
    assert "A2 · Revision 1" in text


@pytest.mark.parametrize(
    ("scope", "message"), [("issued", "has no issued revision"), ("all", "Choose all current revisions")]
)
def test_a_pack_that_cannot_be_made_is_refused_at_once(signed_in, project, entry, scope, message):
    assert message in signed_in.post(reverse("pack_new", args=[project.pk]), {"scope": scope}, follow=True).text
    assert not Pack.objects.exists()


def test_too_long_a_pack_is_refused(designer, project, entry, monkeypatch):
    monkeypatch.setattr(pack_contents, "MAX_SHEETS", 0)
    with pytest.raises(RefusedError, match="at most 0 sheets"):
        packs.request_pack(user=designer, project=project, scope="current")


def test_a_viewer_neither_builds_nor_deletes(viewer, project, queued):
    with pytest.raises(PermissionDenied):
        packs.request_pack(user=viewer, project=project, scope="current")
    with pytest.raises(PermissionDenied):
        packs.delete_pack(user=viewer, pack=queued)


def test_asking_twice_queues_one_pack(designer, project, queued):
    assert packs.request_pack(user=designer, project=project, scope="current") == queued
    assert DBTaskResult.objects.count() == 1


def test_progress_is_polled_until_the_pack_is_ready(signed_in, project, queued):
    progress = reverse("pack_progress", args=[queued.pk])
    assert progress in signed_in.get(queued.get_absolute_url()).text
    assert signed_in.get(reverse("pack_pdf", args=[queued.pk])).status_code == 404
    finished_at = build(queued).finished_at
    assert signed_in.get(progress).status_code == 286
    assert progress not in signed_in.get(queued.get_absolute_url()).text
    assert build(queued).finished_at == finished_at


def test_a_pack_that_is_waiting_or_alive_is_left_alone(queued):
    fall_silent()
    assert packs.requeue_abandoned() == 0
    Pack.objects.update(status="building")
    assert packs.requeue_abandoned() == 0
    assert DBTaskResult.objects.count() == 1


def test_a_pack_whose_task_was_taken_but_never_begun_is_queued_again(queued):
    DBTaskResult.objects.get().claim("a worker that is then killed")
    fall_silent()
    assert packs.requeue_abandoned() == 1
    assert sorted(DBTaskResult.objects.values_list("status", flat=True)) == ["FAILED", "READY"]


def test_a_pack_that_kills_every_worker_ends(queued):
    Pack.objects.update(status="building", attempt=3)
    fall_silent()
    assert packs.requeue_abandoned() == 0
    assert "tried 3 times. The last time, the worker stopped" in Pack.objects.get(status="failed").error


def test_a_pack_that_keeps_failing_ends_with_a_message(signed_in, designer, entry, queued):
    issue_alone(designer, entry)
    Revision.objects.update(pdf=b"These stored bytes are damaged.")
    assert [build(queued).status for _ in range(3)] == ["queued", "queued", "failed"]
    assert "tried 3 times. The last time, printing failed" in signed_in.get(queued.get_absolute_url()).text


def test_a_worker_that_was_given_up_for_dead_stores_nothing(queued, monkeypatch):
    def print_too_slowly(*_):
        fall_silent()
        packs.requeue_abandoned()
        Pack.objects.update(status="building", attempt=2)
        return b"late", 1

    monkeypatch.setattr(pack_contents, "print_pack", print_too_slowly)
    pack = build(queued)
    assert (pack.status, pack.pdf) == ("building", None)


@pytest.mark.django_db(transaction=True)
def test_the_heart_beats_through_a_long_step(queued, monkeypatch):
    def print_slowly(*_):
        fall_silent()
        silent_since = Pack.objects.get().heartbeat_at
        for _ in range(400):
            if Pack.objects.get().heartbeat_at > silent_since:
                return b"done", 1
            time.sleep(0.05)

    monkeypatch.setattr(packs, "HEARTBEAT", timedelta(milliseconds=20))
    monkeypatch.setattr(pack_contents, "print_pack", print_slowly)
    assert build(queued).status == "ready"
