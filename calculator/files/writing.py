"""Writes a table as CSV or XLSX, so that a spreadsheet keeps its text as text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from math import isfinite
from typing import Any

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MAX_CELL_LENGTH = 32_767
"""Excel's limit, in characters."""

FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
"""CSV text that starts so gets an apostrophe in front, which the reader takes off again."""

_NEEDS_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel misreads macrons. None is an empty cell."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in chain([header], rows))
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """One worksheet, whose header stays in view. None is an empty cell."""
    # openpyxl is slow to import, and most commands never write a workbook.
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet(re.sub(r"[\x00-\x1f\\/*?:\[\]]", " ", title)[:31].strip(" '") or "Sheet")
    rest = iter(rows)
    first = list(islice(rest, 200))
    for index, heading in enumerate(header):
        longest = max((len(str(row[index] or "")) for row in first if index < len(row)), default=0)
        width = max(longest, len(heading) / 2 + 2, *map(len, heading.split()))
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(width, 48) + 3
    sheet.freeze_panes = "B2"
    headings = [_text_cell(sheet, heading) for heading in header]
    for cell in headings:
        cell.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor="12263A")
        cell.alignment = Alignment(wrap_text=True, vertical="center")
    sheet.append(headings)
    for row in chain(first, rest):
        sheet.append([_xlsx_cell(sheet, value) for value in row])
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _csv_cell(value: object) -> object:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return f"'{value}" if isinstance(value, str) and FORMULA_START.match(value) else value


def _xlsx_cell(sheet: Any, value: object) -> object:
    if isinstance(value, str):
        return _text_cell(sheet, value) if value else None
    # openpyxl writes 16 figures, and some numbers need 17 to come back the same.
    if isinstance(value, float) and isfinite(value) and float(f"{value:.16g}") != value:
        cell = _text_cell(sheet, "0")
        cell.value = repr(value)
        cell.data_type = "n"
        return cell
    return value


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    escaped = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    if len(escaped) > MAX_CELL_LENGTH:
        raise ValueError(f"A cell holds at most {MAX_CELL_LENGTH:,} characters, and openpyxl would cut off the rest.")
    cell = WriteOnlyCell(sheet, escaped)
    # Left to itself, openpyxl writes =1+1 as a formula and #REF! as an error.
    cell.data_type = "s"
    if FORMULA_START.match(text):
        cell.quotePrefix = True
    return cell
