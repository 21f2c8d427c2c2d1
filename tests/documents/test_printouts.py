"""Long documents as jobs. Here a project of three entries counts as long."""

from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from calculator.documents.services import anchor_schedule
from calculator.models import Printout
from calculator.printing import Document, PrinterLostError, print_long_document
from calculator.register.services import printouts
from tests.documents.reading import text_of
from tests.records import add

POLL = {"HX-Request": "true"}


@pytest.fixture
def schedule(monkeypatch, designer, project, passing_case):
    monkeypatch.setattr(printouts, "MAX_MARKS_AT_ONCE", 2)
    for mark in ("K1", "K2", "K3"):
        add(designer, project, passing_case | {"mark": mark})
    return reverse("anchor_schedule_pdf", args=[project.pk])


@pytest.fixture
def page(signed_in, schedule):
    return signed_in.get(f"{schedule}?progress=1").url


def work():
    for queued in DBTaskResult.objects.all():
        queued.task.call(*queued.args_kwargs["args"], **queued.args_kwargs["kwargs"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("route", "query"), [("anchor_schedule_pdf", "scope=current"), ("substitution_reply", "product=maxima")]
)
def test_a_job_makes_the_pdf_that_a_program_is_given_at_once(signed_in, project, schedule, route, query):
    address = f"{reverse(route, args=[project.pk])}?{query}"
    at_once = signed_in.get(address)
    page = signed_in.get(f"{address}&progress=1").url
    assert "Waiting for a worker" in signed_in.get(page, headers=POLL).text
    work()
    assert signed_in.get(page, headers=POLL)["HX-Refresh"] == "true"
    assert "The PDF is ready" in signed_in.get(page).text
    made = signed_in.get(f"{page}document.pdf")
    assert made["Content-Disposition"] == at_once["Content-Disposition"]
    assert text_of(made) == text_of(at_once)
    assert "K3" in text_of(made)


@pytest.mark.slow
def test_a_short_document_needs_no_job(signed_in, schedule, monkeypatch):
    monkeypatch.setattr(printouts, "MAX_MARKS_AT_ONCE", 3)
    assert signed_in.get(f"{schedule}?progress=1").content.startswith(b"%PDF")


def test_the_links_of_the_pages_ask_for_progress(signed_in, project, schedule):
    assert f"{schedule}?progress=1" in signed_in.get(reverse("project_documents", args=[project.pk])).text
    assert "scope=current&amp;progress=1" in signed_in.get(reverse("anchor_schedule", args=[project.pk])).text
    substitution = signed_in.get(reverse("project_substitution", args=[project.pk]), {"product": "maxima"})
    assert "reply.pdf?product=maxima&amp;progress=1" in substitution.text


def test_asking_twice_makes_one_but_one_that_has_begun_is_made_anew(signed_in, schedule, page):
    assert signed_in.get(f"{schedule}?progress=1").url == page
    Printout.objects.update(status="ready", pdf=b"of an earlier register")
    assert signed_in.get(f"{schedule}?progress=1").url != page
    assert Printout.objects.get().status == "queued"


def test_progress_is_shown_and_cancelling_stops_the_printer(signed_in, page, monkeypatch):
    shown = []

    def printing(document, report):
        shown.append(signed_in.get(page).text)
        report(7)
        shown.append(signed_in.get(page).text)
        signed_in.post(page)
        report(8)
        shown.append("It went on.")

    monkeypatch.setattr(printouts, "_REPORT_SECONDS", 0)
    monkeypatch.setattr(printouts, "print_long_document", printing)
    work()
    checking, setting = shown
    assert "checking the marks, 3 so far" in checking
    assert "setting the pages, 7 so far" in setting
    assert signed_in.get(page).status_code == 404


def test_a_refusal_is_shown_on_its_page(signed_in, page, monkeypatch):
    monkeypatch.setattr(anchor_schedule, "MAX_PRINTED_MARKS", 2)
    work()
    assert "holds at most 2 marks, and this has 3" in signed_in.get(f"{page}document.pdf").text


def test_one_whose_worker_stopped_says_so_and_an_old_one_goes(signed_in, page):
    long_ago = timezone.now() - timedelta(minutes=61)
    Printout.objects.update(status="printing", heartbeat_at=long_ago)
    printouts.tidy_printouts()
    assert "The worker stopped" in signed_in.get(page).text
    Printout.objects.update(status="ready", pdf=b"old", requested_at=long_ago)
    assert signed_in.get(f"{page}document.pdf").status_code == 404
    printouts.tidy_printouts()
    assert not Printout.objects.exists()


def test_a_viewer_has_their_own_and_cannot_cancel_a_colleagues(viewer, schedule, page):
    client = Client()
    client.force_login(viewer)
    assert client.post(page).status_code == 404
    assert client.get(client.get(f"{schedule}?progress=1").url).status_code == 200
    assert Printout.objects.count() == 2


@pytest.mark.slow
def test_the_long_printer_counts_its_pages_and_can_be_stopped():
    def stop_at_a_page(pages):
        if pages:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        print_long_document(Document("<p>A line</p>" * 30_000), stop_at_a_page)


@pytest.mark.slow
def test_a_printer_that_dies_is_an_error():
    with pytest.raises(PrinterLostError):
        print_long_document(Document("<p>A line</p>", attachment="not bytes"))
