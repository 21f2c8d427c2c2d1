"""A firm's product and earthquakes on sheets and documents, and such a PDF reopened elsewhere."""

import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from pypdf import PdfReader

from anchorsite.accounts.models import Firm
from calculator.models import Draft
from calculator.register.services.comparing import compare_revisions
from calculator.register.services.sheets import revision_pdf
from catalogue.models import ProductVersion
from tests.documents.reading import BILLS, SCHEDULES, document, of_revision, pack_pdf, text_of
from tests.firm_products import add_product, product_data, with_bond_scaled
from tests.own_designs import OWN_PLATE, OWN_ROW
from tests.pdfs import pdf_pages, pdf_text
from tests.people import make_user
from tests.records import add, edit, issue_alone

pytestmark = pytest.mark.slow


@pytest.fixture
def plate(designer, checker, project):
    add_product(designer, checked_by=checker)
    return add(designer, project, OWN_PLATE, quantity=100)


@pytest.fixture
def stranger(client, db):
    user = make_user(Firm.objects.create(name="Other Engineers"), "stranger")
    client.force_login(user)
    return user


def upload(client, pdf):
    return client.post(reverse("reopen"), {"file": SimpleUploadedFile("a.pdf", pdf)}, follow=True)


def answer(client, offer, **chosen):
    return client.post(reverse("reopen"), {"case": offer.context["case_json"], **chosen}, follow=True)


def test_the_sheet_says_where_the_product_comes_from(designer, plate):
    first, *rest = pdf_pages(revision_pdf(issue_alone(designer, plate).current))
    assert "Example Fixings Epoxy 600, from Made-up values, not for design, dated 2025-01-01" in first
    assert "The firm entered the data. This is version 1." in first
    assert "entered by Test designer and checked by Test checker" in first
    assert "Designed for earthquake, category C2, with filled holes." in first
    assert "Specify Example Fixings Epoxy 600" in first
    assert "Product values used" in " ".join(rest)


@pytest.mark.parametrize(("alone", "words"), [(False, "has not been checked yet"), (True, "Test designer alone")])
def test_the_sheet_says_when_no_second_engineer_checked(signed_in, designer, project, alone, words):
    add_product(designer, checked_by=designer if alone else None)
    page = signed_in.get(reverse("sheet", args=[add(designer, project, OWN_ROW).pk, 1]))
    assert words in text_of(page)
    assert "Method: standard" in text_of(page)
    assert "/tables/" not in page.text


