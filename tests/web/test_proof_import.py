"""A tester's results go through their preview into the records, and out again."""

import csv
import io
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from anchorsite.accounts.models import Firm
from calculator.models import Project, ProofTest, Upload
from calculator.site_work.services.proof_tests import correct_test, values_of
from tests.files.samples import text_of, workbook_of
from tests.people import make_user
from tests.proof_uploads import FAILED, HEADER, PASSED, results_upload
from tests.records import add, issued_unprinted


@pytest.fixture
def entry(designer, project, passing_case):
    return issued_unprinted(add(designer, project, passing_case))


def preview(client, project, content, query="", **fields):
    url = reverse("proof_import", args=[project.pk]) + query
    return client.post(url, {"file": SimpleUploadedFile("tests.csv", content), **fields}, follow=True)


def post(client, page, action="save", **fields):
    data = {"action": action, "seen": page.context["plan"].digest, **page.context["form"].initial, **fields}
    return client.post(page.request["PATH_INFO"], data)


def can_save(page):
    return 'value="save"' in page.text


def test_results_are_previewed_and_then_saved_once(signed_in, project, entry):
    page = preview(signed_in, project, text_of(HEADER, PASSED, FAILED))
    second_tab = preview(signed_in, project, text_of(HEADER, PASSED, FAILED))
    assert "1 test failed." in page.text
    assert not ProofTest.objects.exists()
    assert post(signed_in, page).url == reverse("project_site", args=[project.pk])
    assert post(signed_in, page).status_code == 404
    assert post(signed_in, second_tab).status_code == 302
    assert list(entry.proof_tests.order_by("pk").values_list("location", "load", "outcome", "date", "source")) == [
        ("Post 1", 5.8, "pass", date(2025, 3, 14), "tests.csv"),
        ("Post 2", 3.2, "fail", date(2025, 3, 14), "tests.csv"),
    ]


def test_a_file_for_one_entry_needs_no_marks(signed_in, project, entry):
    page = preview(signed_in, project, text_of(HEADER[1:], PASSED[1:]), f"?entry={entry.pk}")
    assert post(signed_in, page).url == reverse("entry_tests", args=[entry.pk])
    assert entry.proof_tests.get().location == "Post 1"


def test_a_worksheet_named_for_another_mark_does_not_go_to_this_one(signed_in, designer, project, entry, passing_case):
    add(designer, project, passing_case | {"mark": "Sheet"})
    page = preview(signed_in, project, workbook_of(HEADER[1:], PASSED[1:]), f"?entry={entry.pk}")
    assert "names another mark, “Sheet”" in page.text
    assert not can_save(page)


def test_rows_under_another_marks_subheading_do_not_go_to_this_one(signed_in, designer, project, entry, passing_case):
    add(designer, project, passing_case | {"mark": "A2"})
    page = preview(signed_in, project, text_of(HEADER[1:], FAILED[1:], ["Mark: A2"], PASSED[1:]), f"?entry={entry.pk}")
    assert "Row 3 names another mark, “Mark: A2”" in page.text
    assert not can_save(page)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["Z9", *PASSED[1:]], "The register has no mark “Z9”"),
        (["A2", *PASSED[1:]], "“A2” has not been issued"),
        (["", *PASSED[1:]], "Mark is required"),
        (FAILED, "It repeats the failure in row 2"),
    ],
)
def test_one_problem_stops_every_row(signed_in, designer, project, entry, passing_case, row, cause):
    add(designer, project, passing_case | {"mark": "A2"})
    page = preview(signed_in, project, text_of(HEADER, FAILED, row))
    assert cause in page.text
    assert not can_save(page)
    post(signed_in, page)
    assert not ProofTest.objects.exists()


