"""A pack stores once what its sheets have in common, and takes in other people's pages as they are drawn."""

import io
import random

import pytest
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText, Link

from calculator.documents.services import pack_attachments, packs
from calculator.files.limits import MAX_BYTES
from calculator.files.sheet_pdf import MAX_DESIGNS, attached_cases
from calculator.models import Pack
from calculator.printing import Document, print_document
from calculator.printing.binding import Binder
from calculator.register.services.sheets import revision_pdf
from tests.attached import attach, picture
from tests.documents.reading import pack_pdf
from tests.pdfs import pdf_pages
from tests.records import add, issue_alone

pytestmark = pytest.mark.slow


def noisy_logo():
    content = io.BytesIO()
    Image.frombytes("RGB", (300, 100), random.Random(1).randbytes(90_000)).save(content, "PNG")
    return content.getvalue()


def bound(*pdfs):
    binder = Binder()
    for pdf in pdfs:
        binder.add(pdf, "Sheet")
    return binder.bind(None, "Pack")


def without_spaces(pages):
    return ["".join(page.partition(" Pack page")[0].split()) for page in pages]


def build(user, project, **asked):
    pack = packs.request_pack(user=user, project=project, scope="current", **asked)
    packs.build_pack.call(pack.pk)
    return Pack.objects.get(pk=pack.pk)


@pytest.fixture(autouse=True)
def _no_beat_from_another_connection(monkeypatch):
    monkeypatch.setattr(packs, "HEARTBEAT", packs.ABANDONED_AFTER * 100)


def test_each_further_sheet_adds_less_than_its_share_of_the_limit(designer, project, passing_case):
    project.firm.logo = noisy_logo()
    project.firm.save()
    first = issue_alone(designer, add(designer, project, passing_case))
    issued = bytes(first.current.pdf)
    one = pack_pdf(designer, project, "current")
    other = passing_case | {"mark": "Ōtaki fi", "size": "M20", "depth": 170, "edge": 200, "tension": 7}
    issue_alone(designer, add(designer, project, other, notes="Жψ", orientation="wall"))
    two = pack_pdf(designer, project, "current")

    assert len(two) - len(one) < MAX_BYTES / MAX_DESIGNS
    assert two.count(b"/FontFile2") == 2
    assert two.count(b"/Subtype /Image") == 1
    assert bytes(first.revisions.get().pdf) == issued
    reopened = attached_cases(two)[1]
    assert (reopened["mark"], reopened["notes"], reopened["orientation"]) == ("Ōtaki fi", "Жψ", "wall")


def test_repeated_passages_are_shared_and_read_the_same(designer, project, passing_case):
    sheets = [revision_pdf(add(designer, project, passing_case | {"mark": mark}).current) for mark in ("A1", "A2")]
    repeated = [sheets[0]] * 3
    whole = bound(*repeated, sheets[1])
    own = pdf_pages(sheets[1])
    assert without_spaces(pdf_pages(whole)[-len(own) :]) == without_spaces(own)
    assert len(whole) - len(bound(*repeated)) < (len(bound(*sheets)) - len(bound(sheets[0]))) / 2


def test_the_shared_font_draws_the_glyphs_of_every_sheet():
    from fontTools.ttLib import TTFont

    parts = [print_document(Document(f"<p>{text}</p>")) for text in ("abc", "ψō")]
    pages = PdfReader(io.BytesIO(bound(*parts))).pages
    (font,) = {name: font for name, font in pages[1]["/Resources"]["/Font"].items() if "Bound" not in name}.values()
    drawn = TTFont(io.BytesIO(font.get_object()["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile2"].get_data()))
    assert all(drawn["glyf"][drawn.getBestCmap()[ord(letter)]].numberOfContours for letter in "abcψō")
    assert without_spaces([pages[1].extract_text()])[0].startswith("ψō")


def marked_up_drawing():
    writer = PdfWriter(clone_from=io.BytesIO(print_document(Document("<p>Reactions from the model</p>"))))
    writer.pages[0].rotate(90)
    writer.add_annotation(0, FreeText(text="Check this", rect=(50, 50, 200, 80)))
    writer.add_annotation(0, Link(rect=(0, 0, 9, 9), url="https://example.com/"))
    writer.add_js("app.alert('opened')")
    writer.add_attachment("case.json", b'{"mark": "Not ours"}')
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


def test_attachments_follow_their_sheet_with_their_markup_and_nothing_that_acts(designer, project, passing_case):
    entry = add(designer, project, passing_case)
    attach(designer, entry, ("model.pdf", marked_up_drawing()), ("photo.jpg", picture("JPEG")))
    attach(designer, entry, ("private.png", picture()), added_in_pack=False)
    pdf = bytes(build(designer, project).pdf)
    reader = PdfReader(io.BytesIO(pdf), strict=True)
    *_, drawing, photo = pages = pdf_pages(pdf)

    assert "2 of the 3 that the sheets list" in pages[0]
    assert "Reactions from the model" in drawing
    assert f"page {len(pages) - 1} of {len(pages)}" in drawing
    assert "Attachment: photo.jpg" in photo
    assert [note["/Contents"] for note in reader.pages[-2]["/Annots"]] == ["Check this"]
    assert [item.title for item in reader.outline[-1]] == ["model.pdf", "photo.jpg"]
    assert b"JavaScript" not in pdf
    assert [case["mark"] for case in attached_cases(pdf)] == ["A1"]


def test_too_many_attachments_stop_a_pack_but_not_one_without_them(designer, project, passing_case, monkeypatch):
    monkeypatch.setattr(pack_attachments, "MAX_ATTACHED_BYTES", 10)
    attach(designer, add(designer, project, passing_case), ("photo.png", picture()))
    assert "Build it without them" in build(designer, project).error
    pack = build(designer, project, with_attachments=False)
    assert "are not in this pack" in pdf_pages(pack.pdf)[0]
    assert pack.size == len(pack.pdf)


@pytest.mark.parametrize("size", [MAX_BYTES, MAX_BYTES + 1])
def test_a_pack_past_the_limit_says_so(signed_in, designer, project, size):
    pack = project.packs.create(
        requested_by=designer, status="ready", pdf=b"%PDF", size=size, heartbeat_at=project.created_at
    )
    for url in (pack.get_absolute_url(), reverse("pack_progress", args=[pack.pk])):
        assert ("Too large to reopen" in signed_in.get(url).text) == (size > MAX_BYTES)
