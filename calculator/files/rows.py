"""What any file of cases is read into."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from calculator.details import DETAIL_FIELDS
from calculator.engine import Case, Kind, Problem, anchors_in, quoted, read_case, read_fields
from calculator.files.columns import Table
from calculator.files.fields import kind_claiming

NO_LOAD_COLUMN = "The file has no column of loads, so its verdicts are for no load at all."


class Counted(NamedTuple):
    """A size that also counts the anchors, as ``4-M16`` does."""

    text: str
    anchors: int

    def problem_in(self, case: Case) -> Problem | None:
        laid_out = anchors_in(case.as_json())
        if laid_out == self.anchors or any(problem.field in ("size", "anchors") for problem in case.problems):
            return None
        if "anchors" in case.kind.fields and case.as_json().get("anchors") is None:
            cause = (
                f"which does not say whether the {self.anchors} anchors stand in one row. If they do, give their "
                "number under “Anchors in the row”. Any other pattern is a base plate, and needs its positions."
            )
        else:
            cause = f"but the rest of the row lays out {laid_out:,}. Make them agree."
        return Problem("size", f"Size is {quoted(self.text)}, {cause}")


@dataclass(slots=True)
class Row:
    """One case of a file."""

    place: str
    """Such as ``row 7`` or ``case 3``."""
    values: dict[str, Any]
    """The fields that the file speaks of, with None for an empty cell. A schedule gives its kind's flat form."""
    details: dict[str, Any] = field(default_factory=dict)
    """Likewise its location, drawing reference and quantity."""
    extras: dict[str, Any] = field(default_factory=dict)
    """Those of the caller's further keys that have a value, as written."""
    problems: list[Problem] = field(default_factory=list)
    """Faults that only the file shows. Each refuses the case."""
    table: Table | None = None
    """None for a JSON case."""
    cautions: tuple[str, ...] = ()
    not_given: frozenset[str] = frozenset()
    """The empty fields that a project's defaults must not fill."""
    counted: Counted | None = None

    @classmethod
    def of(cls, place: str, given: dict[str, Any], problems: list[Problem], extra_keys: Iterable[str]) -> "Row":
        written = {name: given.pop(name) for name in DETAIL_FIELDS if name in given}
        details, faults = read_fields(written, DETAIL_FIELDS)
        extras = {name: value for name in extra_keys if (value := given.pop(name, None)) is not None}
        named = {problem.field for problem in problems}
        problems += [fault for fault in faults if fault.field not in named]
        return cls(place, given, dict.fromkeys(written) | details, extras, problems)

    def case(self, others: Mapping[str, Any] | None = None) -> Case:
        """The row's case, refused if the row has problems. ``others`` fill fields for which it has no value."""
        values = self.values
        if self.table or others:
            values = {**(others or {}), **{name: value for name, value in values.items() if value is not None}}
        case = read_case(kind_claiming(values).from_flat(values) if self.table else values)
        problems = self.problems
        if self.counted and (miscount := self.counted.problem_in(case)):
            # With the size as it was written, the case stays refused wherever it goes.
            case = read_case(case.as_json() | {"size": self.counted.text})
            problems = [*problems, miscount]
        if not problems:
            return case
        ours = [replace(problem, field=case.kind.json_key(problem.field)) for problem in problems]
        named = {problem.field for problem in ours}
        return replace(case, problems=(*ours, *(problem for problem in case.problems if problem.field not in named)))

    def column_of(self, name: str, kind: Kind) -> str:
        """The column that holds a field of the case, if exactly one does."""
        columns = self.table.columns if self.table else ()
        found = [column for column in columns if name in (column.field, kind.json_key(column.field))]
        found = [column for column in found if not column.continues]
        return str(found[0]) if len(found) == 1 else ""


@dataclass(slots=True)
class CaseFile:
    """Iterate over it for its rows, which are read one at a time."""

    count: int
    rows: Callable[[], Iterator[Row]]
    notes: list[str] = field(default_factory=list)
    """Every row, column and sheet that was not used, and anything else that the user should know."""
    faults: list[str] = field(default_factory=list)
    """Why the columns cannot be read as they stand. While there are any, there are no rows."""
    tables: list[Table] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    """The worksheets that hold a schedule, whether or not they were read."""

    def __iter__(self) -> Iterator[Row]:
        return self.rows()

    def __len__(self) -> int:
        return self.count
