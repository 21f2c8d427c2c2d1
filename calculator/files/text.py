"""Reads text in the encodings that Windows and spreadsheets save, and splits it into cells."""

import codecs
import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from calculator.files.grid import Cell, Grid, Tally
from calculator.files.limits import MAX_COLUMNS, MAX_ROWS, UnreadableFileError, past_limit
from calculator.files.writing import FORMULA_START

SEPARATORS = ",;\t|"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "is an old Excel (.xls) file, or has a password. Save it as XLSX or CSV, with no password",
    b"%PDF": "is a PDF, whose tables cannot be read. Give the spreadsheet that it was printed from",
    b"\x1f\x8b": "is compressed. Unpack it first",
}
_LINE = re.compile(r"[^\r\n]*(?:\r+\n|\r|\n)|[^\r\n]+")
_MAX_LINES = 25 * MAX_ROWS
"""A spreadsheet may save all of its million empty rows, and a plate's cell has a line for each load case."""
_MAX_SEPARATORS = 100_000
_MAX_ROW_LENGTH = 3_000_000

# One cell may hold a plate's thousand load cases.
csv.field_size_limit(_MAX_ROW_LENGTH)


def decode(content: bytes) -> str:
    for start, cause in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise UnreadableFileError(f"The file {cause}.")
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None) or _unmarked(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise UnreadableFileError(f"The file is not whole {encoding.upper()} text. Save it again.") from None
        text = content.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    # Old programs end a file with Ctrl-Z, or pad it.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise UnreadableFileError(f"The file is neither text nor an XLSX workbook: line {line:,} has a NUL character.")
    if not text or text.isspace():
        raise UnreadableFileError("The file is empty.")
    return text


def _unmarked(content: bytes) -> str:
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return "utf-8"


def lines_of(text: str) -> Iterator[str]:
    """One at a time, with their endings, so that a long file is never held twice."""
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise past_limit(MAX_ROWS, "rows")
    for found in _LINE.finditer(text):
        if found.end() - found.start() > _MAX_ROW_LENGTH:
            raise past_limit(_MAX_ROW_LENGTH, "characters in a row")
        yield found[0]


def read_delimited(text: str, is_heading: Callable[[str], object], max_rows: int = MAX_ROWS) -> Grid:
    """The separator is the one that splits some early line into the most headings."""
    stated = re.match(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE)
    separator = stated[1] if stated else max(SEPARATORS, key=lambda mark: _fit(text[:100_000], mark, is_heading))
    text = text[stated.end() :] if stated else text
    try:
        return _grid(lines_of(text), separator, max_rows, quoted=True)
    except _MisplacedQuoteError:
        # Cells copied from a spreadsheet leave their quotation marks bare. A CSV lined up by hand pads after them.
        if separator == "\t":
            return _grid(lines_of(text), separator, max_rows, quoted=False)
        padding = re.compile(rf'(?<=") +(?={re.escape(separator)}|[\r\n]|$)')
        return _grid((padding.sub("", line) for line in lines_of(text)), separator, max_rows, quoted=True)


class _MisplacedQuoteError(UnreadableFileError):
    pass


def _fit(sample: str, separator: str, is_heading: Callable[[str], object]) -> tuple[int, int]:
    rows = [line.split(separator, MAX_COLUMNS) for line in islice(lines_of(sample), 200)]
    headings = max(sum(bool(is_heading(cell.strip().strip('"')[:200])) for cell in row) for row in rows)
    return headings if headings > 1 else 0, sum(map(len, rows))


def _grid(lines: Iterable[str], separator: str, max_rows: int, *, quoted: bool) -> Grid:
    grid = Grid(separator=separator)
    tally = Tally(max_rows)
    number = in_row = 0

    def counted() -> Iterator[str]:
        nonlocal in_row
        for line in lines:
            in_row += line.count(separator)
            if in_row > _MAX_SEPARATORS:
                raise past_limit(MAX_COLUMNS, "columns")
            yield line

    rows = csv.reader(
        counted(), delimiter=separator, quotechar='"' if quoted else None, skipinitialspace=True, strict=True
    )
    try:
        for number, row in enumerate(rows, start=1):
            in_row = 0
            if any(row) and (line := tally.line(number, [_cell(cell) for cell in row], len(row))):
                grid.lines.append(line)
    except csv.Error:
        raise _MisplacedQuoteError(f"Row {number + 1} has a quotation mark out of place, or never closed.") from None
    return grid


def _cell(text: str) -> Cell:
    if text.startswith("'") and FORMULA_START.match(text, 1):
        text = text[1:]
    elif text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        # How some programs keep a spreadsheet from reading 007 as a number.
        text = text[2:-1]
    return trimmed(text)


def trimmed(text: str) -> str:
    return text.strip().strip("\ufeff\u200b").strip()
