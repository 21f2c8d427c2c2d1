"""Reads positions and load cases as they are typed, or pasted from a spreadsheet, into their JSON form."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from calculator.engine.core.case import within_bounds
from calculator.engine.core.decimals import Decimals, thousands_mark
from calculator.engine.core.display import plural
from calculator.engine.core.fields import Field
from calculator.engine.core.parsing import MAX_TEXT_LENGTH, UnreadableError, folded, quoted, read_number, unit_factor
from calculator.engine.plate.inputs.fields import (
    COMPONENTS,
    COORDINATES,
    LOAD_OPTIONS,
    MAX_ANCHORS,
    MAX_LOADS,
    UNFACTORED_OPTIONS,
)

_MAX_LINE_LENGTH = 3 * MAX_TEXT_LENGTH
_NAME_HEADINGS = ("name", "load", "case", "loadcase", "loadname", "casename", "combination", "loadcombination", "combo")
_HEADING = re.compile(r"(N|V[ _]?[xy]|M[ _]?[xyz]|T)\*?(?:\s*[(\[](.*)[)\]]|[\s,/]+(.+))?", re.IGNORECASE)
_COMPONENT_BY_HEADING = {name.lower(): name for name in COMPONENTS} | {"mz": "T"}
_OPTION_BY_HEADING = {
    **dict.fromkeys(("seismic", "earthquake", "eq"), "seismic"),
    **dict.fromkeys(("sustained", "sustainedshare", "alphasus", "sus"), "sustained"),
}
_SUSTAINED = re.compile(r"sustained(?:[\s:=]+(.+))?", re.IGNORECASE)
_SUPPORT = re.compile(r"support\s+(.+)", re.IGNORECASE)

Columns = list[tuple[str, float]]
"""What each column holds, and the factor from its unit to ours."""


class LoadLines(NamedTuple):
    """How one list of loads is typed."""

    in_order: tuple[str, ...]
    """The columns of a line, where there is no header."""
    options: Mapping[str, Field]
    option_by_heading: Mapping[str, str]
    without_options: Callable[[list[str], str], tuple[list[str], dict[str, str]]]
    what_may_follow: str


def positions_in(text: str) -> list[list[float]]:
    positions: list[list[float]] = []
    for count, (number, line) in enumerate(_lines(text)):
        if count == 0 and folded(line) in ("xy", "xmmymm"):
            continue
        if len(positions) == MAX_ANCHORS:
            raise UnreadableError(f"there are more than the limit of {MAX_ANCHORS} anchors.")
        cells = _pair(line.strip().removeprefix("(").removesuffix(")"))
        if len(cells) != 2:
            raise UnreadableError(f"line {number} must be two numbers, x and y, not {quoted(line.strip())}.")
        positions.append([_number(COORDINATES[axis], cell, number) for axis, cell in zip("xy", cells, strict=True)])
    return positions


def loads_in(text: str, form: LoadLines) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each load case, with the place that a message should name."""
    rows: list[tuple[int, str, list[str]]] = []
    for number, line in _lines(text):
        if len(rows) > MAX_LOADS:
            raise UnreadableError(f"there are more than the limit of {MAX_LOADS:,} load cases.")
        rows.append((number, *_cells(line, number)))
    columns: Columns = [(name, 1) for name in form.in_order]
    has_header = bool(rows) and _is_header(rows[0][2])
    if has_header:
        columns = _columns(rows[0][2], rows[0][0], form)
    body, widest = rows[has_header:], len(rows[0][2] if has_header else columns)
    numbers = (
        cell for *_, cells in body for (name, _), cell in zip(columns, cells, strict=False) if name in COMPONENTS
    )
    decimal = Decimals.of(numbers).mark
    for number, separator, typed in body:
        cells, options = (typed, {}) if has_header else form.without_options(typed, separator)
        # A browser or a form trims the tabs of empty cells from the end of a paste.
        may_be_short = separator == "\t" and len(rows) > 1 and number == rows[-1][0] and not _is_number(cells[0])
        # Among commas a spare cell may be the tail of a decimal comma, which has moved all that follows it.
        too_long = any(cells[len(columns) :]) or (separator == "," and len(cells) > widest)
        if too_long or (len(cells) < len(columns) and not may_be_short):
            raise UnreadableError(
                f"line {number} has {len(cells)} {plural('value', len(cells))}, but needs {len(columns)}: "
                f"{', '.join(name for name, _ in columns)}. Separate them with commas, semicolons or tabs, "
                "and give 0 where there is no load." + (form.what_may_follow if too_long and not has_header else "")
            )
        if separator == ";" and not decimal:
            _refuse_doubtful(cells, number)
        load = {
            name: _number(COMPONENTS[name], cell, number, decimal, factor) if name in COMPONENTS else cell
            for (name, factor), cell in zip(columns, cells, strict=False)
            if cell
        }
        yield f"line {number}", load | options


