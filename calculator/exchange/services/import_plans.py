"""Works out what importing a file would do to a project's register. Nothing is stored."""

import hashlib
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from calculator.details import DETAIL_FIELDS
from calculator.engine import (
    KINDS,
    REFUSED,
    Case,
    Kind,
    Problem,
    Result,
    ResultWarning,
    anchors_in,
    check,
    kind_of,
    quoted,
    read_case,
    shown_verdict,
    to_flat,
)
from calculator.exchange.services.implied_values import without_restated
from calculator.exchange.services.questions import Answers, Question, settle
from calculator.files.cases import Marks
from calculator.files.columns import Column
from calculator.files.fields import kind_claiming
from calculator.files.own_products import take_carried
from calculator.files.rows import CaseFile, Row
from calculator.models import Project
from calculator.register.services.access import entries_of
from calculator.register.services.defaults import plain_defaults, takes_method
from calculator.register.services.entries import EntryRow
from calculator.register.services.marks import mark_digest
from catalogue.sheet import Catalogue

NEW = "new"
UPDATED = "updated"
UNCHANGED = "unchanged"


class StoredEntry(NamedTuple):
    """The entry that already has a row's mark."""

    version: int
    state: str
    case: dict[str, Any]
    details: dict[str, Any]


@dataclass(slots=True)
class PlannedRow:
    place: str
    entry: EntryRow
    stored: StoredEntry | None
    outcome: str
    verdict: str
    """The shown verdict, in which a pass that checked no load is not a pass."""
    problems: list[tuple[str, str]]
    """Each problem's column, if it has one, and its message."""
    blocks: bool
    """It could not be read, so nothing can be saved. A case that was read but is out of scope does not block."""
    kept: Mapping[str, Any]
    """The entry's values for which the file has no column."""
    defaults: Mapping[str, Any]
    """The project's defaults for what the row leaves empty."""
    warnings: list[ResultWarning]
    questions: tuple[Question, ...] = ()

    def changes(self) -> dict[str, tuple[str, str]]:
        """By flat field, its text before and after."""
        if self.stored is None:
            return {}
        given = {name: value for name in DETAIL_FIELDS if (value := getattr(self.entry, name)) is not None}
        before = to_flat(self.stored.case | {name: self.stored.details[name] for name in given})
        after = to_flat(self.entry.case.as_json() | given)
        pairs = {name: (before.get(name, ""), after.get(name, "")) for name in before | after}
        return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}


@dataclass(slots=True)
class ImportPlan:
    file: CaseFile
    rows: list[PlannedRow] = field(default_factory=list)
    cautions: dict[str, None] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)
    """By key, those that are answered too."""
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
        columns = (column for table in self.file.tables for column in table.columns)
        return list({column.key: column for column in columns if not column.field}.values())

    @property
    def has_open_questions(self) -> bool:
        return any(not question.answer for question in self.questions.values())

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
    def blocked_for_good(self) -> int:
        """Those that no answer would help."""
        return sum(row.blocks and all(question.answer for question in row.questions) for row in self.rows)

    @property
    def refused_to_save(self) -> int:
        return sum(row.verdict == REFUSED and row.outcome != UNCHANGED and not row.blocks for row in self.rows)


def plan_import(
    project: Project,
    file: CaseFile,
    catalogue: Catalogue,
    *,
    answers: Answers | None = None,
    on_row: Callable[[], object] = lambda: None,
) -> ImportPlan:
    register = _register(project)
    plan = ImportPlan(file)
    marks = Marks()
    digest = hashlib.sha256()
    for row in file:
        planned = _planned(
            row, register=register, defaults=project.defaults, answers=answers or {}, marks=marks, catalogue=catalogue
        )
        plan.rows.append(planned)
        for question in planned.questions:
            plan.questions.setdefault(question.key, question)
        on_row()
        if planned.stored is None:
            plan.cautions |= dict.fromkeys(row.cautions)
        digest.update(ascii(planned.entry).encode())
    _warn_of_like_marks(plan.rows, (stored.case["mark"] for stored in register.values()))
    plan.digest = digest.hexdigest()
    return plan


def _register(project: Project) -> dict[str, StoredEntry]:
    """By the digest of each mark."""
    entries = entries_of(project).order_by().values("mark_digest", "version", "state", "current__case", *DETAIL_FIELDS)
    return {
        entry["mark_digest"]: StoredEntry(
            version=entry["version"],
            state=entry["state"],
            case=entry["current__case"],
            details={name: entry[name] for name in DETAIL_FIELDS},
        )
        for entry in entries.iterator(2000)
    }


