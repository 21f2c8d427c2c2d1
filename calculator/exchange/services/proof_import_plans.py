"""What importing a file of proof tests would do to a project's records. It writes nothing."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass

from calculator.engine import quoted, storable
from calculator.files.grid import sentence
from calculator.files.proof_rows import ResultRow
from calculator.files.proof_sheets import ResultsFile
from calculator.models import Entry, Project
from calculator.register.services.access import entries_of
from calculator.register.services.marks import mark_digest
from calculator.site_work.services.locations import location_digest
from calculator.site_work.services.proof_tests import identity_of, recorded_identities

NEW, ON_RECORD, REPEAT, PROBLEM = "new", "on_record", "repeat", "problem"


@dataclass(slots=True)
class PlannedResult:
    row: ResultRow
    entry: Entry | None
    status: str = PROBLEM

    @property
    def mark(self) -> str:
        return self.entry.mark if self.entry else self.row.mark or ""


@dataclass(slots=True)
class MarkTally:
    entry: Entry
    passes: int = 0
    failures: int = 0
    skipped: int = 0


@dataclass(frozen=True, slots=True)
class ResultsPlan:
    file: ResultsFile
    results: list[PlannedResult]

    def having(self, *statuses: str) -> list[PlannedResult]:
        return [result for result in self.results if result.status in statuses]

    @property
    def is_blocked(self) -> bool:
        return bool(self.file.faults or self.having(PROBLEM))

    @property
    def digest(self) -> str:
        """Of what the file was read as. It does not change when someone else records some of the same results."""
        read = [(result.entry and result.entry.pk, sorted(result.row.values.items())) for result in self.results]
        return hashlib.sha256(ascii(read).encode()).hexdigest()

    def tallies(self) -> list[MarkTally]:
        tallies: dict[int, MarkTally] = {}
        for result in self.results:
            if result.entry is None or result.status == PROBLEM:
                continue
            tally = tallies.setdefault(result.entry.pk, MarkTally(result.entry))
            if result.status != NEW:
                tally.skipped += 1
            elif result.row.is_failure:
                tally.failures += 1
            else:
                tally.passes += 1
        return sorted(tallies.values(), key=lambda tally: (not tally.failures, tally.entry.mark_order))

    def unknown_marks(self) -> list[str]:
        return list(dict.fromkeys(each.row.mark for each in self.results if each.row.mark and each.entry is None))

    def unissued_marks(self) -> list[str]:
        entries = (result.entry for result in self.results if result.entry)
        return list(dict.fromkeys(entry.mark for entry in entries if entry.issued_number is None))


def plan_results(project: Project, file: ResultsFile, entry: Entry | None) -> ResultsPlan:
    """``entry`` takes the rows of a table with no column of marks."""
    brief = entries_of(project).only("project", "mark", "mark_digest", "mark_order", "state", "revision_number")
    entries = {each.mark_digest: each for each in brief}
    results = [PlannedResult(row, _entry_for(row, entries, entry)) for row in file.rows]
    for place, text in file.titles:
        if _is_other_mark(text, entries, entry):
            file.faults.append(f"{sentence(place)} names another mark, {quoted(text)}. Add a column “Mark”.")
    known = recorded_identities({result.entry.pk for result in results if result.entry})
    same_test: dict[tuple[object, ...], ResultRow] = {}
    same_anchor: dict[tuple[int, str], ResultRow] = {}
    for result in results:
        row = result.row
        if result.entry is None or row.problems:
            continue
        identity = identity_of(row.values)
        if identity in known[result.entry.pk]:
            result.status = ON_RECORD
            # What is skipped needs no second look.
            row.cautions.clear()
        elif row.is_superseded:
            row.problems.append("It is listed as corrected or void, but is not on record here. Delete the row.")
        elif (first := same_test.setdefault((result.entry.pk, *identity), row)) is row:
            result.status = NEW
            first = same_anchor.setdefault((result.entry.pk, location_digest(row.values["location"])), row)
            if first is not row:
                row.cautions.append(f"It has the location of {first.place}, so they count as tests of one anchor.")
        elif row.is_failure:
            row.problems.append(
                f"It repeats the failure in {first.place}. If two anchors failed, give each a location of its own. "
                "If not, delete one row."
            )
        else:
            result.status = REPEAT
            row.cautions.append(f"It repeats {first.place}. If it is another anchor, give it a location of its own.")
    return ResultsPlan(file, results)


def _entry_for(row: ResultRow, entries: Mapping[str, Entry], chosen: Entry | None) -> Entry | None:
    """Adds to the row's problems if its results can go to no entry."""
    if row.mark is None:
        entry = chosen
        for text in row.other_texts:
            if _is_other_mark(text, entries, chosen):
                row.problems.append(f"The row or its sheet names another mark, {quoted(text)}. Add a column “Mark”.")
    elif not row.mark:
        entry = None
        row.problems.append("Mark is required.")
    elif (entry := entries.get(mark_digest(row.mark))) is None:
        row.problems.append(f"The register has no mark {quoted(row.mark)}.")
    if entry and entry.issued_number is None:
        row.problems.append(f"{quoted(entry.mark)} has not been issued, so it has no anchors to test yet.")
    return entry


def _is_other_mark(text: str, entries: Mapping[str, Entry], chosen: Entry | None) -> bool:
    """A bare number is more likely a count than a mark."""
    mark = re.sub(r"^mark\b:?\s*", "", storable(text), flags=re.IGNORECASE)
    other = entries.get(mark_digest(mark))
    return other is not None and other != chosen and not text.isdigit()
