import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader, PdfWriter

from anchorsite.accounts.models import Firm
from calculator.files.sheet_pdf import attached_cases, joined_sheets
from calculator.models import Draft, Project
from calculator.printing import print_document
from calculator.register.services.checks import check_values
from calculator.register.services.sheets import case_document, revision_pdf
from catalogue.store import catalogue_for
from tests.documents.reading import pack_pdf, store
from tests.people import make_user
from tests.records import add

pytestmark = pytest.mark.slow

DETAILS = {"location": 'Ōtāhuhu (north) \\ "B" <i>', "drawing_reference": "S-201", "quantity": 80}
TYPED = DETAILS | {"quantity": "80"}


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case, **DETAILS)


@pytest.fixture
def pdf(entry):
    return revision_pdf(entry.current)


def reopen(client, pdf, *project_id):
    return client.post(reverse("reopen", args=project_id), {"file": SimpleUploadedFile("a.pdf", pdf)}, follow=True)


def kept():
    typed = Draft.objects.get().typed
    return {name: typed[name] for name in (*DETAILS, "project") if name in typed}


def with_metadata(pdf, metadata):
    writer, content = PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    writer.metadata = metadata
    writer.write(content)
    return content.getvalue()


def test_a_sheet_reopens_with_its_details_in_its_project_even_if_renamed(signed_in, project, entry, pdf):
    Project.objects.update(name="Renamed")
    reopen(signed_in, pdf)
    assert kept() == TYPED | {"project": str(project.pk)}
    assert json.loads(PdfReader(io.BytesIO(pdf)).attachments["case.json"][0]) == entry.current.case


def test_a_pdf_of_an_unsaved_design_keeps_them_too(signed_in, designer, project, passing_case):
    catalogue = catalogue_for(designer.firm_id)
    result = check_values(passing_case, catalogue)
    document = case_document(result, catalogue=catalogue, user=designer, project=project, details=TYPED)
    reopen(signed_in, print_document(document))
    assert kept() == TYPED | {"project": str(project.pk)}


def test_a_design_chosen_from_a_pack_keeps_its_own(signed_in, designer, project, passing_case, entry):
    add(designer, project, passing_case | {"mark": "A0"}, location="Roof", quantity=3)
    page = reopen(signed_in, pack_pdf(designer, project, "current"))
    named = {f"project_{key}": value for key, value in page.context["named_project"].items()}
    signed_in.post(reverse("reopen"), {"case": page.context["designs"][1][1], **named})
    assert kept() == TYPED | {"project": str(project.pk)}


def test_joined_sheets_keep_their_details(pdf, passing_case):
    catalogue = catalogue_for(None)
    other = print_document(
        case_document(check_values(passing_case, catalogue), catalogue=catalogue, details={"quantity": 3})
    )
    assert attached_cases(joined_sheets([pdf, other])) == [passing_case | DETAILS, passing_case | {"quantity": 3}]


def test_another_firm_does_not_get_the_project(client, pdf):
    firm = Firm.objects.create(name="Others")
    Project.objects.create(firm=firm, name="Their own")
    client.force_login(make_user(firm, "other"))
    assert "could not be found among your firm" in reopen(client, pdf).text
    assert kept() == TYPED


def test_a_project_from_another_site_is_matched_by_number_and_name_and_not_by_id(signed_in, firm, project, pdf):
    Project.objects.update(name="Another job with that id", created_at=timezone.now())
    namesake = Project.objects.create(firm=firm, number="24-117", name="Example building")
    reopen(signed_in, pdf)
    assert kept()["project"] == str(namesake.pk)


def test_the_project_that_the_user_is_in_comes_first(signed_in, firm, pdf):
    other = Project.objects.create(firm=firm, name="Next job")
    assert "It is opened in “Next job”" in reopen(signed_in, pdf, other.pk).text
    assert kept() == TYPED | {"project": str(other.pk)}


def test_an_archived_project_is_named_and_not_chosen(signed_in, pdf):
    Project.objects.update(archived=True)
    assert "which is archived" in reopen(signed_in, pdf).text
    assert kept() == TYPED


def test_an_issued_sheet_without_metadata_gets_its_details_from_its_record(signed_in, project, entry, pdf):
    old = with_metadata(pdf, None)
    store(entry, state="issued", pdf=old, issued_at=timezone.now())
    reopen(signed_in, old)
    assert kept() == TYPED | {"project": str(project.pk)}


@pytest.mark.parametrize("text", ["", "[1]", '{"designs": [7], "project": 7}', '{"designs": [{"mark": "B"}, {}]}'])
def test_damaged_metadata_still_opens_the_case(signed_in, pdf, text):
    reopen(signed_in, with_metadata(pdf, {"/anchorsitedetails": text}))
    assert (Draft.objects.get().typed["size"], kept()) == ("M16", {})