def test_a_static_sheet_says_that_it_is_not_for_earthquake(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    text = of_revision(signed_in, "sheet", entry)
    assert "Not designed for earthquake." in text
    assert "Method: data sheet" in text
    assert "Method: lower of the two" in of_revision(signed_in, "sheet", edit(designer, entry, method="lower"))


@pytest.mark.parametrize("more", [0, 40])
def test_load_cases_show_their_nature(designer, plate, more):
    loads = OWN_PLATE["loads"] + [{"name": f"L{number}", "N": 1} for number in range(more)]
    text = pdf_text(revision_pdf(edit(designer, plate, loads=loads).current))
    assert "Canopy (sustained 0.25)" in text
    assert "Sway (earthquake, sustained 0)" in text


def test_the_history_and_a_comparison_show_a_change_of_nature(designer, plate):
    old = issue_alone(designer, plate).current
    canopy, sway = OWN_PLATE["loads"]
    entry = edit(designer, plate, loads=[canopy | {"sustained": 0.5}, sway | {"seismic": False}])
    assert [(change["old"], change["new"]) for change in entry.events.latest("id").changes[:2]] == [
        ("N 30 kN, static, sustained 0.25", "N 30 kN, static, sustained 0.5"),
        ("N 25 kN, Vx 18 kN, earthquake, sustained 0", "N 25 kN, Vx 18 kN, static, sustained 0"),
    ]
    differing = {line.label: line.new for line in compare_revisions(old, entry.current)["Inputs"] if line.differs}
    assert differing["Load case “Canopy”"] == "N 30 kN, sustained 0.5"
    assert differing["Load case “Sway”"] == "N 25 kN, Vx 18 kN"


def test_no_document_says_ramset(signed_in, designer, project, plate):
    entries = [issue_alone(designer, entry) for entry in (plate, add(designer, project, OWN_ROW))]
    texts = [of_revision(signed_in, route, entry) for route in ("sheet_pdf", "installer_card") for entry in entries]
    texts += [document(signed_in, route, project) for route in (*SCHEDULES[1:], *BILLS[1:])]
    for text in [*texts, pdf_text(pack_pdf(designer, project))]:
        assert "Example Fixings Epoxy 600" in text
        assert "ramset" not in text.lower()


def test_site_documents_carry_the_category_the_volume_and_the_makers_instructions(signed_in, project, plate):
    card = signed_in.get(reverse("installer_card", args=[plate.pk, 1]))
    (page,) = pdf_pages(card.content)
    assert "the installation instructions of Example Fixings" in page
    for text in (page, document(signed_in, "anchor_schedule_xlsx", project, "current")):
        assert "category C2, with filled holes" in text
    # 100 × 1.2 × 200 × (π × 22² / 4 − 245) / 1000 = 3,243.2 ml
    assert "3,244 ml Example Fixings Epoxy 600" in page
    assert "Epoxy 600 adhesive (ml) 3244" in document(signed_in, "bill_of_materials_xlsx", project, "current")


def test_the_schedule_names_another_way_of_drilling(signed_in, designer, project):
    add_product(designer, product_data(drilling="diamond"))
    add(designer, project, OWN_ROW)
    assert "by diamond coring only" in document(signed_in, "anchor_schedule", project, "current")


def test_it_reopens_in_its_own_firm_and_says_if_the_product_has_changed(signed_in, designer, plate):
    pdf = revision_pdf(plate.current)
    assert "The PDF used" not in upload(signed_in, pdf).text
    assert Draft.objects.get().typed["product"] == "example-epoxy"
    add_product(designer, with_bond_scaled(product_data(), 0.9))
    assert "The PDF used version 1 of “Epoxy 600”. This is checked with version 2" in upload(signed_in, pdf).text


def test_another_firm_is_offered_an_unchecked_import(client, plate, stranger):
    offer = upload(client, revision_pdf(plate.current))
    assert "Characteristic bond stress" in offer.text
    assert "Splitting distance must be confirmed" in answer(client, offer, use="imported").text
    assert not Draft.objects.exists()
    for _ in range(2):
        answer(client, offer, use="imported", splitting_confirmed="on")
    version = ProductVersion.objects.get(product__firm=stranger.firm)
    assert (version.data, version.checked_by) == (product_data(), None)
    assert {draft.typed["product"] for draft in Draft.objects.all()} == {"example-epoxy"}


def test_a_product_of_the_same_slug_is_never_taken_for_it(client, designer, project, plate, stranger):
    own = add_product(stranger, with_bond_scaled(product_data(), 1.1))
    add(designer, project, OWN_ROW)
    designs = upload(client, pack_pdf(designer, project, "current")).context["designs"]
    offer = client.post(reverse("reopen"), {"case": designs[1][1]})
    assert "Your firm has a product of this name, with other values." in offer.text
    assert "its result may not be the PDF's" in text_of(answer(client, offer, use="own"))
    assert Draft.objects.get().typed["product"] == "example-epoxy"
    Draft.objects.all().delete()
    answer(client, offer, use="imported", splitting_confirmed="on")
    imported = ProductVersion.objects.filter(product__firm=stranger.firm).exclude(pk=own.pk).get()
    assert Draft.objects.get().typed["product"] == imported.product.slug != "example-epoxy"
    assert imported.data["temperature_ranges"] == product_data()["temperature_ranges"]


def test_calc_reads_a_pack_with_two_versions_and_an_attachment_alone(designer, project, plate, tmp_path):
    add_product(designer, with_bond_scaled(product_data(), 0.9))
    row = add(designer, project, OWN_ROW)
    (tmp_path / "pack.pdf").write_bytes(pack_pdf(designer, project, "current"))
    (tmp_path / "case.json").write_bytes(PdfReader(io.BytesIO(revision_pdf(row.current))).attachments["case.json"][0])
    for name, entries in (("pack.pdf", [row, plate]), ("case.json", [row])):
        out = io.StringIO()
        call_command("calc", str(tmp_path / name), "--json", stdout=out)
        peaks = [result["peak_utilisation"] for result in json.loads(out.getvalue())]
        assert peaks == [entry.peak_utilisation for entry in entries]
