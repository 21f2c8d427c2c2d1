"""Binds finished PDFs into one, behind some front pages. None of them is typeset again."""

import hashlib
import io
from dataclasses import dataclass
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject

from calculator.printing.foreign_pages import foreign_pages
from calculator.printing.sharing import SharedObjects

PAGE_LINK = "page:"
"""A link to ``page:12`` in the front pages comes to lead to that page of the whole."""

_NUMBER_FONT = "/BoundPageNumber"
_HELVETICA = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}


def count_pages(pdf: bytes) -> int:
    return len(PdfReader(io.BytesIO(pdf)).pages)


@dataclass(frozen=True, slots=True)
class _Bookmark:
    title: str
    start: int
    is_nested: bool


class Binder:
    def __init__(self) -> None:
        self._writer = PdfWriter()
        self._shared = SharedObjects(self._writer)
        self._foreign: dict[bytes, list[DictionaryObject]] = {}
        self._bookmarks: list[_Bookmark] = []
        self._pages: list[tuple[DictionaryObject, str]] = []
        """Each with its warning."""

    @property
    def page_count(self) -> int:
        """So far, without the front."""
        return len(self._pages)

    def add(self, pdf: bytes, title: str, warning: str = "", *, is_nested: bool = False) -> None:
        """One of our own PDFs. A warning, in plain ASCII without brackets, is written at the head of each page."""
        self._bookmarks.append(_Bookmark(title, self.page_count, is_nested))
        self._pages += [(page, warning) for page in self._shared.pages_of(pdf)]

    def add_foreign(self, pdf: bytes, title: str) -> None:
        """Someone else's PDF, with its bookmark under the one before. If it is added again it is stored only once."""
        digest = hashlib.sha256(pdf).digest()
        if digest not in self._foreign:
            self._foreign[digest] = foreign_pages(PdfReader(io.BytesIO(pdf)), self._writer)
        self._bookmarks.append(_Bookmark(title, self.page_count, is_nested=True))
        self._pages += [(page, "") for page in self._foreign[digest]]

    def attach(self, name: str, content: bytes) -> None:
        self._writer.add_attachment(name, content)

    def bind(self, front_pdf: bytes | None, label: str) -> bytes:
        """Keeps the front's title and bookmarks. Each page but the first gets "*label* page 5 of 40"."""
        writer = self._writer
        front_pages = self._shared.pages_of(front_pdf) if front_pdf else []
        everything = [*((page, "") for page in front_pages), *self._pages]
        pages = []
        for number, (source, warning) in enumerate(everything, 1):
            page = writer.add_page(PageObject.create_blank_page(None, 1, 1))
            page.update(source)
            self._stamp(page, f"{label} page {number} of {len(everything)}" if number > 1 else "", warning)
            pages.append(page)
        for page in pages[: len(front_pages)]:
            _resolve_links(page, pages)
        if front_pdf:
            self._keep_from_front(PdfReader(io.BytesIO(front_pdf)), pages)
        parent = None
        for bookmark in self._bookmarks:
            target = pages[len(front_pages) + bookmark.start]
            item = writer.add_outline_item(bookmark.title, target, parent if bookmark.is_nested else None)
            parent = parent if bookmark.is_nested else item
        writer.page_mode = "/UseOutlines"
        self._shared.finish()
        bound = io.BytesIO()
        writer.write(bound)
        return bound.getvalue()

    def _keep_from_front(self, front: PdfReader, pages: list[PageObject]) -> None:
        for heading in front.outline:
            if not isinstance(heading, list):
                page = pages[front.get_destination_page_number(heading) or 0]
                self._writer.add_outline_item(heading.title or "", page)
        self._writer.add_metadata(dict(front.metadata or {}))
        self._writer.pdf_header = front.pdf_header

    def _stamp(self, page: Any, text: str, warning: str) -> None:
        """Writes plain ASCII in the page's margins. ``merge_page`` would parse the page, which is far slower."""
        shared = self._shared
        resources = DictionaryObject(page["/Resources"].items())
        fonts = DictionaryObject(resources["/Font"].items() if "/Font" in resources else ())  # type: ignore[attr-defined]
        helvetica = DictionaryObject({NameObject(key): NameObject(value) for key, value in _HELVETICA.items()})
        fonts[NameObject(_NUMBER_FONT)] = shared.store(helvetica)
        resources[NameObject("/Font")] = shared.store(fonts)
        page[NameObject("/Resources")] = shared.store(resources)
        stamp = f"\nQ {_upright(page)}BT {_NUMBER_FONT} 7 Tf 0.2 g 45.4 10 Td ({text}) Tj ET\n"
        if warning:
            below_running_head = float(page.mediabox.height) - 42
            stamp += f"BT {_NUMBER_FONT} 12 Tf 0.67 0.12 0.12 rg 45.4 {below_running_head:.1f} Td ({warning}) Tj ET\n"
        before, after = (shared.stream(part.encode("ascii"), packed=False) for part in ("q\n", stamp))
        page[NameObject("/Contents")] = ArrayObject([before, *page["/Contents"], after])


def _upright(page: Any) -> str:
    """Moves the origin to the corner that is shown at the bottom left. An attached page may be turned or cropped."""
    x1, y1, x2, y2 = map(float, page["/CropBox" if "/CropBox" in page else "/MediaBox"])
    left, right = sorted((x1, x2))
    bottom, top = sorted((y1, y2))
    turned = {90: (0, 1, -1, 0, right, bottom), 180: (-1, 0, 0, -1, right, top), 270: (0, -1, 1, 0, left, top)}
    matrix = turned.get(page.rotation % 360, (1, 0, 0, 1, left, bottom))
    return "" if matrix == (1, 0, 0, 1, 0, 0) else " ".join(f"{value:.1f}" for value in matrix) + " cm "


def _resolve_links(page: PageObject, pages: list[PageObject]) -> None:
    for reference in page.annotations or ():
        link = reference.get_object()
        url = link["/A"].get("/URI", "") if "/A" in link else ""
        if url.startswith(PAGE_LINK):
            target = pages[int(url.removeprefix(PAGE_LINK)) - 1]
            del link["/A"]
            link[NameObject("/Dest")] = ArrayObject([target.indirect_reference, NameObject("/Fit")])
