"""What each grid's columns are, and which of its cells cannot be read. static/js/grid.js draws it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculator.engine import (
    COMPONENTS,
    LOAD_OPTIONS,
    MAX_LOADS,
    PLATE,
    UNFACTORED,
    UNFACTORED_LINES,
    UNFACTORED_OPTIONS,
    Field,
    Json,
    PlateCase,
    UnreadableError,
    as_text,
    load_heading,
    quoted,
    read_text,
    within_bounds,
)

Row = list[str]
"""A text for each column. A tick is “yes”, “no”, or empty while nobody has said."""
NAME = "name"


class Column(NamedTuple):
    field: Field
    kind: Literal["name", "number", "choice", "tick", "share", "label"]
    """A label is a rare text, whose column is shown only once a row has one."""

    @property
    def has_place(self) -> bool:
        """In a line of text. The others are words at its end, such as “sustained 0.6”."""
        return self.kind in ("name", "number", "choice")


class Fault(NamedTuple):
    row: int
    column: int
    message: str


@dataclass(frozen=True, slots=True)
class Table:
    noun: str
    """What a row is."""
    hint: str
    columns: tuple[Column, ...]
    """The first is the row's name."""
    max_rows: int
    heading: Callable[[str, int], tuple[str, float]]
    """From a pasted heading and its line's number, the column's name and the factor from its unit to ours."""
    read: Callable[[str], list[Json]]
    """The field's text as the engine reads it."""

    @property
    def names(self) -> list[str]:
        return [column.field.name for column in self.columns]

    def for_script(self) -> Json:
        columns = [
            {
                "kind": kind,
                "name": field.name,
                "label": field.label,
                "unit": field.unit,
                "help": field.help,
                "choices": field.choices,
            }
            for field, kind in self.columns
        ]
        return {"noun": self.noun, "hint": self.hint, "maxRows": self.max_rows, "columns": columns}

    def rows_in(self, text: str) -> list[Row]:
        return [[cell_text(values.get(name)) for name in self.names] for values in self.read(text)]

    def faults(self, rows: Sequence[Row]) -> Iterable[Fault]:
        first_with_name: dict[str, int] = {}
        for number, row in enumerate(rows):
            if not any(cell.strip() for cell in row):
                continue
            name = row[0].strip()
            if not name:
                yield Fault(number, 0, f"Give this {self.noun} a name.")
            elif (first := first_with_name.setdefault(name, number)) != number:
                yield Fault(number, 0, f"Row {first + 1} is also called {quoted(name)}. Each needs a name of its own.")
            for index, ((field, kind), cell) in enumerate(zip(self.columns, row, strict=True)):
                try:
                    if cell.strip():
                        within_bounds(field, field.parse(cell))
                    elif kind == "choice":
                        raise UnreadableError("is required.")
                except UnreadableError as cause:
                    yield Fault(number, index, f"{field.label} {cause}")


def cell_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else as_text(value)


def _as_read(name: str, text: str) -> list[Json]:
    case = PlateCase.from_json(PLATE.from_flat({name: text}))
    for problem in case.problems:
        raise UnreadableError(problem.message)
    return list(case.as_json().get(name, []))


_NAME = Column(Field(NAME, "Name", "Each row needs a name of its own.", kind="text", parser=read_text), "name")
_FORCES = tuple(Column(field, "number") for field in COMPONENTS.values())

TABLES: Mapping[str, Table] = {
    "loads": Table(
        noun="load case",
        hint="An empty force or moment is 0. Paste from a spreadsheet, with or without headings.",
        columns=(_NAME, *_FORCES, Column(LOAD_OPTIONS["seismic"], "tick"), Column(LOAD_OPTIONS["sustained"], "share")),
        max_rows=MAX_LOADS,
        heading=load_heading,
        read=lambda text: _as_read("loads", text),
    ),
    UNFACTORED: Table(
        noun="unfactored load",
        hint="Give G, Q, W and E, and their combinations are checked, beside any factored load cases above.",
        columns=(
            _NAME,
            Column(UNFACTORED_OPTIONS["action"], "choice"),
            *_FORCES,
            Column(UNFACTORED_OPTIONS["support"], "label"),
        ),
        max_rows=MAX_LOADS,
        heading=lambda text, line: load_heading(text, line, UNFACTORED_LINES),
        read=lambda text: _as_read(UNFACTORED, text),
    ),
}
"""By the name of the field that holds the text."""
