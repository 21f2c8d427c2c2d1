"""A large import is a job. Here any import counts as large, and the test plays the worker."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from calculator.exchange.services import import_jobs, job_attempts
from calculator.models import ColumnMeaning, ImportJob, Project, Upload
from calculator.register.services.revisions import PreparedEdits
from tests.files.previews import send, upload
from tests.files.samples import HEADER, ROW, text_of
from tests.plate_pages import LOADS, PLATE, REACTIONS, Tab
from tests.records import add

pytestmark = pytest.mark.slow

POLL = {"HX-Request": "true"}


@pytest.fixture(autouse=True)
def _every_import_is_large(monkeypatch):
    monkeypatch.setattr(import_jobs, "MAX_ROWS_AT_ONCE", 0)
    monkeypatch.setattr(import_jobs, "MAX_SUPPORTS_AT_ONCE", 0)
    # A beat from another connection would wait on the transaction that a test runs in.
    monkeypatch.setattr(job_attempts, "HEARTBEAT", timedelta(hours=1))


@pytest.fixture
def preview(signed_in, project):
    return upload(signed_in, project, text_of([*HEADER[:-1], "Pull"], ROW, ["A2", *ROW[1:-1], 500]))


@pytest.fixture
def job(preview):
    assert "Waiting for a worker" in send(preview, columns={"Pull": "tension"}).text
    return ImportJob.objects.get()


def run(job):
    import_jobs.run_import.call(job.pk)
    return ImportJob.objects.get(pk=job.pk)


def abandon():
    DBTaskResult.objects.update(status="RUNNING")
    ImportJob.objects.update(heartbeat_at=timezone.now() - timedelta(minutes=1))
    import_jobs.requeue_abandoned_imports()


def test_the_worker_saves_it_and_the_page_goes_on_to_the_register(job, signed_in, project):
    assert "<progress" in signed_in.get(job.get_absolute_url(), headers=POLL).text
    assert not project.entries.exists()
    run(job)
    assert dict(project.entries.values_list("mark", "verdict")) == {"A1": "pass", "A2": "fail"}
    assert (Upload.objects.count(), ColumnMeaning.objects.count()) == (0, 1)
    register = signed_in.get(signed_in.get(job.get_absolute_url(), headers=POLL)["HX-Redirect"])
    for page in (register, signed_in.get(job.get_absolute_url()), signed_in.get(reverse("import", args=[project.pk]))):
        assert "2 new, 0 updated, 0 unchanged." in page.text
        assert "1 of the saved entries fails." in page.text


def test_a_second_press_or_a_discard_leads_to_the_same_job(job, preview):
    for action in ("save", "discard"):
        assert send(preview, action).request["PATH_INFO"] == job.get_absolute_url()
    assert (ImportJob.objects.count(), Upload.objects.count()) == (1, 1)


def test_an_unanswered_column_is_refused_without_a_job(preview):
    assert "First say what these columns hold" in send(preview).text
    assert not ImportJob.objects.exists()


def test_a_colleagues_save_meanwhile_refuses_it_all_and_leaves_the_preview(job, signed_in, checker, passing_case):
    add(checker, job.project, passing_case)
    page = Tab(signed_in, run(job).get_absolute_url())
    assert "Nothing was saved. The preview had gone out of date" in page.text
    assert "Back to the preview" in page.text
    assert job.project.entries.count() == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda job: Project.objects.update(archived=True), "archived"),
        (lambda job: Project.objects.update(deleted_at=timezone.now()), "has been deleted"),
        (lambda job: job.project.firm.people.update(role="viewer"), "no longer change it"),
        (lambda job: job.project.firm.people.update(is_active=False), "no longer change it"),
        (lambda job: Upload.objects.all().delete(), "no longer held"),
    ],
)
def test_what_was_allowed_when_it_was_queued_is_asked_again(job, change, cause):
    change(job)
    assert cause in run(job).error
    assert not job.project.entries.exists()


def test_a_cancelled_job_saves_nothing(job, signed_in):
    assert "You cancelled it" in signed_in.post(job.get_absolute_url(), follow=True).text
    assert (run(job).attempt, job.project.entries.count()) == (0, 0)


def test_an_attempt_that_has_lost_its_job_takes_back_what_it_wrote(job, monkeypatch):
    write = PreparedEdits.write
    monkeypatch.setattr(PreparedEdits, "write", lambda edits: (write(edits), ImportJob.objects.update(attempt=2)))
    run(job)
    assert (job.project.entries.count(), Upload.objects.count()) == (0, 1)


def test_an_abandoned_job_is_tried_three_times(job):
    for status in ("queued", "queued", "failed"):
        job_attempts.Attempt.claim(job.pk)
        abandon()
        assert ImportJob.objects.get().status == status


def test_a_job_is_its_owners_alone(job, client, checker):
    client.force_login(checker)
    assert client.get(job.get_absolute_url()).status_code == client.post(job.get_absolute_url()).status_code == 404


def test_supports_are_saved_by_a_job_just_as_they_are_at_once(signed_in, designer, project, monkeypatch):
    def save(into):
        draft = drafts.keep_draft(user=designer, typed=typed_from_case(PLATE) | {"project": str(into.pk)})
        tab = Tab(signed_in, f"/design/{draft}/1/").press("Import support reactions")
        tab = tab.upload("frame.txt", (REACTIONS / "space-gass.txt").read_bytes())
        return tab.press("Confirm and check the supports").press("Save to the register")

    def stored(into):
        return list(
            into.entries.order_by("mark").values("location", "events__comment", "current__case", "current__result")
        )

    assert "Waiting for a worker" in save(project).text
    assert run(ImportJob.objects.get()).outcome == {"created": 2, "updated": 0, "unchanged": 0, "failing": 1}
    assert project.entries.get(mark="BP1-7").current.case["loads"] == LOADS["7"]
    monkeypatch.undo()
    save(other := Project.objects.create(firm=project.firm, name="Other"))
    assert stored(project) == stored(other)
