"""Works out what importing a file would do to a project's register. Nothing is stored."""

import hashlib
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from calculator.engine.core import checking
from calculator.engine.core.case import Problem
from calculator.engine.core.checking import AnyCase, AnyResult, read_case
from calculator.engine.core.no_load import shown_verdict
from calculator.engine.core.parsing import quoted
from calculator.engine.core.warnings import Warning
from calculator.engine.families.common.result import PASS, REFUSED
from calculator.engine.plate import notes as plate_notes
from calculator.engine.plate.inputs.case import is_plate
from calculator.engine.plate.inputs.fields import PLATE_FIELDS, PLATE_KEYS, ROW_ONLY
from calculator.engine.plate.inputs.flat import to_flat
from calculator.engine.plate.result import PlateResult
from calculator.engine.row.report import row_warnings
from calculator.exchange.services.implied_values import without_restated
from calculator.files.cases import Marks
from calculator.files.columns import Column
from calculator.files.rows import CaseFile, Row
from calculator.models import Project
from calculator.register.services.access import entries_of
from calculator.register.services.checks import check_case
from calculator.register.services.entries import EntryRow
from calculator.register.services.marks import mark_digest
from calculator.register.services.summaries import anchors_in

NEW, UPDATED, UNCHANGED = "new", "updated", "unchanged"
_PLATE_ONLY = frozenset({*PLATE_FIELDS, *PLATE_KEYS})


class Stored(NamedTuple):
    version: int
    state: str
    case: dict[str, Any]
    location: str
    drawing_reference: str
    quantity: int


@dataclass(slots=True)
class PlannedRow:
    place: str
    entry: EntryRow
    stored: Stored | None
    outcome: str
    verdict: str
    """As pages show it, so a pass that checked no load is not a pass."""
    problems: list[tuple[str, str]]
    """Each with its column, if it has one."""
    blocks: bool
    """It could not be read, so nothing can be saved. A case that was read but is out of scope does not block."""
    kept: Mapping[str, Any]
    """The entry's values for which the file has no column."""
    defaults: Mapping[str, Any]
    """The project's defaults for what the row leaves empty."""
    warnings: list[Warning]

    def changes(self) -> dict[str, tuple[str, str]]:
        """By flat field, its text before and after."""
        if self.stored is None:
            return {}
        given = {name: value for name in _DETAILS if (value := getattr(self.entry, name)) is not None}
        before = to_flat(self.stored.case | {name: getattr(self.stored, name) for name in given})
        after = to_flat(self.entry.case.as_json() | given)
        pairs = {name: (before.get(name, ""), after.get(name, "")) for name in before | after}
        return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}


_DETAILS = Stored._fields[3:]


@dataclass(slots=True)
class Plan:
    file: CaseFile
    rows: list[PlannedRow] = field(default_factory=list)
    cautions: dict[str, None] = field(default_factory=dict)
    digest: str = ""
    """Equal for two plans that would save the same things over the same versions."""

    @property
    def columns(self) -> list[Column]:
        """One of each, where the file's tables repeat them."""
        first: dict[str, Column] = {}
        for table in self.file.tables:
            for column in table.columns:
                first.setdefault(column.key, column)
        return list(first.values())

    @property
    def unknown_columns(self) -> list[Column]:
        return list({c.key: c for table in self.file.tables for c in table.columns if not c.field}.values())

    @property
    def has_doubtful_loads(self) -> bool:
        return any(column.doubt for column in self.unknown_columns)

    @property
    def outcomes(self) -> Counter[str]:
        return Counter(row.outcome for row in self.rows)

    @property
    def verdicts(self) -> Counter[str]:
        return Counter(row.verdict for row in self.rows)

    @property
    def warnings(self) -> list[tuple[str, int]]:
        """Each warning's label, with the number of rows that have it."""
        return Counter(warning.label for row in self.rows for warning in row.warnings).most_common()

    @property
    def blocked(self) -> int:
        return sum(row.blocks for row in self.rows)

    @property
    def refused_to_save(self) -> int:
        return sum(row.verdict == REFUSED and row.outcome != UNCHANGED for row in self.rows)


def plan_import(project: Project, file: CaseFile) -> Plan:
    entries = entries_of(project).order_by().values_list("mark_digest", "version", "state", "current__case", *_DETAILS)
    register = {digest: Stored(*rest) for digest, *rest in entries.iterator(2000)}
    plan, marks, digest = Plan(file), Marks(), hashlib.sha256()
    for row in file:
        planned = _planned(row, register, project.defaults, marks)
        plan.rows.append(planned)
        if planned.stored is None:
            plan.cautions |= dict.fromkeys(row.cautions)
        digest.update(ascii(planned.entry).encode())
    _warn_of_like_marks(plan.rows, (stored.case["mark"] for stored in register.values()))
    plan.digest = digest.hexdigest()
    return plan


