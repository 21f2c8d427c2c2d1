"""The pages on which a firm enters, checks, changes, exports and retires its own products."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculator.products import services
from calculator.products.assessment_pdfs import MAX_PDF_BYTES
from calculator.products.grids import cells_of
from catalogue.models import ProductVersion
from catalogue.store import catalogue_for
from tests.firm_products import add_product, product_data
from tests.site.pages import post_forms

pytestmark = pytest.mark.slow

SLUG = "example-epoxy"
NEW = "/catalogue/own/new/"
CHANGE = f"/catalogue/own/{SLUG}/change/"
PAGE = f"/catalogue/{SLUG}/"
SAVE = {"go": "save", "splitting_confirmed": "yes"}
M16_CRACKED = "temperature_ranges/1/bond/M16/cracked"


def typed(data=None, **changes):
    data = data or product_data()
    return cells_of(data) | {"kind": data["kind"]} | changes


def pdf(content=b"%PDF-1.7 made up"):
    return SimpleUploadedFile("ETA 00-0000.pdf", content, "application/pdf")


def send_again(client, response, **more):
    """Posts the product's form as a browser would from this page."""
    form = next(form for form in post_forms(response.text, NEW) if "kind" in form.values)
    return client.post(form.action, form.values | {"form_id": ""} | more)


def main_text(response):
    return " ".join(re.sub(r"<[^>]+>", " ", response.text.split("<main")[1].split("</main>")[0]).split())


@pytest.mark.parametrize("file", ["example-epoxy", "example-hybrid-bar"])
def test_what_is_typed_is_what_is_exported(signed_in, file):
    response = signed_in.post(NEW, typed(product_data(file)) | SAVE, follow=True)
    assert "Not checked yet" in response.text
    assert "Ramset" not in main_text(response)
    assert json.loads(signed_in.get(reverse("own_product_export", args=[file, 1])).content) == product_data(file)


def test_capacities_show_before_the_product_has_a_name(signed_in):
    """M16, 130 deep, cracked 20 MPa: cone 7.7 √20 × 130^1.5 / 1500 = 34.03; shear 0.5 × 157 × 0.8 / 1.25 = 50.24."""
    values = typed(maker="", name="", slug="") | {"show-concrete_strength": "20"}
    for address in (reverse("own_product_preview"), NEW):
        page = signed_in.post(address, values | {"go": "preview"}).text
        assert re.search(r"M16</th><td[^>]*>130</td><td[^>]*>34.0</td><td[^>]*>50.2<", page)
        assert "<svg" in page
    assert not ProductVersion.objects.exists()


def test_a_bad_cell_is_named_and_nothing_typed_or_attached_is_lost(signed_in):
    response = signed_in.post(NEW, typed(slug="", pdf=pdf()) | {M16_CRACKED: "nine"} | SAVE)
    assert "Cracked bond of M16 in range 1 must be one plain number" in response.text
    assert 'value="nine"' in response.text
    send_again(signed_in, response, go="save", **{M16_CRACKED: "9,0"})
    assert ProductVersion.objects.get().data == product_data(slug="example-fixings-epoxy-600")
    download = signed_in.get(reverse("own_product_pdf", args=["example-fixings-epoxy-600", 1]))
    assert download.content == b"%PDF-1.7 made up"
    assert download["Content-Disposition"] == 'attachment; filename="ETA 00-0000.pdf"'


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"<html>", "is not a PDF"), (b"%PDF-" + bytes(MAX_PDF_BYTES), "larger than the limit of 20 MB")],
    ids=["not a PDF", "too large"],
)
def test_a_file_that_cannot_be_attached_stops_the_save(signed_in, content, cause):
    assert cause in signed_in.post(NEW, typed(pdf=pdf(content)) | SAVE).text
    assert not ProductVersion.objects.exists()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"steels/8.8": ""}, "C1 shear of M10 in steel 8.8 is given, but that steel is not ticked."),
        ({"sizes/M12/hole": "-"}, "Hole diameter of M12 is required."),
        ({"temperature_ranges/4/short_term": "120"}, "Short-term temperature of range 3 is required."),
        ({"flooded_bond_factor": "NPA"}, "Flooded bond factor needs a number"),
        ({"splitting_confirmed": None}, "Splitting distance must be confirmed"),
    ],
)
def test_nothing_typed_is_ignored_and_nothing_needed_is_assumed(signed_in, changes, cause):
    values = {name: value for name, value in (typed() | SAVE | changes).items() if value is not None}
    assert cause in signed_in.post(NEW, values).text
    assert not ProductVersion.objects.exists()


def test_a_doubt_must_be_acknowledged_for_that_very_value_and_the_checker_sees_it(signed_in, checker):
    doubt = "Cracked bond of M16 in range 1 is 16 MPa, above the non-cracked bond of 15 MPa."
    response = signed_in.post(NEW, typed() | {M16_CRACKED: "16"} | SAVE)
    assert doubt in response.text
    send_again(signed_in, response, go="save", acknowledged=doubt, **{M16_CRACKED: "17"})
    assert not ProductVersion.objects.exists()
    send_again(signed_in, response, go="save", acknowledged=doubt)
    signed_in.force_login(checker)
    assert doubt in signed_in.get(PAGE).text