def _without_options(cells: list[str], separator: str) -> tuple[list[str], dict[str, str]]:
    """A line's name and components, and what follows them. That starts with a word, as a number may be a slip."""
    count = 1 + len(COMPONENTS)
    first, second, *rest = [*cells[count:], "", ""]
    if any(rest):
        return cells, {}
    if (share := _SUSTAINED.fullmatch(first)) and not second:
        return cells[:count], {"sustained": share[1] or "1"}
    if (first[:1].isalpha() and not share) or (second and not first and separator != ","):
        share = _SUSTAINED.fullmatch(second)
        return cells[:count], {"seismic": first, "sustained": (share[1] or "1") if share else second}
    return cells, {}


def _without_support(cells: list[str], separator: str) -> tuple[list[str], dict[str, str]]:
    if len(cells) == len(UNFACTORED_LINES.in_order) + 1 and (support := _SUPPORT.fullmatch(cells[-1])):
        return cells[:-1], {"support": support[1]}
    return cells, {}


FACTORED_LINES = LoadLines(
    in_order=("name", *COMPONENTS),
    options=LOAD_OPTIONS,
    option_by_heading=_OPTION_BY_HEADING,
    without_options=_without_options,
    what_may_follow=" Only “earthquake” or “static”, then a share such as “sustained 0.6”, may follow.",
)
UNFACTORED_LINES = LoadLines(
    in_order=("name", "action", *COMPONENTS),
    options=UNFACTORED_OPTIONS,
    option_by_heading={"action": "action", "type": "action", "support": "support"},
    without_options=_without_support,
    what_may_follow=" Only a support, such as “support 12”, may follow.",
)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold anything, by their number in the text."""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff")), start=1):
        if len(line) > _MAX_LINE_LENGTH:
            raise UnreadableError(f"line {number} is longer than the limit of {_MAX_LINE_LENGTH:,} characters.")
        if line.strip(" \t,;\xa0"):
            yield number, line


def _pair(line: str) -> list[str]:
    if "\t" in line or ";" in line:
        return re.split(r",?\s*[\t;]\s*", line)
    if "," not in line:
        return re.split(r"\s+(?=[\d.+−–-])", line)
    # "12,5 300" is neither 12 and 5300 nor surely 12.5 and 300.
    return [] if re.search(r"\d\s+\d", line) else line.split(",")


def _cells(line: str, number: int) -> tuple[str, list[str]]:
    unquoted = re.sub(r'"[^"]*"', "", line)
    separator = max("\t;,", key=unquoted.count)
    return separator, cells_in_line(line, separator, number)


def cells_in_line(line: str, separator: str, number: int) -> list[str]:
    try:
        cells = next(csv.reader([line.rstrip(" ")], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise UnreadableError(f"line {number} has a quotation mark out of place.") from None
    return [cell.strip() for cell in cells]


def _is_header(cells: list[str]) -> bool:
    """The first cell proves nothing, as a load case may be called N or Name."""
    is_name_last = len(cells) == 2 and folded(cells[1]) in _NAME_HEADINGS
    return is_name_last or any(_HEADING.fullmatch(cell) for cell in cells[1:])


def _columns(headings: list[str], number: int, form: LoadLines) -> Columns:
    while not headings[-1]:
        headings = headings[:-1]
    columns = [load_heading(heading, number, form) for heading in headings]
    names = [name for name, _ in columns]
    if repeated := next((name for name in names if names.count(name) > 1), None):
        raise UnreadableError(f"the header on line {number} has {repeated} twice.")
    if "name" not in names:
        raise UnreadableError(f"the header on line {number} needs a column called Name.")
    return columns


def load_heading(heading: str, number: int, form: LoadLines = FACTORED_LINES) -> tuple[str, float]:
    """What a column with this heading holds, and the factor from its unit to ours."""
    if folded(heading) in _NAME_HEADINGS:
        return "name", 1
    if "%" not in heading and (option := form.option_by_heading.get(folded(heading))):
        return option, 1
    found = _HEADING.fullmatch(heading)
    if not found:
        known = ", ".join([*COMPONENTS, *(field.label for field in form.options.values())])
        raise UnreadableError(f"the header on line {number} has {quoted(heading)}, which is none of Name, {known}.")
    field, unit = COMPONENTS[_COMPONENT_BY_HEADING[folded(found[1])]], found[2] or found[3]
    factor = unit_factor(unit, field.unit) if unit else 1
    if factor is None:
        raise UnreadableError(f"the header on line {number} gives {field.name} in {quoted(unit)}. Use {field.unit}.")
    return field.name, factor


def _refuse_doubtful(cells: list[str], number: int) -> None:
    """Semicolons are the separator where the comma is the decimal mark, so among them 1,250 could be either."""
    if doubtful := next((cell for cell in cells if thousands_mark(cell) == ","), None):
        raise UnreadableError(
            f"on line {number}, the comma in {quoted(doubtful)} could mark decimals or thousands. "
            "Write the number with a decimal point, or with no comma."
        )


def _is_number(cell: str) -> bool:
    return re.fullmatch(r"[\d\s.,+−-]+", cell) is not None


def _number(field: Field, cell: str, line: int, decimal: str = "", factor: float = 1) -> float:
    try:
        return within_bounds(field, read_number(cell, field.unit, decimal=decimal, bare_factor=factor))
    except UnreadableError as cause:
        raise UnreadableError(f"on line {line}, {field.label} {cause}") from None
