"""The example anchor holds 53.9 kN in tension, so 60 kN alone is 1.12 of it, rounded up."""

import io
from math import ceil

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculator.register.services.checks import check_values
from calculator.register.services.deleting import delete_entries
from catalogue.store import shipped_catalogue
from tests.documents.reading import BILLS, SCHEDULES, document, of_revision, pack_pdf, store, text_of
from tests.pdfs import pdf_pages
from tests.records import PLATE, add, do, edit, issue_alone

pytestmark = pytest.mark.slow

UNDER_NEW_LOADS = "Revision 1 fails with the loads of revision 2 (utilisation 1.12)."
BIGGER = {"size": "M24", "depth": 210, "member_thickness": 400}


@pytest.fixture
def issued(designer, project, passing_case):
    return issue_alone(designer, add(designer, project, passing_case | {"shear": 0}))


def test_every_document_says_that_an_issued_design_fails_under_new_loads(signed_in, designer, project, issued):
    as_issued = bytes(issued.current.pdf)
    edit(designer, issued, tension=60)
    texts = {route: document(signed_in, route, project) for route in SCHEDULES + BILLS}
    texts |= {route: of_revision(signed_in, route, issued) for route in ("installer_card", "sheet")}
    texts["entry"] = text_of(signed_in.get(issued.get_absolute_url()))
    assert [name for name, text in texts.items() if UNDER_NEW_LOADS not in text or "Do not" not in text] == []
    assert signed_in.get(reverse("sheet_pdf", args=[issued.pk, 1])).content == as_issued


def test_a_pack_warns_on_its_cover_summary_contents_bookmark_and_pages(designer, project, issued):
    edit(designer, issued, tension=60)
    pdf = pack_pdf(designer, project)
    cover, summary, contents, *rest = pdf_pages(pdf)
    sheet_pages = len(pdf_pages(issued.current.pdf))
    for_the_certifier, sheet = " ".join(rest[:-sheet_pages]), rest[-sheet_pages:]
    assert UNDER_NEW_LOADS in summary
    assert UNDER_NEW_LOADS in for_the_certifier
    assert "Not for signing" in for_the_certifier
    assert "PASS 0 " in summary
    assert all("DO NOT INSTALL" in page for page in (cover, contents, *sheet))
    assert PdfReader(io.BytesIO(pdf)).outline[-1].title == "A1, revision 1 (do not install)"
    assert [page.partition(" Pack page")[0] for page in sheet] == pdf_pages(issued.current.pdf)


def test_a_pack_that_is_already_built_gets_a_warning_beside_it(signed_in, designer, project, issued):
    project.packs.create(requested_by=designer, status="ready", pdf=b"", heartbeat_at=issued.updated_at)
    assert "Do not install" not in document(signed_in, "project_documents", project)
    edit(designer, issued, tension=60)
    assert "Do not install the issued design of A1." in document(signed_in, "project_documents", project)


def test_a_bar_that_later_concrete_would_not_develop(signed_in, designer, project):
    bar = {
        "product": "reo502-rebar",
        "size": "N20",
        "cracked": False,
        "concrete_strength": 40,
        "member_thickness": 2000,
    }
    depth = ceil(check_values(bar, shipped_catalogue()).extras["development_length"])
    edit(designer, issue_alone(designer, add(designer, project, bar | {"depth": depth})), concrete_strength=20)
    text = document(signed_in, "anchor_schedule", project)
    assert "Revision 1 does not develop its bar with the concrete of revision 2." in text


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"tension": 60} | BIGGER, UNDER_NEW_LOADS),
        ({"tension": 60, "concrete_strength": 50, "depth": 180, "steel": "8.8"}, UNDER_NEW_LOADS),
        ({"anchors": 3, "spacing": 800}, "revision 2, taking the load on that whole row (utilisation 1.12)"),
        ({"tension": 45, "cracked": True}, "Revision 1 fails with the loads and concrete of revision 2"),
        ({"edge": 20}, "Revision 1 is refused with the edges of revision 2"),
        ({"anchors": 2, "spacing": 10}, "The anchor of revision 1 is refused in the layout of revision 2"),
    ],
)
def test_what_a_later_revision_shows_to_be_wrong(signed_in, designer, project, issued, change, words):
    edit(designer, issued, **change)
    text = document(signed_in, "anchor_schedule", project)
    assert words in text
    assert "Do not install." in text


