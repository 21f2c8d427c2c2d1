"""Opens an XLSX workbook, and reads its parts as their XML goes by.

The libraries show a formula with no stored value as an empty cell, and lay out a sheet's whole range in memory.
Neither will do: the first hides a load, and two far-apart cells would take gigabytes.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable
from urllib.parse import unquote
from xml.parsers import expat

from calculator.files.grid import Grid, Tally
from calculator.files.limits import MAX_ROWS, MAX_VALUES, UnreadableFileError, check_size, past_limit
from calculator.files.number_formats import BUILT_IN_CODES
from calculator.files.rich_text import RichText, TextReader, is_on
from calculator.files.worksheet import Attributes, Shared, Style, WorksheetReader

_MAX_PARTS = 2000
_MAX_LISTED = 200_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, LookupError, ValueError, RuntimeError)
_STYLE_SECTIONS = ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs")
_FALSE = ("0", "false")


def read_workbook(content: bytes, max_rows: int = MAX_ROWS) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile never unpacks more of a member than its stated size.
            check_size(sum(member.file_size for member in archive.infolist()), " once unpacked")
            if len(archive.infolist()) > _MAX_PARTS:
                raise past_limit(_MAX_PARTS, "parts")
            return _Workbook(archive, max_rows).grids()
    except UnreadableFileError:
        raise
    except _DAMAGE:
        raise UnreadableFileError("The file is damaged, or is not an XLSX workbook. Save it as XLSX or CSV.") from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, max_rows: int) -> None:
        self.archive = archive
        self.tally = Tally(max_rows)
        self.names = {_part_name(name): name for name in archive.namelist()}
        main = dict(self._links("").values()).get("officeDocument", "xl/workbook.xml")
        if "content.xml" in self.names or main.endswith(".bin"):
            raise UnreadableFileError(
                "The file is an ODS or XLSB workbook, which cannot be read. Save it as XLSX or CSV."
            )
        self.links = self._links(main)
        self.listing = self._elements(main, "sheet", "calcPr", "workbookPr")
        # Some programs list a part for strings or styles that they have no use for, and do not write it.
        parts = {kind: path for kind, path in self.links.values() if path in self.names}
        calculation = next((found for tag, found in self.listing if tag == "calcPr"), {})
        self.shared = Shared(
            strings=self._strings(parts["sharedStrings"]) if "sharedStrings" in parts else [],
            styles=self._styles(parts["styles"]) if "styles" in parts else {},
            is_uncalculated=calculation.get("fullCalcOnLoad") in ("1", "true"),
            is_stale=_is_stale(calculation),
            is_1904=any(found.get("date1904") in ("1", "true") for _, found in self.listing),
        )

    def grids(self) -> list[Grid]:
        grids = []
        seen = set()
        for sheet in (found for tag, found in self.listing if tag == "sheet"):
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            kind, path = self.links.get(link, ("worksheet", ""))
            grid = Grid(sheet["name"], hidden=sheet.get("state", "visible") != "visible")
            if kind == "worksheet" and path not in self.names:
                # An old macro module is listed as a hidden sheet with no part, and is nothing to tell the user of.
                grid.is_missing = not grid.hidden
                grids.append(grid)
            elif kind == "worksheet" and path not in seen:
                seen.add(path)
                reader = WorksheetReader(grid, self.shared, self.tally)
                self._parse(path, reader.start, reader.end, reader.text)
                grids.append(reader.finish())
        if not seen:
            raise LookupError("No worksheet has a part.")
        return grids

    def _parse(
        self,
        path: str,
        start: Callable[[str, Attributes], object],
        end: Callable[[str], object] = lambda tag: None,
        text: Callable[[str], object] | None = None,
    ) -> None:
        depth = 0

        def opened(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if depth > 100:
                raise ValueError("No workbook is nested so deeply.")
            start(tag.rpartition(":")[2], attributes)

        def closed(tag: str) -> None:
            nonlocal depth
            depth -= 1
            end(tag.rpartition(":")[2])

        def doctype(*_: object) -> None:
            raise ValueError("No workbook declares entities, which could expand without limit.")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = opened
        parser.EndElementHandler = closed
        parser.CharacterDataHandler = text
        parser.StartDoctypeDeclHandler = doctype
        parser.Parse(self.archive.read(self.names[path]), True)

    def _elements(self, path: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def keep(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, attributes))
                if len(found) > _MAX_LISTED:
                    raise past_limit(_MAX_LISTED, "sheets or styles")

        self._parse(path, keep)
        return found

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if not part and listing not in self.names:
            return {}
        return {
            link["Id"]: (link["Type"].rpartition("/")[2], _part_name(link["Target"], folder))
            for _, link in self._elements(listing, "Relationship")
        }

    def _strings(self, path: str) -> list[str | RichText]:
        strings: list[str | RichText] = []
        reader = TextReader()

        def end(tag: str) -> None:
            reader.end(tag)
            if tag == "si":
                strings.append(reader.take())
                if len(strings) > MAX_VALUES:
                    raise past_limit(MAX_VALUES, "cells")

        self._parse(path, reader.start, end, reader.append)
        return strings

    def _styles(self, path: str) -> dict[str, Style]:
        """By the number that a cell gives for its style."""
        codes = dict(BUILT_IN_CODES)
        struck_fonts: set[int] = set()
        styles: list[Attributes] = []
        section = ""
        font = -1
        for tag, found in self._elements(path, *_STYLE_SECTIONS, "numFmt", "font", "strike", "xf"):
            if tag in _STYLE_SECTIONS:
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[int(found["numFmtId"])] = found["formatCode"][:300]
            elif (section, tag) == ("fonts", "font"):
                font += 1
            elif (section, tag) == ("fonts", "strike") and is_on(found):
                struck_fonts.add(font)
            elif (section, tag) == ("cellXfs", "xf"):
                styles.append(found)
        return {
            str(index): Style(codes.get(int(style.get("numFmtId", 0)), ""), int(style.get("fontId", 0)) in struck_fonts)
            for index, style in enumerate(styles)
        }


def _part_name(path: str, folder: str = "") -> str:
    """One spelling of it. Some Windows programs write backslashes, and letter case does not count."""
    return posixpath.normpath(posixpath.join(folder, unquote(path).replace("\\", "/"))).lstrip("/").lower()


def _is_stale(calculation: Attributes) -> bool:
    """Calculation was cut short, or is by hand and was not done on saving."""
    if calculation.get("calcCompleted") in _FALSE:
        return True
    return calculation.get("calcMode") == "manual" and calculation.get("calcOnSave") in _FALSE
