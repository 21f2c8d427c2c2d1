"""Reads an XLSX workbook's cells, as its XML goes by.

The libraries show a formula with no stored value as an empty cell, and lay out a sheet's whole range in memory.
Neither will do: the first hides a load, and two far-apart cells would take gigabytes.
"""

import io
import posixpath
import re
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import lru_cache
from xml.parsers import expat

from calculator.engine.parsing import UNITS, quoted, unit_factor
from calculator.files.grid import MERGED, Cell, Flaw, Grid, Tally, column_letter, runs, some
from calculator.files.limits import MOST_COLUMNS, MOST_VALUES, UnreadableFileError, check_size, past_limit
from calculator.files.text import trimmed

Attributes = dict[str, str]

_MOST_PARTS = 2000
_MOST_LISTED = 200_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, LookupError, ValueError, RuntimeError)
_NO_VALUE = Flaw("(formula)", "is a formula with no stored value. Open the workbook, let it calculate, and save it.")
_DATE = Flaw("(date)", "is stored as a date or time, which a spreadsheet makes of an entry such as 1-2.")
_PERCENTAGE = Flaw("(percentage)", "is stored as a percentage.")
_BUILT_IN_FORMATS: dict[int, Flaw | str] = {
    **dict.fromkeys((9, 10), _PERCENTAGE),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 46, 47), _DATE),
}


def read_workbook(content: bytes) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile never unpacks more of a member than its stated size.
            check_size(sum(member.file_size for member in archive.infolist()), " once unpacked")
            if len(archive.infolist()) > _MOST_PARTS:
                raise past_limit(_MOST_PARTS, "parts")
            return _Workbook(archive).grids()
    except UnreadableFileError:
        raise
    except _DAMAGE:
        raise UnreadableFileError("The file is damaged, or is not an XLSX workbook. Save it as XLSX or CSV.") from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive, self.tally = archive, Tally()
        self.names = {name.lower(): name for name in archive.namelist()}
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        self.links, self.listing = self._links(main), self._elements(main, "sheet", "calcPr")
        parts = dict(self.links.values())
        self.strings = self._strings(parts["sharedStrings"]) if "sharedStrings" in parts else []
        self.formats = self._formats(parts["styles"]) if "styles" in parts else {}
        # A program that cannot calculate stores 0 for each formula, and asks the spreadsheet to do it.
        self.uncalculated = any(found.get("fullCalcOnLoad") in ("1", "true") for _, found in self.listing)

    def grids(self) -> list[Grid]:
        grids, seen = [], set()
        for sheet in (found for tag, found in self.listing if tag == "sheet"):
            kind, path = self.links[next(value for key, value in sheet.items() if key.endswith(":id"))]
            if kind == "worksheet" and path not in seen:
                seen.add(path)
                reader = _Worksheet(self, Grid(sheet["name"], hidden=sheet.get("state", "visible") != "visible"))
                self._parse(path, reader.start, reader.end, reader.text.append)
                grids.append(reader.finish())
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
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, doctype
        parser.Parse(self.archive.read(self.names[path.lower()]), True)

    def _elements(self, path: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def keep(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, attributes))
                if len(found) > _MOST_LISTED:
                    raise past_limit(_MOST_LISTED, "sheets or styles")

        self._parse(path, keep)
        return found

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        }

    def _strings(self, path: str) -> list[str]:
        strings: list[str] = []
        text = _Text()

        def end(tag: str) -> None:
            text.end(tag)
            if tag == "si":
                strings.append(_unescaped(text.take()))
                if len(strings) > MOST_VALUES:
                    raise past_limit(MOST_VALUES, "cells")

        self._parse(path, lambda tag, _: text.start(tag), end, text.append)
        return strings

    def _formats(self, path: str) -> dict[str, Flaw | str]:
        """For each style that changes what a number means, the flaw or the unit that it shows."""
        listed = self._elements(path, "numFmt", "cellXfs", "xf")
        first = next((place for place, (tag, _) in enumerate(listed) if tag == "cellXfs"), len(listed))
        meanings = _BUILT_IN_FORMATS | {
            int(found["numFmtId"]): _meaning(found["formatCode"][:300])
            for tag, found in listed[:first]
            if tag == "numFmt"
        }
        styles = (found for tag, found in listed[first:] if tag == "xf")
        return {str(place): meanings.get(int(style.get("numFmtId", 0)), "") for place, style in enumerate(styles)}


