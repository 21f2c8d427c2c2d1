import pytest
from django.urls import reverse

from calculator.documents.services.cards import card_document
from calculator.printing import print_documents
from catalogue.fixture_files import read_catalogue
from catalogue.store import shipped_catalogue
from tests.pdfs import pdf_pages, pdf_text
from tests.records import PLATE, add, edit, issue_alone

pytestmark = pytest.mark.slow

LONG = "WWW mmm " * 240


def card(client, entry, number=1):
    return client.get(reverse("installer_card", args=[entry.pk, number]), follow=True)


def test_a_card_says_what_the_installer_needs(signed_in, designer, project, passing_case):
    text = pdf_text(card(signed_in, add(designer, project, passing_case, quantity=100)).content)
    expected = ["(CS16190GH)", "Ø18 mm", "125 mm", "60 Nm", "20 °C 22 min 7 h 14 h", "Blow twice", "3 × CREO502X"]
    assert [words for words in [*expected, "Draft: not issued", "SECTION"] if words not in text] == []


def test_an_issued_card_is_no_draft_until_it_is_superseded(signed_in, designer, project, passing_case):
    entry = issue_alone(designer, add(designer, project, passing_case))
    text = pdf_text(card(signed_in, entry).content)
    assert "draft" not in text.lower()
    assert "Do not install" not in text
    issue_alone(designer, edit(designer, entry, depth=140))
    assert "Superseded by revision 2" in pdf_text(card(signed_in, entry).content)


@pytest.mark.parametrize("change", [{"tension": 60}, {"edge": 20}])
def test_only_a_pass_has_a_card(signed_in, designer, project, passing_case, change):
    page = card(signed_in, add(designer, project, passing_case | change)).text
    assert "does not pass, so it has no installer" in page
    assert "To order for" not in page


def test_an_entry_page_says_what_to_order(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case, quantity=100)
    page = signed_in.get(entry.get_absolute_url()).text
    assert "3 × CREO502X" in page
    assert reverse("installer_card", args=[entry.pk, 1]) in page


def test_the_wordiest_card_of_every_product_is_one_page(designer, project):
    project.name = LONG
    project.save()
    sheets = read_catalogue().sheets.values()
    concrete = {"size": "20", "concrete_strength": 32, "cracked": False, "member_thickness": 2000}
    row = concrete | {"anchors": 5, "spacing": 300, "edge": 400, "side_edge": 400, "fixture_thickness": 200}
    row["tension"] = 1
    plate = PLATE | concrete | {
        "plate": {"width": 700, "length": 700, "thickness": 40},
        "positions": [[x, y] for x in (-262.5, -87.5, 87.5, 262.5) for y in (-262.5, -87.5, 87.5, 262.5)],
        "edges": {"left": 900, "right": 900, "top": 900, "bottom": 900},
        "standoff": {"height": 30, "type": "grout"},
    }  # fmt: skip
    cases = [row | {"product": sheet.slug, "shear": 1 if sheet.kind == "stud" else 0} for sheet in sheets]
    cases += [plate | {"product": sheet.slug} for sheet in sheets if sheet.family == "en"]
    entries = [
        add(
            designer, project, case | {"mark": f"{place} {LONG}"}, location=LONG, drawing_reference=LONG, quantity=99999
        )
        for place, case in enumerate(cases)
    ]
    # A card that is known to be wrong has the longest warning.
    for entry in entries:
        entry.current.case["member_thickness"] = 50
    cards = print_documents(card_document(entry.current, shipped_catalogue()) for entry in entries)
    pages = {(entry.kind, entry.product_title): len(pdf_pages(pdf)) for entry, pdf in zip(entries, cards, strict=True)}
    assert pages == dict.fromkeys(pages, 1)
