"""What each release stored is drawn by every page and document, and is never rewritten."""

from html import unescape

import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils.html import strip_tags
from django_tasks_db.models import DBTaskResult

from anchorsite.accounts.models import User
from calculator.documents.services import packs
from calculator.models import Pack, Project, Revision, Variation
from tests.api.conftest import Caller
from tests.keep_reports import kept
from tests.pdfs import pdf_text
from tests.records import add
from tests.site.keep_backup import KEPT

REVISIONS_KEPT = {"0.1.0": 6, "0.2.0": 12}
VERDICT_WORDS = {"pass": ("✓ Pass", "No load"), "fail": ("✕ Fail",), "refused": ("! Refused",)}


def stored():
    return list(Revision.objects.order_by("pk").values("details", "case", "result", "state", "program_version"))


def page_text(client, route, *arguments, query=""):
    response = client.get(reverse(route, args=arguments) + query, follow=True)
    assert response.status_code == 200, route
    return " ".join(unescape(strip_tags(response.content.decode())).split())


def download(client, route, *arguments, query=""):
    response = client.get(reverse(route, args=arguments) + query)
    assert "attachment" in response["Content-Disposition"], route
    return response.content


@pytest.fixture(params=REVISIONS_KEPT)
def release(request):
    return request.param


@pytest.fixture
def restored(transactional_db, client, release):
    return restore(client, release)


def restore(client, release):
    call_command("restore", KEPT / f"{release}.zip")
    user = User.objects.get(email="designer@example.com")
    client.force_login(user)
    return user


def test_every_revision_of_the_backup_is_drawn_and_returned_as_stored(restored, client, release):
    before, api = stored(), Caller(restored)
    assert len(before) == REVISIONS_KEPT[release]
    for revision in Revision.objects.all():
        ids, mark, report = (revision.entry_id, revision.number), revision.details["mark"], revision.result
        for route in ("entry", "entry_compare", "entry_substitution", "entry_edit"):
            assert mark in page_text(client, route, revision.entry_id)
        for text in (page_text(client, "sheet", *ids), pdf_text(download(client, "sheet_pdf", *ids))):
            assert mark in text
            assert VERDICT_WORDS[report["verdict"]][0] in text
            assert "Checkpoint 1" in text
        if revision.pdf:
            assert download(client, "sheet_pdf", *ids) == bytes(revision.pdf)
        if report["verdict"] == "pass":
            assert mark in pdf_text(download(client, "installer_card", *ids))
        assert api.json("GET", "/entries/{}/revisions/{}".format(*ids))["result"] == report
    assert stored() == before


@pytest.mark.parametrize("query", ["", "?scope=issued"])
def test_every_document_of_the_backups_project_is_drawn(restored, client, query):
    before, project = stored(), Project.objects.get()
    mark = Revision.objects.filter(state="issued").earliest("pk").details["mark"]
    for route in ("project", "anchor_schedule", "bill_of_materials"):
        assert mark in page_text(client, route, project.pk, query=query)
    assert "No result would differ" in page_text(client, "project_changed_results", project.pk)
    assert mark in pdf_text(download(client, "anchor_schedule_pdf", project.pk, query=query))
    for route in ("bill_of_materials_csv", "export_csv"):
        assert mark.encode() in download(client, route, project.pk, query=query)
    for route in ("anchor_schedule_xlsx", "bill_of_materials_xlsx", "export_xlsx"):
        assert download(client, route, project.pk, query=query).startswith(b"PK")
    assert stored() == before


def test_a_pack_that_was_queued_under_the_released_path_is_built(transactional_db, client):
    user, project = restore(client, "0.1.0"), Project.objects.get()
    pack = packs.request_pack(user=user, project=project, scope="current")
    DBTaskResult.objects.update(task_path="calculator.documents.services.packs.build_pack")
    queued = DBTaskResult.objects.get()
    queued.task.call(*queued.args_kwargs["args"])
    text = pdf_text(bytes(Pack.objects.get(pk=pack.pk).pdf))
    assert all(entry.mark in text for entry in project.entries.all())


def test_reports_of_every_kind_from_the_release_are_drawn(signed_in, designer, project, release):
    for line in kept(release):
        entry, report = add(designer, project, line["case"] | {"mark": None}), line["report"]
        Revision.objects.filter(entry=entry).update(result=report)
        sheet = page_text(signed_in, "sheet", entry.pk, 1)
        assert any(word in sheet for word in VERDICT_WORDS[report["verdict"]])
        assert all(" ".join(row["text"].split()) in sheet for row in report["inputs"])
        assert entry.mark in page_text(signed_in, "entry", entry.pk)
    for route in ("anchor_schedule", "bill_of_materials", "project_changed_results"):
        assert project.name in page_text(signed_in, route, project.pk)


def test_the_site_work_of_a_backup_tells_the_same_story(transactional_db, client):
    restore(client, "0.2.0")
    variation = Variation.objects.get()
    assert "Anchor 1 is moved 30 mm left." in page_text(client, "variation", variation.pk)
    assert download(client, "site_instruction", variation.pk) == bytes(variation.pdf)
    assert "up to 45 mm" in pdf_text(download(client, "installer_card", variation.entry_id, 1))
    story = pdf_text(download(client, "close_out_pdf", Project.objects.get().pk))
    for words in ("Post 12 (RFI 7)", "2 of 12 tested", "The load was mistyped.", "The hole was not cleaned."):
        assert words in story