class _Text:
    """Gathers the text of a cell's value, without its formula or phonetic guide."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._wanted = self._phonetic = False

    def start(self, tag: str) -> None:
        self._phonetic = self._phonetic or tag == "rPh"
        self._wanted = tag in ("v", "t") and not self._phonetic

    def append(self, text: str) -> None:
        if self._wanted:
            self._parts.append(text)

    def end(self, tag: str) -> None:
        self._wanted, self._phonetic = False, self._phonetic and tag != "rPh"

    def take(self) -> str:
        text = "".join(self._parts)
        self._parts.clear()
        return text


class _Worksheet:
    def __init__(self, book: _Workbook, grid: Grid) -> None:
        self.book, self.grid, self.text = book, grid, _Text()
        self.number, self.column = 0, -1
        self.cells: list[Cell] = []
        self.attributes: Attributes = {}
        self.has_formula = self.has_value = self.is_hidden = False
        self.hidden_rows: list[int] = []
        self.hidden_columns: set[int] = set()
        self.merges: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.attributes, self.has_formula, self.has_value = attributes, False, False
            self.column = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else self.column + 1
        elif tag in ("v", "t", "rPh"):
            self.has_value = True
            self.text.start(tag)
        elif tag == "f":
            self.has_formula = True
        elif tag == "row":
            self.number, self.column, self.cells = int(attributes.get("r", self.number + 1)), -1, []
            self.is_hidden = attributes.get("hidden") in ("1", "true")
        elif tag == "col" and attributes.get("hidden") in ("1", "true"):
            self.hidden_columns.update(
                range(max(int(attributes["min"]) - 1, 0), min(int(attributes["max"]), MOST_COLUMNS))
            )
        elif tag == "mergeCell":
            self.merges.append(attributes["ref"])

    def end(self, tag: str) -> None:
        if tag == "c":
            if (value := self._value(self.text.take())) != "":
                if self.column >= MOST_COLUMNS:
                    raise past_limit(MOST_COLUMNS, "columns")
                self.cells += [""] * (self.column + 1 - len(self.cells))
                self.cells[self.column] = value
        elif tag != "row":
            self.text.end(tag)
        elif line := self.book.tally.line(self.number, self.cells):
            self.grid.lines.append(line)
            if self.is_hidden:
                self.hidden_rows.append(self.number)

    def _value(self, text: str) -> Cell:
        kind = self.attributes.get("t", "n")
        if self.has_formula and not (text or (kind == "str" and self.has_value)):
            return _NO_VALUE
        if self.has_formula and text == "0" and self.book.uncalculated:
            return _NO_VALUE
        if kind == "e":
            return Flaw(text[:20] or "#N/A", f"is the spreadsheet error {quoted(text)}.")
        if not text or kind in ("str", "inlineStr"):
            return _unescaped(text)
        if kind == "s":
            return self.book.strings[int(text)]
        if kind == "b":
            return text.strip().lower() in ("1", "true")
        meaning = _DATE if kind == "d" else self.book.formats.get(self.attributes.get("s", "0"), "")
        if isinstance(meaning, Flaw):
            return meaning
        # With its exponent, the number reads the same whatever decimal mark the sheet's texts have.
        return f"{float(text):.14e} {meaning}" if meaning else float(text)

    def finish(self) -> Grid:
        grid, sheet = self.grid, f"sheet {quoted(self.grid.name)}"
        grid.lines.sort(key=lambda line: line.number)
        numbers = [line.number for line in grid.lines]
        if filled_down := [reference for reference in self.merges if self._spread(reference, numbers)]:
            grid.notes.append(f"Merged cells of {sheet} were read as their value in each row: {some(filled_down)}.")
        if self.hidden_rows:
            grid.notes.append(f"Hidden rows of {sheet} were read like the rest: {runs(self.hidden_rows)}.")
        width = max((len(line.cells) for line in grid.lines), default=0)
        if hidden := [column_letter(column) for column in sorted(self.hidden_columns) if column < width]:
            grid.notes.append(f"Hidden columns of {sheet} were read like the rest: {some(hidden)}.")
        return grid

    def _spread(self, reference: str, numbers: list[int]) -> bool:
        """Gives a merged range's value to each of its rows. True if that filled a row below the first."""
        corners = re.findall(r"([A-Za-z]+)\$?(\d+)", reference)
        (left, top), (right, bottom) = ((_column(letters), int(row)) for letters, row in (corners[0], corners[-1]))
        lines, first, last = self.grid.lines, bisect_left(numbers, top), bisect_right(numbers, bottom)
        if first >= last or numbers[first] != top or (value := lines[first].at(left)) == "":
            return False
        for place in range(first, last):
            cells = list(lines[place].cells)
            spread = [value, *[MERGED] * (min(right, MOST_COLUMNS - 1) - left)]
            self.book.tally.spend(len(spread) + max(left - len(cells), 0))
            cells += [""] * (left - len(cells))
            cells[left : left + len(spread)] = spread
            lines[place] = lines[place]._replace(cells=tuple(cells))
        return last - first > 1


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch(r"[A-Za-z]{1,3}", letters):
        raise ValueError(f"No column is called {letters}.")
    return sum(26**place * (ord(letter) - 64) for place, letter in enumerate(reversed(letters.upper()))) - 1


def _unescaped(text: str) -> str:
    return trimmed(re.sub(r"_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text) if "_x" in text else text)


def _meaning(code: str) -> Flaw | str:
    """What a number format makes of a number: a date, a percentage, a quantity in some unit, or nothing new."""
    code = code.split(";")[0]
    bare = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|(?i:general)', "", code)
    if re.search(r"[dmyhs]", bare, re.IGNORECASE):
        return _DATE
    if "%" in bare:
        return _PERCENTAGE
    after_digits = re.split(r"[0#?]|(?i:general)", code)[-1]
    suffix = re.sub(r'["\\]|[_*].', "", after_digits).strip()
    return suffix if any(unit_factor(suffix, unit) for unit in UNITS) else ""
