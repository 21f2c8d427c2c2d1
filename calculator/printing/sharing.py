"""Copies the pages of our own PDFs into one, in which whatever they have in common is stored once."""

import hashlib
import io
import re
from collections import Counter
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject, PdfObject, StreamObject

from calculator.printing.shared_fonts import Glyphs, glyphs_of, widen

_PLACED_FORM = re.compile(rb"(?<= cm\n)(/x\d+) Do(?=\nQ)")
_PASSAGE = re.compile(rb".{1500,}?\n(?:ET|Q)\n|.+", re.DOTALL)
"""A stretch of a page's content that ends with a whole text or shape. A much shorter one packs badly."""
_OPAQUE = ({"/ca": 1}, {"/CA": 1})


class SharedObjects:
    def __init__(self, writer: PdfWriter) -> None:
        self._writer = writer
        self._by_digest: dict[bytes, IndirectObject] = {}
        self._passages: dict[bytes, IndirectObject] = {}
        self._sightings: Counter[int] = Counter()
        self._fonts: list[tuple[Glyphs, IndirectObject]] = []
        self._copied: dict[int, IndirectObject] = {}
        """By their numbers in the PDF that is being copied."""

    def store(self, value: PdfObject) -> IndirectObject:
        """The writer's object of this content, which must not be changed afterwards."""
        written = io.BytesIO()
        value.write_to_stream(written)
        digest = hashlib.sha256(written.getvalue()).digest()
        if digest not in self._by_digest:
            # pypdf has no public way to add an object that is not a page.
            self._by_digest[digest] = self._writer._add_object(value)
        return self._by_digest[digest]

    def stream(self, content: bytes, *, packed: bool = True) -> IndirectObject:
        stream = StreamObject()
        stream.set_data(content)
        return self.store(stream.flate_encode(level=9) if packed else stream)

    def pages_of(self, pdf: bytes) -> list[DictionaryObject]:
        """Each with its size, its links, its resources and its content."""
        self._copied = {}
        pages = []
        for page in PdfReader(io.BytesIO(pdf)).pages:
            content, resources = _with_labels_inline(page)
            copy = DictionaryObject(self._copy({key: page[key] for key in ("/MediaBox", "/Annots") if key in page}))
            copy[NameObject("/Resources")] = self._copy(resources)
            copy[NameObject("/Contents")] = self._contents(content)
            pages.append(copy)
        return pages

    def finish(self) -> None:
        """Call it once, after the last PDF has been copied."""
        for glyphs, font in self._fonts:
            widen(font.get_object(), glyphs)

    def _contents(self, content: bytes) -> ArrayObject:
        """Sheets for like fixings repeat whole passages. One that keeps coming back gets a stream of its own."""
        streams = ArrayObject()
        own = b""
        # WeasyPrint writes a shift of nothing after each glyph.
        for passage in _PASSAGE.findall(content.replace(b">0<", b"")):
            self._sightings[hash(passage)] += 1
            if self._sightings[hash(passage)] < 3:
                own += passage
                continue
            if own:
                streams.append(self.stream(own))
                own = b""
            digest = hashlib.sha256(passage).digest()
            if digest not in self._passages:
                self._passages[digest] = self.stream(passage)
            streams.append(self._passages[digest])
        if own:
            streams.append(self.stream(own))
        return streams

    def _copy(self, value: Any) -> Any:
        if isinstance(value, IndirectObject):
            if value.idnum not in self._copied:
                self._copied[value.idnum] = self._font(value) or self.store(self._copy(value.get_object()))
            return self._copied[value.idnum]
        if isinstance(value, list):
            return ArrayObject(map(self._copy, value))
        if not isinstance(value, dict):
            return value
        members: dict[str, Any] = {NameObject(key): self._copy(member) for key, member in value.items()}
        if isinstance(value, StreamObject):
            # As it is stored, since unpacking a logo for each sheet would be slow.
            return StreamObject.initialize_from_dictionary({**members, "__streamdata__": value._data})
        return DictionaryObject(members)

    def _font(self, reference: IndirectObject) -> IndirectObject | None:
        """The font that stands in for this one, if it is a font and can be shared."""
        font: Any = reference.get_object()
        is_font = isinstance(font, dict) and font.get("/Subtype") == "/Type0"
        glyphs = glyphs_of(font) if is_font else None
        if glyphs is None:
            return None
        for known, shared in self._fonts:
            if known.agrees_with(glyphs):
                known.add(glyphs)
                return shared
        # Not through ``store``, as it has yet to be widened.
        shared = font.clone(self._writer).indirect_reference
        self._writer.reset_translation(reference.pdf)
        self._fonts.append((glyphs, shared))
        return shared


def _with_labels_inline(page: Any) -> tuple[bytes, dict[str, Any]]:
    """WeasyPrint makes an object of each label in a drawing, which takes ten times the room of the label itself."""
    resources = dict(page["/Resources"].items())
    if "Skia" in (page.pdf.metadata or {}).get("/Producer", ""):
        # A browser printed it, with its labels inline already.
        return page.get_contents().get_data(), resources
    forms = page["/Resources"]["/XObject"]
    states = dict(page["/Resources"]["/ExtGState"].items())

    def inline(placed: re.Match[bytes]) -> bytes:
        form = forms[placed[1].decode()]
        needs = form["/Resources"]
        is_plain = not any(needs[kind] for kind in ("/XObject", "/Pattern", "/Shading")) and "/Matrix" not in form
        if not is_plain or any(state not in _OPAQUE for state in needs["/ExtGState"].values()):
            return placed[0]
        states.update(needs["/ExtGState"])
        return bytes(form.get_data())

    content = _PLACED_FORM.sub(inline, page["/Contents"].get_data())
    resources["/ExtGState"] = states
    resources["/XObject"] = {name: form for name, form in forms.items() if f"{name} Do".encode() in content}
    return content, resources
