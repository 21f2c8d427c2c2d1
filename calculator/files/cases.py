"""The way in for a file of cases: JSON, CSV, XLSX or cells pasted from a spreadsheet."""

import re
import unicodedata
from collections.abc import Collection

from calculator.engine import quoted
from calculator.files.columns import Choices, Meanings
from calculator.files.headings import read_heading
from calculator.files.json_cases import read_json
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import CaseFile
from calculator.files.schedule import read_schedule
from calculator.files.spreadsheets import as_grids, opened

# JSON under a comment or a code fence is refused as JSON, with its line, and not for having no header row.
_JSON_START = re.compile(r'\s*(?:(?:```|//).*\n\s*)?(\{\s*["}]|\[\s*([\[\]{"]|$))')


def read_cases(content: bytes, name: str = "", *, extra_keys: Collection[str] = ()) -> CaseFile:
    """Raises ``UnreadableFileError`` unless the file has cases. ``extra_keys`` may be further keys or columns."""
    file = open_cases(content, name, extra_keys=extra_keys)
    if file.faults:
        raise UnreadableFileError(" ".join(file.faults))
    if not file.count:
        raise UnreadableFileError(" ".join(["The file holds no cases.", *file.notes[:10]]))
    return file


def open_cases(
    content: bytes,
    name: str = "",
    *,
    extra_keys: Collection[str] = (),
    choices: Choices | None = None,
    meanings: Meanings | None = None,
    sheets: Collection[str] | None = None,
) -> CaseFile:
    """For a preview, in which the user can put right what the columns mean. The file may have faults, or no rows."""
    document = opened(content)
    if isinstance(document, str) and (name.lower().endswith(".json") or _JSON_START.match(document)):
        return read_json(document, extra_keys=extra_keys)
    grids = as_grids(document, read_heading)
    return read_schedule(grids, extra_keys=extra_keys, choices=choices, meanings=meanings, sheets=sheets)


class Marks:
    """Notices a mark that a file gives twice."""

    def __init__(self) -> None:
        self._places: dict[str, str] = {}

    def repeated(self, mark: str | None, place: str) -> str:
        """A message that names both places, or nothing."""
        first = self._places.setdefault(unicodedata.normalize("NFC", mark), place) if mark else place
        return "" if first == place else f"Mark {quoted(mark)} is given in both {first} and {place}."
