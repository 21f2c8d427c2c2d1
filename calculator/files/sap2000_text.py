"""Lays out the joint reactions of SAP2000's two kinds of text, printed tables and .s2k, as a grid of cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from calculator.engine import quoted
from calculator.files.grid import Cell, Grid, Line, Tally
from calculator.files.limits import MAX_COLUMNS, UnreadableFileError, past_limit
from calculator.files.text import lines_of

_TITLE = re.compile(r"\s*+TABLE:\s*+\"?(?P<name>[^\"]*?)(?:, Part (?P<part>\d{1,3}) of \d+)?\"?", re.IGNORECASE)
_JOINT_REACTIONS = re.compile(r"joint (design )?reactions", re.IGNORECASE)
_S2K = re.compile(r"TABLE: {1,9}\"[^\"\r\n]{1,100}\"\s{1,200}\w{1,40}=", re.IGNORECASE)
_PRINTED = re.compile(
    r"TABLE: [^\r\n]{1,100}+\s{1,200}+(?=[\w /]{0,300}(Output ?|Load )Case)\w[\w /]{0,40}  [\w /]{1,300}+[\r\n]",
    re.IGNORECASE,
)
_PAGE_HEAD = re.compile(r"\s*(SAP2000|ETABS|CSiBridge)\b", re.IGNORECASE)
_HEADING = re.compile(r"(?:Unique|Output|Case|Step|Joint|Load) (?:Name|Case\S*|Type|Number|Label)\b|\S+")
_PAIR = re.compile(r"\s*(\w+)=(?:\"([^\"]*)\"|([^\s\"]*))(?=\s|$)")
_MAX_LINE_LENGTH = 10_000
_VALUES = ("F1", "F2", "F3", "M1", "M2", "M3")
_NAMES = ("Joint", "OutputCase", "CaseType", "StepType", "StepNum", "StepLabel")


def sap2000_grid(text: str) -> Grid | None:
    """None for any other text. Tables of other things are left out."""
    if _S2K.search(text):
        return _s2k(text)
    return _printed(text) if _PRINTED.search(text) else None


def _table_lines(text: str) -> Iterator[tuple[int, str, re.Match[str]]]:
    """Each line from the first title on, with its number and the title that it is or follows."""
    title = None
    for number, raw in enumerate(lines_of(text), start=1):
        line = raw.replace("\f", "").rstrip()
        title = (len(line) < 200 and _TITLE.fullmatch(line)) or title
        if title and line:
            yield number, line, title


def _base_reactions(titles: set[str]) -> list[Line]:
    """Its title alone, so that a file with nothing else is refused for the right cause."""
    return [Line(1, ("TABLE: Base Reactions",))] if "base reactions" in titles else []


def _s2k(text: str) -> Grid:
    grid = Grid(separator=" ")
    tally = Tally()
    units: set[str] = set()
    titles: set[str] = set()
    rows: list[Line] = []
    rotated: set[str] = set()
    pending = ""
    has_end = False
    for number, line, title in _table_lines(text):
        name = title["name"].lower()
        titles.add(name)
        has_end = line.strip().upper() == "END TABLE DATA" or (has_end and line != title[0])
        is_wanted = name in ("program control", "joint reactions") or name.startswith("joint local axes")
        if has_end or line == title[0] or not is_wanted:
            continue
        pending += line
        if len(pending) > _MAX_LINE_LENGTH:
            raise past_limit(_MAX_LINE_LENGTH, "characters in a row")
        if pending.endswith(" _"):
            pending = pending[:-1]
            continue
        values = _pairs(pending, number)
        pending = ""
        if name == "program control":
            units.add(values.get("currunits", ""))
        elif name != "joint reactions":
            rotated.add(values.get("joint", ""))
        elif row := tally.line(number, [values.get(key.lower(), "") for key in (*_NAMES, *_VALUES)]):
            rows.append(row)
    if pending:
        raise UnreadableFileError("The file ends in the middle of a row.")
    if not rows:
        grid.lines = _base_reactions(titles)
        return grid
    start = rows[0].number - 1
    grid.lines = [Line(start, ("TABLE: Joint Reactions",)), Line(start, _s2k_header(units)), *rows]
    if not has_end:
        grid.notes.append("The file has no END TABLE DATA line, so it may have been cut short and lack some cases.")
    if turned := sorted(rotated & {str(row.at(0)) for row in rows}):
        grid.notes.append(
            f"These joints have local axes, in which SAP2000 gives their reactions: {', '.join(turned[:20])}. "
            "Their axes 1, 2 and 3 are read as X, Y and Z."
        )
    return grid


def _pairs(line: str, number: int) -> dict[str, str]:
    values: dict[str, str] = {}
    position = 0
    while position < len(line):
        pair = _PAIR.match(line, position)
        if pair is None or pair[1].lower() in values:
            raise UnreadableFileError(
                f"Line {number} must be pairs such as F1=0, each once, but has {quoted(line[position:].strip())}."
            )
        values[pair[1].lower()] = (pair[2] or pair[3] or "").strip()
        position = pair.end()
    return values


def _s2k_header(units: set[str]) -> tuple[str, ...]:
    """``CurrUnits`` gives force, length and temperature."""
    if len(units) > 1:
        raise UnreadableFileError("The file states CurrUnits twice, in different units.")
    force, length, *_ = [*(word.strip() for word in "".join(units).split(",")), ""]
    if not (force and length):
        return (*_NAMES, *_VALUES)
    return (*_NAMES, *(f"{key} ({force})" if key[0] == "F" else f"{key} ({force}-{length})" for key in _VALUES))


@dataclass(slots=True)
class _Part:
    """A printed table, or as many of its columns as fit across the page."""

    title: Line
    ends: list[int] = field(default_factory=list)
    """Where each heading ends, and so each cell under it."""
    lines: list[Line] = field(default_factory=list)

    def cells(self, line: str, number: int) -> list[Cell]:
        has_values = re.search(r"\d[.,]\d", line) is not None
        if not self.lines or (not has_values and line.lstrip().startswith(str(self.lines[0].at(0)))):
            self.ends = [heading.end() for heading in _HEADING.finditer(line[:_MAX_LINE_LENGTH])][: MAX_COLUMNS + 1]
        is_aligned = len(line) in self.ends and not any(line[end : end + 1].strip() for end in self.ends)
        if is_aligned:
            return [line[start:end].strip() for start, end in pairwise([0, *self.ends])]
        if has_values:
            raise UnreadableFileError(
                f"Line {number} does not line up under its headings, so its columns are in doubt. Print the table "
                "again, or export it to Excel."
            )
        return [line.strip()]


def _printed(text: str) -> Grid:
    tally = Tally()
    tables: dict[str, dict[str, _Part]] = {}
    titles: set[str] = set()
    for number, line, title in _table_lines(text):
        name = title["name"].lower()
        titles.add(name)
        if not _JOINT_REACTIONS.fullmatch(name) or _PAGE_HEAD.match(line):
            continue
        parts = tables.setdefault(name, {})
        part = parts.setdefault(title["part"] or "", _Part(Line(number, (f"TABLE: {title['name']}",))))
        if line != title[0] and (row := tally.line(number, part.cells(line, number))):
            part.lines.append(row)
    lines = [line for parts in tables.values() for line in _side_by_side(list(parts.values()))]
    return Grid(separator=" ", lines=lines or _base_reactions(titles))


def _side_by_side(parts: list[_Part]) -> list[Line]:
    """Each later part repeats the columns that name a row, and adds others."""
    first, *rest = parts
    lines = first.lines
    for part in rest:
        if not lines or len(part.lines) != len(lines):
            raise UnreadableFileError("The parts of the Joint Reactions table do not have the same rows.")
        headings = lines[0].cells
        shared = {index: headings.index(cell) for index, cell in enumerate(part.lines[0].cells) if cell in headings}
        added = [index for index in range(len(part.lines[0].cells)) if index not in shared]
        joined = []
        for left, right in zip(lines, part.lines, strict=True):
            if any(right.at(index) != left.at(place) for index, place in shared.items()):
                raise UnreadableFileError(f"Line {right.number} is not for the same case as line {left.number}.")
            cells = (*map(left.at, range(len(headings))), *map(right.at, added))
            joined.append(Line(left.number, cells))
        lines = joined
    return [first.title, *lines]