def test_fill_ins_are_seen_before_they_are_saved_and_outlast_the_file(signed_in, project, entry):
    page = preview(signed_in, project, text_of(HEADER[:5], PASSED[:5]), tester="Lab")
    assert "Date is required" in page.text
    page = signed_in.get(post(signed_in, page, date="2025-03-01").url)
    assert "The preview has changed" in page.text
    assert "is in the future" in post(signed_in, page, date="2999-01-01").text
    assert not ProofTest.objects.exists()
    page = signed_in.get(post(signed_in, page, pasted=text_of(HEADER[:5], FAILED[:5], separator="\t").decode()).url)
    post(signed_in, page)
    assert entry.proof_tests.values_list("outcome", "tester", "date").get() == ("fail", "Lab", date(2025, 3, 1))
    assert not Upload.objects.exists()


def test_an_unreadable_file_is_refused_on_the_form(signed_in, project):
    page = preview(signed_in, project, b"%PDF-1.7", tester="Lab")
    assert "is a PDF" in page.text
    assert 'value="Lab"' in page.text


def test_a_viewer_and_another_firm_cannot_import(client, designer, viewer, project):
    url = reverse("proof_import_preview", args=[project.pk, results_upload(designer, project, "own").pk])
    outsider = make_user(Firm.objects.create(name="Others"), "outsider")
    for user, status in ((viewer, 403), (outsider, 404)):
        client.force_login(user)
        assert preview(client, project, text_of(HEADER, PASSED)).status_code == status
        assert client.get(url).status_code == status
    assert client.get(reverse("proof_results_csv", args=[project.pk])).status_code == 404


def test_an_archived_project_refuses(signed_in, project, entry):
    page = preview(signed_in, project, text_of(HEADER, PASSED))
    Project.objects.update(archived=True)
    assert "Nothing was saved. This project is archived." in signed_in.get(post(signed_in, page).url).text
    preview(signed_in, project, text_of(HEADER, PASSED))
    assert (Upload.objects.count(), ProofTest.objects.count()) == (1, 0)


@pytest.fixture
def corrected(signed_in, designer, project, entry):
    post(signed_in, preview(signed_in, project, text_of(HEADER, PASSED, FAILED)))
    passed, failed = entry.proof_tests.order_by("pk")
    changes = {"load": 6.125, "tester": "N/A", "remarks": "=1,\n" * 20}
    correct_test(user=designer, test=passed, given=values_of(passed) | changes, reason="Misread gauge")
    correct_test(user=designer, test=failed, given=None, reason="Another job's")


def test_the_export_has_every_record(signed_in, project, corrected):
    content = signed_in.get(reverse("proof_results_csv", args=[project.pk])).content
    shown = ("Load (kN)", "Outcome", "Record status", "Corrects record", "Corrected by record", "Reason for correction")
    assert [[row[name] for name in shown] for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")))] == [
        ["5.8", "Pass", "Corrected", "", "3", ""],
        ["3.2", "Fail", "Corrected", "", "4", ""],
        ["6.125", "Pass", "Stands", "1", "", "Misread gauge"],
        ["3.2", "Void", "Void", "2", "", "Another job's"],
    ]


@pytest.mark.parametrize("route", ["proof_results_csv", "proof_results_xlsx"])
def test_an_export_imported_back_adds_nothing(signed_in, project, corrected, route):
    page = preview(signed_in, project, signed_in.get(reverse(route, args=[project.pk])).content)
    assert "Every result in the file is already on record" in page.text
    assert page.context["counts"]["skipped"] == 4
    assert page.context["plan"].file.notes == []


def test_a_corrected_record_does_not_come_alive_in_another_project(
    signed_in, designer, project, corrected, passing_case
):
    other = Project.objects.create(firm=project.firm, name="Copy", country="AU")
    issued_unprinted(add(designer, other, passing_case))
    page = preview(signed_in, other, signed_in.get(reverse("proof_results_csv", args=[project.pk])).content)
    assert page.text.count("is listed as corrected or void") == 3
    assert not can_save(page)


@pytest.mark.parametrize("route", ["proof_results_csv", "proof_results_xlsx"])
def test_the_blank_sheet_is_no_error(signed_in, project, route):
    page = preview(signed_in, project, signed_in.get(reverse(route, args=[project.pk])).content)
    assert "has headings but no results" in page.text
