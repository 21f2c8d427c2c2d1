"""What the top of a sheet says."""

import re

from django.utils.html import strip_tags

from tests.pdfs import pdf_pages
from tests.records import PLATE, add


def sheet_text(client, entry):
    return " ".join(strip_tags(client.get(f"/entries/{entry.pk}/revisions/1/sheet/").content.decode()).split())


def page_one(client, entry):
    return pdf_pages(client.get(f"/entries/{entry.pk}/revisions/1/sheet.pdf").content)[0]


def test_a_sheet_with_no_load_has_no_pass_and_no_specification(signed_in, designer, project, passing_case):
    row = add(designer, project, passing_case | {"tension": 0, "shear": None})
    plate = add(designer, project, PLATE | {"loads": [{"name": "Nothing", "N": 0}]})
    for text in (sheet_text(signed_in, row), sheet_text(signed_in, plate), page_one(signed_in, row)):
        assert "No load" in text
        assert not any(word in text for word in ("Pass", ": pass", "0.00 ≤", "Specify"))


def test_a_developed_bar_passes_without_a_load(signed_in, designer, project):
    bar = {"product": "reo502-rebar", "size": "N16", "concrete_strength": 32, "member_thickness": 900}
    developed = sheet_text(signed_in, add(designer, project, bar))
    assert "✓ Pass" in developed
    assert "Specify" in developed
    assert "No load" not in developed
    assert "No load" in sheet_text(signed_in, add(designer, project, bar | {"depth": 300}))


def test_an_earthquake_on_static_data_is_in_the_verdict(signed_in, designer, project):
    entry = add(designer, project, PLATE | {"loads": [{"name": "G+Eu+0.3Q earthquake", "N": 10}]})
    text = page_one(signed_in, entry)
    assert "Pass: not for earthquake" in text
    assert "this check is not for earthquake" in text


def test_a_combined_check_that_fails_has_one_number(signed_in, designer, project, passing_case):
    """80 / 53.9 + 20 / 33.1 = 2.09, which is 1.74 times its limit of 1.2."""
    text = sheet_text(signed_in, add(designer, project, passing_case | {"tension": 80, "shear": 20}))
    assert "combined loading is at 2.09 against its limit of 1.2" in text
    # Only page one's table divides the one by the other, and it shows all three.
    assert len(re.findall(r"1\.7[45]", text)) == 1
    assert re.search(r"Combined loading ?2\.09 ?1\.2 ?1\.75", text)