def _planned(row: Row, register: Mapping[str, Stored], defaults: Mapping[str, Any], marks: Marks) -> PlannedRow:
    mark = read_case({"mark": row.values.get("mark")}).mark
    stored = register.get(mark_digest(mark)) if mark else None
    kept = _kept(row, stored.case) if stored else {}
    defaults = {name: value for name, value in defaults.items() if _takes_default(row, name, is_new=not stored)}
    case = row.case(kept | defaults)
    result = check_case(case)
    case = _as_stored(case, result, stored)
    problems: list[Problem] = list(result.problems)
    entry = EntryRow(case, **_details(row, case), version=stored.version if stored else 0)
    planned = PlannedRow(
        place=row.place,
        entry=entry,
        stored=stored,
        outcome=UPDATED if stored else NEW,
        verdict=_verdict(result),
        problems=[],
        blocks=bool(result.case.problems) or (result.sheet is None and case.product is not None),
        kept=kept,
        defaults=defaults,
        warnings=[*_engine_warnings(result), *_quantity_warnings(entry, stored)],
    )
    if stored and not planned.changes() and {p.field for p in case.problems} <= stored.case.keys():
        planned.outcome, planned.blocks = UNCHANGED, False
    if repeat := marks.repeated(mark, row.place):
        problems.insert(0, Problem("mark", f"{repeat} Each entry needs a mark of its own."))
        planned.blocks = True
    planned.problems = [(row.column_of(problem.field), problem.message) for problem in problems]
    return planned


def _takes_default(row: Row, name: str, *, is_new: bool) -> bool:
    """An empty cell always does. Where the file has no column at all, an entry that exists keeps its own value."""
    if name not in row.values:
        return is_new
    return row.values[name] is None and name not in row.not_given


def _details(row: Row, case: AnyCase) -> dict[str, Any]:
    """Those that the file has a column for. An empty cell means what it does for a new entry."""
    details: dict[str, Any] = {name: value or "" for name, value in row.details.items()}
    if details.get("quantity") == "":
        details["quantity"] = anchors_in(case.as_json())
    return details


def _verdict(result: AnyResult) -> str:
    # A report is slow to make, and a utilisation above zero shows that there is a load.
    if result.verdict != PASS or result.peak_utilisation:
        return result.verdict
    return shown_verdict(checking.report(result))


def _engine_warnings(result: AnyResult) -> list[Warning]:
    return plate_notes.warnings(result) if isinstance(result, PlateResult) else row_warnings(result)


def _quantity_warnings(entry: EntryRow, stored: Stored | None) -> list[Warning]:
    quantity = entry.quantity
    # With no column for it, a quantity of one row or plate follows the design, and any other stays.
    if quantity is None and stored and stored.quantity != anchors_in(stored.case):
        quantity = stored.quantity
    if quantity is None or quantity >= (anchors := anchors_in(entry.case.as_json())):
        return []
    text = (
        f"A quantity of {quantity:,} is less than the {anchors:,} anchors of this one fixing. "
        "It counts anchors, not fixings, so the bill would order too few."
    )
    return [Warning("quantity", "Quantity too low", text)]


def _warn_of_like_marks(rows: list[PlannedRow], register_marks: Iterable[str]) -> None:
    """Marks that differ only in letter case are different entries, which is seldom meant."""
    places: dict[str, dict[str, str]] = defaultdict(dict)
    marked = [(unicodedata.normalize("NFC", row.entry.case.mark), row) for row in rows if row.entry.case.mark]
    for mark in register_marks:
        mark = unicodedata.normalize("NFC", mark)
        places[mark.casefold()][mark] = "the register"
    for mark, row in marked:
        places[mark.casefold()].setdefault(mark, row.place)
    for mark, row in marked:
        alike = places[mark.casefold()]
        if other := next((spelling for spelling in alike if spelling != mark), None):
            text = (
                f"Mark {quoted(mark)} differs from {quoted(other)} in {alike[other]} only in its capitals, "
                "so they are separate entries."
            )
            row.warnings.append(Warning("mark", "Similar mark", text))


def _kept(row: Row, stored: Mapping[str, Any]) -> dict[str, Any]:
    """The entry's fields for which the file has no column, less those that a change of kind leaves no place for."""
    given = {name for name, value in row.values.items() if value is not None}
    plate = bool(given & _PLATE_ONLY) or (is_plate(stored) and given.isdisjoint(ROW_ONLY))
    held = to_flat(stored) if row.table and is_plate(stored) else stored
    no_place = ROW_ONLY if plate else _PLATE_ONLY
    return {name: value for name, value in held.items() if name not in row.values and name not in no_place}


def _as_stored(case: AnyCase, result: AnyResult, stored: Stored | None) -> AnyCase:
    """With the catalogue's names for the product and size, unless the entry already spells them as the file does."""
    before = stored.case if stored else {}
    names = {"product": result.sheet and result.sheet.slug, "size": result.fixing and result.fixing.size.name}
    changes = {key: name for key, name in names.items() if name and getattr(case, key) not in (name, before.get(key))}
    case = case.changed(**changes) if changes else case
    if stored is None:
        return case
    old = read_case(before)
    if case.problems:
        # A value that could not be read when it was stored comes back from an export with the same problem.
        same = replace(old, problems=(), unread=()) == replace(case, problems=(), unread=())
        return old if same and set(old.problems) == set(case.problems) else case
    return without_restated(case, old)
