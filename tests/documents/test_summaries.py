"""A sheet's one-page summary, and a pack of them."""

from datetime import timedelta

import pytest
from django.urls import reverse

from calculator.documents.services import packs
from calculator.files.sheet_pdf import attached_cases
from calculator.models import Pack
from tests.pdfs import pdf_pages
from tests.records import PLATE, add, edit, issue_alone
from tests.situations import CROWDED_BARRIER, LEDGER

pytestmark = pytest.mark.slow


def summary_of(client, entry, number=None):
    number = entry.current.number if number is None else number
    return client.get(reverse("sheet_summary", args=[entry.pk, number])).content


@pytest.mark.parametrize("case", [PLATE, LEDGER, CROWDED_BARRIER], ids=["plate", "ledger", "crowded"])
def test_a_summary_is_one_page_that_says_so_and_reopens(signed_in, designer, project, case):
    pdf = summary_of(signed_in, add(designer, project, case, location="Grid line " * 19))
    (page,) = pdf_pages(pdf)
    for words in ("This is a summary.", "Not checked:", "Demand Capacity", "PLAN", "DRAFT"):
        assert words in page
    assert "Checkpoint" not in page
    assert attached_cases(pdf)[0]["mark"] == case["mark"]


def test_a_summary_of_an_issue_says_what_has_been_learnt_since(signed_in, designer, project, passing_case):
    entry = issue_alone(designer, add(designer, project, passing_case))
    issued = entry.current
    (page,) = pdf_pages(summary_of(signed_in, entry))
    assert "The issued sheet has the working" in page
    assert "DRAFT" not in page
    assert "Do not install" not in page

    issue_alone(designer, edit(designer, entry, size="M24", depth=210, member_thickness=400, tension=70))
    (page,) = pdf_pages(summary_of(signed_in, entry, issued.number))
    assert "Do not install." in page
    assert f"Superseded by revision {issued.number + 1}." in page
    assert signed_in.get(reverse("sheet_pdf", args=[entry.pk, issued.number])).content == bytes(issued.pdf)


def test_a_pack_of_summaries_has_a_page_for_each_sheet(signed_in, designer, project, passing_case, monkeypatch):
    # A beat from another connection would wait for ever on the transaction that a test runs in.
    monkeypatch.setattr(packs, "HEARTBEAT", timedelta(hours=1))
    issue_alone(designer, add(designer, project, passing_case))
    add(designer, project, PLATE)
    signed_in.post(reverse("pack_new", args=[project.pk]), {"scope": "current", "brief": "on"})
    pack = Pack.objects.get()
    assert packs.request_pack(user=designer, project=project, scope="current") != pack

    packs.build_pack.call(pack.pk)
    response = signed_in.get(reverse("pack_pdf", args=[pack.pk]))
    pages = pdf_pages(response.content)
    assert "One-page summaries only" in pages[0]
    assert ["This is a summary." in page for page in pages[-3:]] == [False, True, True]
    assert "summaries" in response["Content-Disposition"]
    assert [case["mark"] for case in attached_cases(response.content)] == ["A1", "BP1"]