def _planned(
    row: Row,
    *,
    register: Mapping[str, StoredEntry],
    defaults: Mapping[str, Any],
    answers: Answers,
    marks: Marks,
    catalogue: Catalogue,
) -> PlannedRow:
    take_carried(row, catalogue)
    mark = read_case({"mark": row.values.get("mark")}).mark
    stored = register.get(mark_digest(mark)) if mark else None
    kept = _kept(row, stored.case) if stored else {}
    questions = settle(row, kept, answers, catalogue)
    kept = {name: value for name, value in kept.items() if name not in row.values}
    defaults = {name: value for name, value in defaults.items() if _takes_default(row, name, is_new=not stored)}
    method = defaults.get("method")
    defaults = plain_defaults(defaults)
    case = row.case(kept | defaults)
    if takes_method(case, method, catalogue):
        defaults["method"] = method
        case = row.case(kept | defaults)
    result = check(case, catalogue)
    case = _as_stored(case, result, stored, catalogue)
    problems: list[Problem] = list(result.problems)
    entry = EntryRow(case, **_details(row, case), version=stored.version if stored else 0)
    planned = PlannedRow(
        place=row.place,
        entry=entry,
        stored=stored,
        outcome=UPDATED if stored else NEW,
        verdict=shown_verdict(result),
        problems=[],
        blocks=bool(result.case.problems) or (result.sheet is None and case.product is not None),
        kept=kept,
        defaults=defaults,
        warnings=[*case.kind.warnings(result), *_quantity_warnings(entry, stored)],
    )
    if stored and not planned.changes() and {problem.field for problem in case.problems} <= stored.case.keys():
        planned.outcome = UNCHANGED
        planned.blocks = False
    if repeat := marks.repeated(mark, row.place):
        problems.insert(0, Problem("mark", f"{repeat} Each entry needs a mark of its own."))
        planned.blocks = True
    if planned.outcome != UNCHANGED or any(question.answer for question in questions):
        planned.questions = tuple(questions)
    planned.problems = [(row.column_of(problem.field, case.kind), problem.message) for problem in problems]
    return planned


def _takes_default(row: Row, name: str, *, is_new: bool) -> bool:
    """An empty cell always does. Where the file has no column at all, an entry that exists keeps its own value."""
    if name not in row.values:
        return is_new
    return row.values[name] is None and name not in row.not_given


def _details(row: Row, case: Case) -> dict[str, Any]:
    """Those that the file has a column for. An empty cell means what it does for a new entry."""
    details: dict[str, Any] = {name: value or "" for name, value in row.details.items()}
    if details.get("quantity") == "":
        details["quantity"] = anchors_in(case.as_json())
    return details


def _quantity_warnings(entry: EntryRow, stored: StoredEntry | None) -> list[ResultWarning]:
    quantity = entry.quantity
    # With no column for it, a quantity of one fixing follows the design, and any other stays.
    if quantity is None and stored and stored.details["quantity"] != anchors_in(stored.case):
        quantity = stored.details["quantity"]
    if quantity is None or quantity >= (anchors := anchors_in(entry.case.as_json())):
        return []
    text = (
        f"A quantity of {quantity:,} is less than the {anchors:,} anchors of this one fixing. "
        "It counts anchors, not fixings, so the bill would order too few."
    )
    return [ResultWarning("quantity", "Quantity too low", text)]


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
            row.warnings.append(ResultWarning("mark", "Similar mark", text))


def _kept(row: Row, stored: Mapping[str, Any]) -> dict[str, Any]:
    """The entry's fields for which the file has no column, less those that a change of kind leaves no place for."""
    stored_kind = kind_of(stored)
    kind = _kind_after(row, stored_kind)
    no_place = {name for other in KINDS.values() for name in _names(other)} - _names(kind)
    held = stored_kind.to_flat(stored) if row.table else stored
    return {name: value for name, value in held.items() if name not in row.values and name not in no_place}


def _kind_after(row: Row, stored_kind: Kind) -> Kind:
    """An entry keeps its kind, unless the row gives a value that belongs to another and has no place in it."""
    given = {name: value for name, value in row.values.items() if value is not None}
    claiming = kind_claiming(given)
    return stored_kind if given.keys() & _names(claiming) <= _names(stored_kind) else claiming


@cache
def _names(kind: Kind) -> frozenset[str]:
    """Of its fields and its JSON keys."""
    return frozenset({*kind.fields, *kind.own_keys})


def _as_stored(case: Case, result: Result, stored: StoredEntry | None, catalogue: Catalogue) -> Case:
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
    return without_restated(case, old, catalogue)
