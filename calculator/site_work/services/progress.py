"""Sets a mark's test results against what is required of it, and says what is still open."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from django.db.models import QuerySet

from calculator.engine import counted, exact, quoted
from calculator.models import Entry, Finding, ProofTest, Revision, State
from calculator.site_work.services.access import LARGE_COLUMNS, latest_issue, variations_of
from calculator.site_work.services.built_anchors import BuiltAnchors
from calculator.site_work.services.locations import location_digest
from calculator.site_work.services.requirements import Requirement, requirement_of
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

_OVERSHOOT = 1.05
"""A hand pump cannot stop at a load exactly."""


@dataclass(slots=True)
class ResultLine:
    test: ProofTest
    number: int
    """Counts the entry's records from 1."""
    corrects: int | None = None
    corrected_by: int | None = None
    """Each is another line's number."""
    remark: str = ""
    """Why it does not add to the sample, or what else is wrong with it."""
    is_overloaded: bool = False
    findings: list[Finding] = field(default_factory=list)
    retest: int | None = None
    """For a failure, the number of the pass at its location that followed it."""
    is_abandoned: bool = False
    """For a failure, that a variation which still stands does without its anchor."""

    @property
    def stands(self) -> bool:
        return self.corrected_by is None and self.test.outcome != ProofTest.Outcome.VOID

    @property
    def is_failure(self) -> bool:
        return self.stands and self.test.outcome == ProofTest.Outcome.FAIL

    @property
    def is_plain_pass(self) -> bool:
        """It counts, and there is nothing more to say of it."""
        return self.stands and not (self.needs_finding or self.remark or self.corrects or self.findings)

    @property
    def needs_finding(self) -> bool:
        return self.is_failure or self.is_overloaded


@dataclass(frozen=True, slots=True)
class Progress:
    requirement: Requirement | None
    lines: list[ResultLine]
    tested: int
    """Anchors that failed, or that passed at the full load and hold. One that was tested twice counts once."""
    reviews: list[Finding]

    @property
    def failures(self) -> list[ResultLine]:
        return [line for line in self.lines if line.is_failure]

    @property
    def outstanding(self) -> int:
        return max(self.requirement.count - self.tested, 0) if self.requirement else 0

    @property
    def needs_review(self) -> bool:
        failures = self.failures
        if len(failures) < 2:
            return False
        return not self.reviews or any(line.test.recorded_at > self.reviews[-1].at for line in failures)

    @property
    def open_items(self) -> list[str]:
        items = []
        required = self.requirement
        if required and required.has_tests and required.load is None:
            items.append("There is no proof load. Type one, or waive the tests.")
        elif required and self.outstanding:
            verb = "is" if self.outstanding == 1 else "are"
            items.append(f"{self.outstanding:,} of {counted(required.count, 'proof test')} {verb} still to be done.")
        return items + self.unresolved

    @property
    def unresolved(self) -> list[str]:
        """What the results themselves leave open."""
        items = []
        for line in self.lines:
            which = f"test {line.number}, at {quoted(line.test.location)}"
            if line.is_failure and not line.findings:
                items.append(f"The cause of the failure in {which}, has not been recorded.")
            if line.is_failure and not line.retest and not line.is_abandoned:
                items.append(f"The anchor that failed in {which}, has not been replaced and passed a retest.")
            if line.is_overloaded and not line.findings:
                items.append(f"The anchor in {which}, was loaded above the ceiling, and may be damaged.")
        if self.needs_review:
            items.append(f"After {len(self.failures):,} failures the design must be reviewed.")
        return items


def entry_progress(entry: Entry) -> Progress:
    return progress_of(entry, latest_issue(entry) or entry.current_revision, catalogue_for(entry.project.firm_id))


def progress_of(entry: Entry, revision: Revision, catalogue: Catalogue) -> Progress:
    """``revision`` is the entry's latest issue, or its current revision if it has none."""
    issues = entry.revisions.filter(state=State.ISSUED).defer("pdf", "case").order_by("-number")
    return progress(
        requirement_of(revision, catalogue),
        list(entry.proof_tests.select_related("recorded_by").order_by("pk")),
        in_order(entry.findings.all()),
        BuiltAnchors(entry.project, list(issues), list(variations_of(entry))),
    )


def in_order(findings: QuerySet[Finding]) -> QuerySet[Finding]:
    large = (f"variation__{column}" for column in ("result", *LARGE_COLUMNS))
    return findings.select_related("user", "variation").defer(*large).order_by("pk")


def progress(
    requirement: Requirement | None, tests: Sequence[ProofTest], findings: Iterable[Finding], built: BuiltAnchors
) -> Progress:
    """The tests and findings are one entry's, in the order that they were recorded."""
    lines = {test.pk: ResultLine(test, number) for number, test in enumerate(tests, start=1)}
    reviews = []
    for finding in findings:
        if finding.test_id is None:
            reviews.append(finding)
        elif finding.test_id in lines:
            lines[finding.test_id].findings.append(finding)
    first_numbers = {}
    for line in lines.values():
        first_numbers[line.number] = line.number
        if line.test.corrects_id is not None:
            _take_place_of(lines[line.test.corrects_id], line)
            first_numbers[line.number] = first_numbers[lines[line.test.corrects_id].number]

    # As they happened. A correction keeps the place of the record that it corrects.
    standing = [line for line in lines.values() if line.stands]
    standing.sort(key=lambda line: (line.test.date, first_numbers[line.number]))
    counted_at: dict[str, ResultLine] = {}
    failed_at: defaultdict[str, list[ResultLine]] = defaultdict(list)
    for line in standing:
        test = line.test
        location = location_digest(test.location)
        if requirement and not line.is_failure and (ceiling := requirement.ceiling_at(test.location)):
            line.is_overloaded = test.load > _OVERSHOOT * ceiling
        shortfall = built.other_anchor(test) or _shortfall(test, requirement)
        if shortfall:
            line.remark = f"Not counted: {shortfall}."
        elif (first := counted_at.setdefault(location, line)) is not line:
            line.remark = f"A retest of the anchor in test {first.number}, so it does not add to the sample."
        if line.is_failure:
            failed_at[location].append(line)
            line.is_abandoned = bool(line.findings) and built.does_without(line.findings[-1].variation_id)
        elif not shortfall:
            for failure in failed_at.pop(location, ()):
                failure.retest = line.number
    return Progress(requirement, list(lines.values()), tested=len(counted_at), reviews=reviews)


def _take_place_of(old: ResultLine, new: ResultLine) -> None:
    """What was found about an anchor still holds when its record is corrected, unless it was another anchor."""
    old.corrected_by = new.number
    new.corrects = old.number
    is_same = location_digest(old.test.location) == location_digest(new.test.location)
    if is_same and old.test.outcome == new.test.outcome:
        new.findings = [*old.findings, *new.findings]
        old.findings = []


def _shortfall(test: ProofTest, requirement: Requirement | None) -> str:
    if test.outcome == ProofTest.Outcome.FAIL:
        return ""
    if requirement is None or requirement.load is None:
        return "there is no proof load to compare it with"
    if test.load < requirement.load:
        return f"its load is below the proof load of {exact(requirement.load)} kN"
    if test.hold < requirement.hold:
        return f"its hold is shorter than {requirement.hold} s"
    return ""
