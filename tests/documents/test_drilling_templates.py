import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculator.documents.services.drill_zones import DrillZones
from calculator.documents.services.drilling_templates import template_document
from calculator.documents.services.mark_details import sound_detail
from calculator.printing import browser
from catalogue.store import shipped_catalogue
from tests.browser_printing import require_browser
from tests.pdfs import pdf_pages
from tests.records import PLATE, add, issued_unprinted
from tests.situations import BARRIER

MM = 25.4 / 72
LONG = "WWW mmm " * 240


def template(client, entry, **query):
    return client.get(reverse("drilling_template", args=[entry.pk, 1]), query, follow=True)


def lines_on(page):
    """Each straight line that the page draws, by its ends, in mm on the paper."""
    lines = []
    pen = [0, 0]

    def visit(operator, operands, matrix, _):
        if operator in (b"m", b"l"):
            a, b, c, d, e, f = matrix
            x, y = map(float, operands)
            point = [(a * x + c * y + e) * MM, (b * x + d * y + f) * MM]
            if operator == b"l":
                lines.append((*pen, *point))
            pen[:] = point

    page.extract_text(visitor_operand_before=visit)
    return lines


def holes_on(page, diameter):
    """A hole's cross reaches 4 mm past it."""
    arms = [(x, y, far) for x, y, far, level in lines_on(page) if abs(y - level) < 0.01]
    return [((x + far) / 2, y) for x, y, far in arms if abs(far - x - diameter - 8) < 0.11]


def joins_on(page):
    """The places of its crosses, which are 6 mm each way."""
    crosses = [line for line in lines_on(page) if abs(line[2] - line[0] - 6) + abs(line[3] - line[1] - 6) < 0.05]
    return [(x + 3, y + 3) for x, y, _, _ in crosses]


def from_lowest(points):
    left, bottom = (min(values) for values in zip(*points, strict=True))
    return sorted({(round(x - left, 1), round(y - bottom, 1)) for x, y in points})


def test_the_holes_and_scale_bars_are_full_size_on_the_paper(signed_in, designer, project):
    case = BARRIER | {
        "positions": [[-60, -60], [60, -60], [-20.5, 60]],
        "situation": BARRIER["situation"] | {"spacing": 400},
    }
    pdf = template(signed_in, add(designer, project, case)).content
    (page,) = PdfReader(io.BytesIO(pdf)).pages
    assert [round(float(side) * MM) for side in page.mediabox[2:]] == [210, 297]
    assert from_lowest(holes_on(page, 14)) == [(0, 0), (39.5, 120), (120, 0)]
    steps = [(round(far - x, 2), round(top - y, 2)) for x, y, far, top in lines_on(page)]
    assert (steps.count((10, 0)), steps.count((0, -10))) == (10, 10)
    (text,) = pdf_pages(pdf)
    expected = ["DRAFT: NOT FOR CONSTRUCTION", "Drill Ø14 × 110 deep", "90 EXACT FROM HOLE 2 TO EDGE", "Scan for"]
    assert [words for words in expected if words not in text] == []


def test_sheets_that_are_joined_at_their_crosses_give_the_pattern(signed_in, designer, project):
    case = PLATE | {"positions": [[-150, -60], [150, -60], [-150, 60], [100, 60]]}
    pdf = template(signed_in, issued_unprinted(add(designer, project, case))).content
    first, second = PdfReader(io.BytesIO(pdf)).pages
    shift = joins_on(first)[0][0] - joins_on(second)[0][0]
    holes = holes_on(first, 25) + [(x + shift, y) for x, y in holes_on(second, 25)]
    assert from_lowest(holes) == [(0, 0), (0, 120), (250, 120), (300, 0)]
    texts = pdf_pages(pdf)
    assert "Join to sheet 2" in texts[0]
    assert "hole 2 to 3, 323.1 mm" in texts[1]
    assert "DRAFT" not in texts[0]


@pytest.mark.parametrize(
    ("paper", "count", "size"), [("A4", 4, [210, 297]), ("a3", 2, [297, 420]), ("A1", 1, [594, 841])]
)
def test_larger_paper_takes_fewer_sheets_whatever_the_text(signed_in, designer, project, paper, count, size):
    project.name = LONG
    project.save()
    entry = add(designer, project, PLATE | {"mark": LONG, "edges": dict.fromkeys(("left", "right", "top"), 900.5)})
    pdf = template(signed_in, entry, paper=paper).content
    pages = PdfReader(io.BytesIO(pdf)).pages
    assert [sorted(round(float(side) * MM) for side in page.mediabox[2:]) for page in pages] == [size] * count
    assert all("Scan for reinforcing bars" in text and "DRAFT" in text for text in pdf_pages(pdf))


@pytest.mark.slow
def test_a_browser_prints_it_at_full_size_too(designer, project):
    require_browser()
    detail = sound_detail(add(designer, project, PLATE).current, shipped_catalogue(), "template")
    (page,) = PdfReader(io.BytesIO(browser.render(template_document(project, detail, "A1", DrillZones())))).pages
    assert from_lowest(holes_on(page, 25)) == [(0, 0), (0, 250), (250, 0), (250, 250)]


def test_a_long_row_is_stepped_along(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case | {"anchors": 30, "spacing": 300, "shear": 0})
    pages = pdf_pages(template(signed_in, entry).content)
    assert len(pages) == 3
    assert "This has 3 of the row's 30 holes" in pages[0]


def test_too_many_sheets_and_unknown_paper_are_refused(signed_in, designer, project, passing_case):
    entry = add(designer, project, passing_case | {"anchors": 2, "spacing": 9000})
    assert "sheets of A4, and the limit is 30. Choose larger paper." in template(signed_in, entry).text
    assert "The paper must be A4, A3 or A1" in template(signed_in, entry, paper="letter").text
