"""Works out what importing a file would do to a project's register. Nothing is stored."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from calculator.engine.case import Problem
from calculator.engine.checking import AnyCase, AnyResult, read_case
from calculator.engine.plate.case import is_plate
from calculator.engine.plate.fields import PLATE_FIELDS, PLATE_KEYS, ROW_ONLY
from calculator.engine.plate.flat import to_flat
from calculator.engine.result import REFUSED
from calculator.files.cases import Marks
from calculator.files.columns import Column
from calculator.files.rows import CaseFile, Row
from calculator.models import Project
from calculator.services.access import entries_of
from calculator.services.checks import check_case
from calculator.services.entries import EntryRow
from calculator.services.marks import mark_digest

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
    problems: list[tuple[str, str]]
    """Each with its column, if it has one."""
    blocks: bool
    """It could not be read, so nothing can be saved. A case that was read but is out of scope does not block."""
    filled: Mapping[str, Any]
    """What the file did not give: the project's defaults for a new entry, or what an entry keeps."""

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
    def outcomes(self) -> Counter[str]:
        return Counter(row.outcome for row in self.rows)

    @property
    def verdicts(self) -> Counter[str]:
        return Counter(row.verdict for row in self.rows)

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
    plan.digest = digest.hexdigest()
    return plan


def _planned(row: Row, register: Mapping[str, Stored], defaults: Mapping[str, Any], marks: Marks) -> PlannedRow:
    mark = read_case({"mark": row.values.get("mark")}).mark
    stored = register.get(mark_digest(mark)) if mark else None
    if stored:
        filled = _kept(row, stored.case)
    else:
        filled = {name: value for name, value in defaults.items() if row.values.get(name) is None}
    case = row.case(filled)
    result = check_case(case)
    case = _as_stored(case, result, stored)
    problems: list[Problem] = list(result.problems)
    blocks = bool(case.problems) or (result.sheet is None and case.product is not None)
    details: dict[str, Any] = {
        name: value if value or name == "quantity" else "" for name, value in row.details.items()
    }
    entry = EntryRow(case, **details, version=stored.version if stored else 0)
    planned = PlannedRow(row.place, entry, stored, UPDATED if stored else NEW, result.verdict, [], blocks, filled)
    if stored and not planned.changes() and {p.field for p in case.problems} <= stored.case.keys():
        planned.outcome, planned.blocks = UNCHANGED, False
    if repeat := marks.repeated(mark, row.place):
        problems.insert(0, Problem("mark", f"{repeat} Each entry needs a mark of its own."))
        planned.blocks = True
    planned.problems = [(row.column_of(problem.field), problem.message) for problem in problems]
    return planned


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
    if stored and case.problems:
        # A value that could not be read when it was stored comes back from an export with the same problem.
        old = read_case(before)
        same = replace(old, problems=(), unread=()) == replace(case, problems=(), unread=())
        return old if same and set(old.problems) == set(case.problems) else case
    return case
