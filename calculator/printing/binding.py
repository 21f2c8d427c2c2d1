"""Binds finished PDFs into one, behind some front pages. None of them is typeset again."""

import io
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, ContentStream, DictionaryObject, NameObject

PAGE_LINK = "page:"
"""A link to ``page:12`` in the front pages comes to lead to that page of the whole."""

_NUMBER_FONT = "/BoundPageNumber"


def count_pages(pdf: bytes) -> int:
    return len(PdfReader(io.BytesIO(pdf)).pages)


class Binder:
    def __init__(self) -> None:
        self._writer = PdfWriter()
        self._titles: list[str] = []
        self.starts: list[int] = []
        """For each part, the number of pages in the parts before it."""
        self.page_count = 0
        self._warnings: list[str] = []
        """For each page of the parts."""

    def add(self, pdf: bytes, title: str, warning: str = "") -> None:
        """A warning, in plain ASCII without brackets, is written at the head of each of its pages."""
        self._titles.append(title)
        self.starts.append(self.page_count)
        reader = PdfReader(io.BytesIO(pdf))
        for page in reader.pages:
            self._writer.add_page(page)
            self._warnings.append(warning)
            self.page_count += 1
        # Otherwise the writer keeps every reader, with its bytes, until the end.
        self._writer.reset_translation(reader)

    def attach(self, name: str, content: bytes) -> None:
        self._writer.add_attachment(name, content)

    def bind(self, front_pdf: bytes, label: str) -> bytes:
        """Keeps the front's title and bookmarks. Each page but the first gets "*label* page 5 of 40"."""
        writer = self._writer
        front = PdfReader(io.BytesIO(front_pdf))
        front_count = len(front.pages)
        for index, page in enumerate(front.pages):
            writer.insert_page(page, index)
        pages = list(writer.pages)
        warnings = [""] * front_count + self._warnings
        for number, page in enumerate(pages, 1):
            if number <= front_count:
                _resolve_links(page, pages)
            if number > 1:
                _stamp(page, f"{label} page {number} of {len(pages)}", warnings[number - 1])
        for heading in front.outline:
            if not isinstance(heading, list):
                writer.add_outline_item(heading.title or "", pages[front.get_destination_page_number(heading) or 0])
        for title, start in zip(self._titles, self.starts, strict=True):
            writer.add_outline_item(title, pages[front_count + start])
        writer.add_metadata(dict(front.metadata or {}))
        writer.page_mode = "/UseOutlines"
        writer.pdf_header = front.pdf_header
        bound = io.BytesIO()
        writer.write(bound)
        return bound.getvalue()


def _resolve_links(page: PageObject, pages: list[PageObject]) -> None:
    for reference in page.annotations or ():
        link = reference.get_object()
        url = link["/A"].get("/URI", "") if "/A" in link else ""
        if url.startswith(PAGE_LINK):
            target = pages[int(url.removeprefix(PAGE_LINK)) - 1]
            del link["/A"]
            link[NameObject("/Dest")] = ArrayObject([target.indirect_reference, NameObject("/Fit")])


def _stamp(page: PageObject, text: str, warning: str) -> None:
    """Writes plain ASCII in the page's margins. ``merge_page`` would parse the page, which is far slower."""
    resources: Any = page["/Resources"]
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    resources.setdefault(NameObject("/Font"), DictionaryObject()).get_object()[NameObject(_NUMBER_FONT)] = (
        DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
    )
    own = page.get_contents()
    stamp = f"\nQ\nBT {_NUMBER_FONT} 7 Tf 0.2 g 45.4 10 Td ({text}) Tj ET\n"
    if warning:
        below_running_head = float(page.mediabox.height) - 42
        stamp += f"BT {_NUMBER_FONT} 12 Tf 0.67 0.12 0.12 rg 45.4 {below_running_head:.1f} Td ({warning}) Tj ET\n"
    stamped = ContentStream(None, None)
    stamped.set_data(b"q\n" + (own.get_data() if own is not None else b"") + stamp.encode("ascii"))
    page.replace_contents(stamped.flate_encode(level=3))