def test_a_paste_fills_its_table_says_what_it_replaced_and_is_seen_before_it_is_saved(signed_in):
    response = signed_in.post(NEW, typed() | {"paste-range-1": "M12 M16\nτRk,cr [N/mm²] 9,0 8,5"} | SAVE)
    assert "Cracked bond of M16 in range 1 was 9, and is now 8.5." in response.text
    assert not ProductVersion.objects.exists()
    send_again(signed_in, response, go="save")
    assert ProductVersion.objects.get().data["temperature_ranges"][0]["bond"]["M16"]["cracked"] == 8.5


def test_a_paste_that_cannot_be_read_is_kept(signed_in):
    page = signed_in.post(NEW, {"paste-range-1": "M12 M16 M20\nCracked 9 8", "go": "paste"}).text
    assert "has 2 values for 3 sizes" in page
    assert "Cracked 9 8</textarea>" in page


def test_only_a_colleague_who_ticks_the_box_checks_a_version(signed_in, designer, checker):
    add_product(designer)
    address = reverse("own_product_check", args=[SLUG, 1])
    assert address not in signed_in.get(PAGE).text
    assert "someone else must check it" in signed_in.post(address, {"confirmed": "yes"}, follow=True).text
    signed_in.force_login(checker)
    assert "Tick the box" in signed_in.post(address, follow=True).text
    assert "Test checker checked it on" in signed_in.post(address, {"confirmed": "yes"}, follow=True).text


def test_a_sole_practitioner_confirms_alone(signed_in, designer):
    add_product(designer)
    assert "Confirm version 1 alone" in signed_in.get(PAGE).text
    response = signed_in.post(reverse("own_product_check", args=[SLUG, 1]), {"confirmed": "yes", "go": "alone"})
    assert "confirmed it alone, with no independent check" in signed_in.get(response.url).text


def test_a_change_is_a_new_version_that_shows_what_differs(signed_in, designer, checker):
    add_product(designer, checked_by=checker)
    form = signed_in.get(CHANGE)
    assert "Nothing differs from version 1" in send_again(signed_in, form, **SAVE).text
    send_again(signed_in, form, **SAVE, **{M16_CRACKED: "8.5"})
    text = main_text(signed_in.get(PAGE))
    assert "Version 2 Not checked yet" in text
    assert "That version This version Cracked bond of M16 in range 1 9 8.5 Installation parameters" in text
    earlier = main_text(signed_in.get(reverse("own_product_version", args=[SLUG, 1]), {"against": 2}))
    assert "Version 1 Checked" in earlier
    assert "range 1 8.5 9 " in earlier


def test_two_people_editing_keep_both_changes_and_see_a_clash(signed_in, designer, checker):
    add_product(designer)
    form = signed_in.get(CHANGE)
    add_product(checker, product_data(k8=1, flooded_bond_factor=0.7))
    response = send_again(signed_in, form, **SAVE, flooded_bond_factor="0.8", name="Epoxy 601")
    assert "Test checker saved version 2" in response.text
    assert "Theirs Yours Flooded bond factor 0.7 0.8" in main_text(response)
    send_again(signed_in, response, go="save")
    assert services.get_version(designer, SLUG, 3).data == product_data(k8=1, flooded_bond_factor=0.8, name="Epoxy 601")


def import_file(client, text):
    return client.post(reverse("own_product_import"), {"file": SimpleUploadedFile("product.json", text.encode())})


def test_an_import_arrives_unchecked_with_every_value(signed_in):
    data = product_data(strength_factors={"20": 1, "32": 1.05, "60": 1.1}, drilling="diamond coring, roughened")
    send_again(signed_in, import_file(signed_in, json.dumps(data)), **SAVE)
    version = ProductVersion.objects.get()
    assert (version.data, version.checked_by) == (data, None)


def test_importing_a_product_that_the_firm_has_shows_what_would_change(signed_in, designer, checker):
    add_product(designer, checked_by=checker)
    response = import_file(signed_in, json.dumps(product_data(k8=1)))
    assert "Pryout factor 2 1" in main_text(response)
    send_again(signed_in, response, **SAVE)
    assert list(ProductVersion.objects.order_by("number").values_list("checked_by", flat=True)) == [checker.pk, None]


def test_a_bad_import_says_why(signed_in):
    assert "The product is not JSON: see line 1" in import_file(signed_in, "slug,maker").text


def test_a_retired_product_leaves_the_catalogue_keeps_its_pages_and_can_come_back(signed_in, firm, designer):
    add_product(designer)
    address = reverse("own_product_retire", args=[SLUG])
    assert "This product is retired" in signed_in.post(address, follow=True).text
    assert SLUG not in catalogue_for(firm.pk).sheets
    assert "Retired products (1)" in signed_in.get(reverse("catalogue")).text
    assert signed_in.get(reverse("product_table", args=[SLUG, "bond_1"])).status_code == 200
    signed_in.post(address, {"go": "reinstate"})
    assert SLUG in catalogue_for(firm.pk).sheets


def test_the_list_filters_a_firms_product_and_does_not_call_it_old(signed_in, designer):
    add_product(designer, product_data(assessment_date="2009-05-01"))
    card = signed_in.get(reverse("catalogue"), {"country": "NZ", "seismic": "on"}).text.split("product-card-foot")[0]
    assert "Example Fixings Epoxy 600 with studs" in card
    assert "2009 data" not in card


def test_a_viewer_reads_a_product_and_is_offered_no_change(client, designer, viewer):
    add_product(designer)
    client.force_login(viewer)
    assert 'method="post"' not in client.get(PAGE).text.split("<main")[1]
    assert [client.get(address).status_code for address in (NEW, CHANGE)] == [403, 403]
