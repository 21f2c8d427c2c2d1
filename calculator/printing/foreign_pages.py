"""The pages of a PDF that someone attached, with what is drawn on them and nothing that acts."""

from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject

_PAGE_KEYS = ("/MediaBox", "/CropBox", "/Rotate", "/UserUnit", "/Group")
# Markup is kept, as a marked-up drawing is a usual attachment. Links, scripts, media and embedded files are not.
_MARKUP = (
    *("/Text", "/FreeText", "/Line", "/Square", "/Circle", "/Polygon", "/PolyLine", "/Ink", "/Stamp", "/Caret"),
    *("/Highlight", "/Underline", "/Squiggly", "/StrikeOut", "/Redact", "/Watermark", "/Widget"),
)
_MARKUP_KEYS = (
    *("/Subtype", "/Rect", "/AP", "/AS", "/F", "/C", "/IC", "/CA", "/BS", "/BE", "/Border", "/Contents", "/DA", "/Q"),
    *("/QuadPoints", "/InkList", "/L", "/LE", "/CL", "/Vertices", "/RD", "/Name", "/Rotate", "/IT", "/OC"),
)
_LEADING_ELSEWHERE = ("/AF", "/EF", "/AA", "/JS", "/PieceInfo", "/Metadata")


def foreign_pages(reader: PdfReader, writer: PdfWriter) -> list[DictionaryObject]:
    """What they need is copied into the writer, but the pages themselves are not yet added to it."""

    def copy(value: Any) -> Any:
        return value.clone(writer, ignore_fields=_LEADING_ELSEWHERE)

    def part_of(source: Any, keys: tuple[str, ...]) -> DictionaryObject:
        return DictionaryObject({NameObject(key): copy(source.raw_get(key)) for key in keys if key in source})

    pages = []
    for page in reader.pages:
        kept = part_of(page, _PAGE_KEYS)
        kept[NameObject("/Resources")] = copy(page.get("/Resources", DictionaryObject()))
        kept[NameObject("/Contents")] = ArrayObject(map(copy, _listed(page, "/Contents")))
        notes = [note.get_object() for note in _listed(page, "/Annots")]
        markup = [note for note in notes if isinstance(note, dict) and note.get("/Subtype") in _MARKUP]
        kept[NameObject("/Annots")] = ArrayObject(part_of(note, _MARKUP_KEYS) for note in markup)
        pages.append(kept)
    root: Any = reader.root_object
    if "/OCProperties" in root:
        layers = root["/OCProperties"]
        hidden = _listed(layers["/D"], "/OFF") if "/D" in layers else []
        _add_layers(writer, [*map(copy, _listed(layers, "/OCGs"))], hidden=[*map(copy, hidden)])
    # Otherwise the writer keeps every reader, with its bytes, until the end.
    writer.reset_translation(reader)
    return pages


def _listed(owner: Any, key: str) -> list[Any]:
    value = owner[key] if key in owner else None  # noqa: SIM401 (only indexing follows a reference)
    if isinstance(value, list):
        return value
    return [owner.raw_get(key)] if isinstance(value, dict) else []


def _add_layers(writer: PdfWriter, layers: list[Any], *, hidden: list[Any]) -> None:
    """A drawing's hidden layers would otherwise show."""
    root: Any = writer.root_object
    empty = {"/OCGs": ArrayObject(), "/D": DictionaryObject({NameObject("/OFF"): ArrayObject()})}
    root.setdefault(NameObject("/OCProperties"), DictionaryObject({NameObject(key): empty[key] for key in empty}))
    root["/OCProperties"]["/OCGs"].extend(layers)
    root["/OCProperties"]["/D"]["/OFF"].extend(hidden)