@pytest.mark.parametrize(
    ("change", "remark"),
    [
        ({"tension": 30}, ""),
        (BIGGER, ""),
        ({"size": "M10", "depth": 90}, "Revision 2 fails, but does not show that revision 1 is wrong."),
        ({"tension": "TBC"}, "Revision 2 is refused, but does not show that revision 1 is wrong."),
    ],
)
def test_a_later_revision_that_leaves_the_issue_sound(signed_in, designer, project, issued, change, remark):
    edit(designer, issued, **change)
    text = document(signed_in, "anchor_schedule", project)
    assert "Do not install" not in text
    assert remark in text
    assert ("does not show" in text) == bool(remark)


def test_fewer_anchors_under_the_same_total_leave_the_issue_sound(signed_in, designer, project, passing_case):
    row = passing_case | {"anchors": 4, "spacing": 800, "tension": 30, "shear": 0}
    edit(designer, issue_alone(designer, add(designer, project, row)), anchors=2, tension=60, **BIGGER)
    assert "Do not install" not in document(signed_in, "anchor_schedule", project)


def test_a_plate_under_new_loads(signed_in, designer, project):
    edit(designer, issue_alone(designer, add(designer, project, PLATE)), loads=[{"name": "Wind", "N": 900}])
    assert "Revision 1 fails with the loads of revision 2" in document(signed_in, "bill_of_materials", project)


def test_a_superseded_sheet_says_so_and_whether_it_was_wrong(signed_in, designer, project, issued):
    issue_alone(designer, edit(designer, issued, tension=60, **BIGGER))
    edit(designer, issued, tension=10)
    for route in ("sheet", "installer_card"):
        text = of_revision(signed_in, route, issued)
        assert "Superseded by revision 2" in text
        assert UNDER_NEW_LOADS in text
    assert "Do not install" not in document(signed_in, "anchor_schedule", project)


@pytest.mark.parametrize(("change", "outcome"), [({"tension": 60}, "fails"), ({"edge": 20}, "is refused")])
def test_an_issue_that_todays_check_does_not_pass(signed_in, designer, project, issued, change, outcome):
    store(issued, case=issued.current.case | change)
    texts = [document(signed_in, "anchor_schedule_xlsx", project, scope) for scope in ("issued", "current")]
    texts += [of_revision(signed_in, "installer_card", issued), text_of(signed_in.get(issued.get_absolute_url()))]
    texts.append(pdf_pages(pack_pdf(designer, project))[1])
    for text in texts:
        assert f"Revision 1 {outcome} when checked with today's program and catalogue" in text
        assert "To order for" not in text


def test_a_renamed_entry_is_told_from_the_one_that_took_its_mark(signed_in, designer, project, passing_case, issued):
    edit(designer, issued, mark="A9")
    issue_alone(designer, add(designer, project, passing_case))
    for route in SCHEDULES + BILLS:
        assert "A1 (now A9)" in document(signed_in, route, project)
    assert "A1 (now A9)" in pdf_pages(pack_pdf(designer, project))[2]


@pytest.mark.parametrize("scope", ["issued", "current"])
def test_a_deleted_issue_is_named(signed_in, designer, project, passing_case, issued, scope):
    issue_alone(designer, add(designer, project, passing_case | {"mark": "B1"}))
    do(delete_entries, designer, edit(designer, issued, depth=140))
    for route in SCHEDULES + BILLS:
        text = document(signed_in, route, project, scope)
        assert "A1 (deleted)" in text
        assert "Its entry was deleted after revision 1 was issued." in text
        assert "Draft" not in text
    summary = pdf_pages(pack_pdf(designer, project, scope))[1]
    assert "deleted after being issued: A1." in summary
    assert "SHEETS 1 " in summary


def test_the_queries_do_not_grow_with_the_entries(
    signed_in, designer, project, passing_case, issued, django_assert_max_num_queries
):
    for number in range(12):
        entry = add(designer, project, passing_case | {"mark": f"B{number}"})
        store(entry, state="issued", pdf=b"%PDF", issued_at=issued.current.issued_at)
        project.entries.filter(pk=entry.pk).update(state="issued")
        edit(designer, entry, tension=60)
    with django_assert_max_num_queries(10):
        assert "12 of the designs" in document(signed_in, "bill_of_materials", project)
