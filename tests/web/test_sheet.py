import json
from io import BytesIO

import pytest
from django.utils.html import escape
from pypdf import PdfReader

from calculator.engine.core import checking
from calculator.engine.core.formula import FORMULAS
from calculator.printing import Document, print_documents, renderer
from calculator.register.services.entries import save_entry
from calculator.sheet import typesetting
from tests.pdfs import pdf_pages, pdf_text

pytestmark = pytest.mark.slow


@pytest.fixture
def sheet_of(signed_in, designer, project, passing_case):
    def fetch(form="/", location="", **changes):
        case = checking.read_case(passing_case | changes)
        entry = save_entry(user=designer, project=project, case=case, location=location)
        return signed_in.get(f"/entries/{entry.pk}/revisions/{entry.current.number}/sheet{form}")

    return fetch


def test_page_one_is_enough_for_a_hurried_reader(sheet_of):
    pages = pdf_pages(sheet_of(".pdf").content)
    for expected in (
        "Example Engineers",
        "24-117 Example building",
        "Test designer",
        "Pass",
        "Steel tension 20.0 53.9 kN 0.38",
        "(default)",
    ):
        assert expected in pages[0]
    for page in (pages[0], pages[-1]):
        assert "Specify Ramset ChemSet Reo 502 Xtrem with M16 grade 5.8 ChemSet Anchor Stud (CS16190GH)." in page
    assert "No substitution without the engineer's approval." in pages[-1]
    for number, page in enumerate(pages, 1):
        assert "DRAFT" in page
        assert "independent of Ramset" in page
        assert f"Page {number} of {len(pages)}" in page


def test_the_longest_working_of_a_row_fits_three_pages(sheet_of):
    layout = {"anchors": 3, "spacing": 200, "edge": 160, "side_edge": 220, "member_thickness": 200}
    assert len(pdf_pages(sheet_of(".pdf", **layout, cracked=True, tension=6, shear=3, shear_angle=30).content)) == 3


@pytest.mark.parametrize("changes", [{"tension": 54}, {"edge": 35}])
def test_a_case_that_does_not_pass_gets_no_specification(sheet_of, changes):
    text = pdf_text(sheet_of(".pdf", **changes).content)
    assert "No specification" in text
    assert "Specify" not in text


def test_rounding_never_hides_a_failure(sheet_of):
    page = sheet_of(tension=53.901, shear=0).content.decode()
    assert "Tension 1.01 &gt; 1.0" in page
    assert "<b>1.001</b>" in page


def test_a_product_of_the_other_country_is_flagged(sheet_of):
    assert "This project is in Australia, but" in sheet_of(product="maxima").content.decode()


def test_users_text_stays_text(sheet_of, project):
    text = "<b>Ōtāhuhu</b> & \"Σ\" 'Жук' {{ 1 }}"
    response = sheet_of(".pdf", mark=text, location=text)
    assert pdf_text(response.content).count(text) >= 1
    assert "%C5%8Ct%C4%81huhu" in response["Content-Disposition"]
    assert json.loads(PdfReader(BytesIO(response.content)).attachments["case.json"][0])["mark"] == text
    assert escape(text) in sheet_of(mark="B", location=text).content.decode()


@pytest.mark.parametrize(
    "address",
    ["file:///notes.txt", "http://localhost/static/icon.svg", "https://anchorsite.invalid/static/%2E%2E/manage.py"],
)
def test_a_pdf_may_use_no_file_but_our_own(address):
    with pytest.raises(ValueError, match="only the program's own files"):
        renderer.own_file(address)


def test_a_local_file_named_in_a_document_is_not_read(tmp_path):
    private = tmp_path / "private.txt"
    private.write_text("private")
    (pdf,) = print_documents([Document(f'<link rel="attachment" href="{private.as_uri()}"><p>Sheet</p>')])
    assert pdf_text(pdf) == "Sheet Page 1 of 1"
    assert not PdfReader(BytesIO(pdf)).attachments


def test_every_formula_can_be_typeset():
    assert len(FORMULAS) > 100
    for formula in FORMULAS:
        assert formula.title
        assert typesetting.in_symbols(formula.expression, stacked=True)
        assert "_" not in typesetting.in_symbols(formula.expression) + typesetting.symbol(formula.symbol)


@pytest.mark.parametrize(
    ("expression", "typeset"),
    [
        ("a - (b - c)", "2 − (3 − (−4))"),
        ("a / (b * c)", "2/(3 × (−4))"),
        ("a / b * c", "(2/3) × (−4)"),
        ("(a + b) ** 1.5", "(2 + 3)<sup>1.5</sup>"),
        ("sqrt(a * b) / a", "√(2 × 3)/2"),
    ],
)
def test_brackets_keep_a_formulas_meaning(expression, typeset):
    assert typesetting.in_values(expression, {"a": 2, "b": 3, "c": -4}) == typeset


def test_unknown_syntax_is_not_typeset():
    with pytest.raises(ValueError, match="cannot hold"):
        typesetting.in_symbols("a if b else c")
