"""The grids of a file, whichever way it was saved. Its content decides, not its name."""

from collections.abc import Callable

from calculator.files.grid import Grid
from calculator.files.limits import MAX_ROWS, check_size
from calculator.files.text import decode, read_delimited
from calculator.files.workbook import read_workbook


def opened(content: bytes, max_rows: int = MAX_ROWS) -> str | list[Grid]:
    """A workbook's sheets, or any other file's text."""
    check_size(len(content))
    return read_workbook(content, max_rows) if content.startswith((b"PK\x03\x04", b"PK\x05\x06")) else decode(content)


def as_grids(document: str | list[Grid], is_heading: Callable[[str], object], max_rows: int = MAX_ROWS) -> list[Grid]:
    return [read_delimited(document, is_heading, max_rows)] if isinstance(document, str) else document
