"""What was issued, varied and tested under each mark of a project, and what is still open. It certifies nothing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.db.models import OuterRef, Subquery
from django.utils import dateformat

from calculator.engine import FAIL, PASS, quoted
from calculator.models import Entry, Finding, Project, ProofTest, Revision, SiteEvent, State, Variation
from calculator.register.services.history import in_batches
from calculator.register.services.local_time import date_in
from calculator.register.services.printouts import has_long_documents
from calculator.register.services.standing import Later, Standing, standing_of
from calculator.site_work.services.access import LARGE_COLUMNS
from calculator.site_work.services.built_anchors import BuiltAnchors
from calculator.site_work.services.progress import Progress, in_order, progress
from calculator.site_work.services.proof_plans import PROJECT_REGIME
from calculator.site_work.services.requirements import Requirements
from calculator.site_work.services.variation_standing import VariationStanding, variation_standing
from catalogue.sheet import Catalogue

_MANY_VARIATIONS = 20
_MANY_TESTS = 500


@dataclass(frozen=True, slots=True)
class VariationLine:
    variation: Variation
    standing: VariationStanding
    ending: str
    """How it came to be replaced or withdrawn, if it was."""

    @property
    def open_items(self) -> list[str]:
        variation = self.variation
        if variation.ending:
            return []
        which = f"{variation}, at {quoted(variation.location)},"
        items = []
        if variation.verdict != PASS:
            items.append(f"{which} {'fails' if variation.verdict == FAIL else 'is refused'}.")
        elif variation.state != State.ISSUED:
            items.append(f"{which} has not been issued.")
        if self.standing.fault:
            items.append(f"{which} cannot be relied on. {self.standing.fault}")
        elif self.standing.flag:
            items.append(f"{which} needs another look. {self.standing.flag}")
        return items


@dataclass(kw_only=True)
class MarkLine:
    entry: Entry
    issues: list[Revision] = field(default_factory=list)
    """The latest first, without their results."""
    specification: str = ""
    warnings: list[str] = field(default_factory=list)
    standing: Standing = field(default_factory=Standing)
    variations: list[VariationLine] = field(default_factory=list)
    progress: Progress = field(default_factory=lambda: Progress(None, [], tested=0, reviews=[]))
    plan_changes: list[str] = field(default_factory=list)

    @property
    def issue(self) -> Revision | None:
        return self.issues[0] if self.issues else None

    @property
    def may_be_built(self) -> bool:
        """A deleted entry is taken to have been built if anything was varied or tested."""
        return not self.entry.deleted_at or bool(self.variations or self.progress.lines)

    @cached_property
    def open_items(self) -> list[str]:
        entry = self.entry
        if self.issue is None:
            return ["No revision has been issued."]
        items = [self.standing.warning] if self.standing.fault else []
        if not self.may_be_built:
            return items
        if entry.revision_number > self.issue.number:
            items.append(f"Revision {entry.revision_number} has been started, and is not issued.")
        return [*items, *(item for line in self.variations for item in line.open_items), *self.progress.open_items]


@dataclass(frozen=True)
class CloseOut:
    marks: list[MarkLine]
    regime_changes: list[str]

    @cached_property
    def open_marks(self) -> list[MarkLine]:
        return [mark for mark in self.marks if mark.open_items]

    @cached_property
    def totals(self) -> dict[str, int]:
        live = [mark for mark in self.marks if mark.may_be_built]
        required = [mark.progress.requirement for mark in live]
        variations = [line.variation for mark in self.marks for line in mark.variations]
        return {
            "marks": len(live),
            "issued": sum(mark.issue is not None for mark in live),
            "variations": sum(each.state == State.ISSUED and not each.ending for each in variations),
            "required": sum(each.count for each in required if each),
            # Tests of one mark beyond its sample do not make up for another's.
            "done": sum(
                each.count - mark.progress.outstanding for mark, each in zip(live, required, strict=True) if each
            ),
            "untested": sum(
                mark.issue is not None and not (each and each.has_tests) and not mark.progress.tested
                for mark, each in zip(live, required, strict=True)
            ),
            "failures": sum(len(mark.progress.failures) for mark in self.marks),
            "open": sum(len(mark.open_items) for mark in self.open_marks),
        }


def is_long(project: Project) -> bool:
    """Each mark and each variation is checked again."""
    variations = Variation.objects.filter(entry__project=project)
    tests = ProofTest.objects.filter(entry__project=project)
    return has_long_documents(project) or variations[_MANY_VARIATIONS:].exists() or tests[_MANY_TESTS:].exists()


def close_out(project: Project, catalogue: Catalogue, count_mark: Callable[[], object] | None = None) -> CloseOut:
    """Every live entry, and each deleted one that was issued, as its anchors may be on site."""
    requirements = Requirements(project, catalogue)
    entries = [
        each for each in project.entries.order_by("mark_order", "id") if each.issued_number or not each.deleted_at
    ]
    marks = []
    for batch in in_batches(entries, 100):
        for mark in _marks(list(batch), requirements, catalogue):
            marks.append(mark)
            if count_mark:
                count_mark()
    events = project.events.select_related("user").order_by("pk")
    return CloseOut(marks, _changes_in_words(events, project, only=PROJECT_REGIME))


def _changes_in_words(events: Iterable[Any], project: Project, *, only: str = "") -> list[str]:
    """Each time that what was asked for was taken back or altered, so that no test is dropped without a trace."""
    return [
        f"On {dateformat.format(date_in(project, event.at), 'j M Y')} {event.user.name} changed "
        f"“{change['label']}” from “{change['old']}” to “{change['new'] or 'not set'}”."
        for event in events
        for change in event.changes
        if change["old"] and only in ("", change["label"])
    ]


def _marks(entries: list[Entry], requirements: Requirements, catalogue: Catalogue) -> Iterator[MarkLine]:
    issued = Revision.objects.filter(entry__in=entries, state=State.ISSUED).defer("pdf")
    issues = _by_entry(issued.select_related("designer", "checker").order_by("-number"))
    revised = [entry.current_id for entry in entries if entry.issued_number and entry.state != State.ISSUED]
    under_way = Revision.objects.filter(pk__in=revised).values_list("entry_id", "number", "case")
    drafts = {entry_id: Later(number, case) for entry_id, number, case in under_way}
    variations = _by_entry(_variations(entries))
    tests = _by_entry(ProofTest.objects.filter(entry__in=entries).select_related("recorded_by").order_by("pk"))
    findings = _by_entry(in_order(Finding.objects.filter(entry__in=entries)))
    of_plans = SiteEvent.objects.filter(entry__in=entries, variation=None)
    plan_events = _by_entry(of_plans.select_related("user").order_by("pk"))
    for entry in entries:
        mark = MarkLine(entry=entry, issues=issues[entry.pk])
        if issue := mark.issue:
            report = issue.report
            later = [drafts[entry.pk]] if entry.pk in drafts else []
            mark.standing = standing_of(
                number=issue.number, case=issue.case, report=report, later=later, catalogue=catalogue
            )
            mark.specification = report["specification"] or ""
            warnings = [*(each["text"] for each in report["warnings"]), *mark.standing.engine_warnings]
            mark.warnings = list(dict.fromkeys(filter(None, [*warnings, report["assumption"]])))
            requirement = requirements.of_revision(issue)
            built = BuiltAnchors(entry.project, mark.issues, variations[entry.pk])
            mark.progress = progress(requirement, tests[entry.pk], findings[entry.pk], built)
            mark.plan_changes = _changes_in_words(plan_events[entry.pk], entry.project)
            mark.variations = [_variation_line(each, mark, catalogue) for each in variations[entry.pk]]
        for each in mark.issues:
            # A project's reports together could take gigabytes.
            each.result = each.case = None
        yield mark


def _variations(entries: list[Entry]) -> Iterable[Variation]:
    last_comment = SiteEvent.objects.filter(variation=OuterRef("pk")).order_by("-pk").values("comment")[:1]
    variations = Variation.objects.filter(entry__in=entries).defer("result", *LARGE_COLUMNS).order_by("number")
    return variations.select_related("designer", "checker").annotate(last_comment=Subquery(last_comment))


def _variation_line(variation: Any, mark: MarkLine, catalogue: Catalogue) -> VariationLine:
    variation.entry = mark.entry
    variation.revision = next(issue for issue in mark.issues if issue.pk == variation.revision_id)
    ending = variation.last_comment if variation.ending else ""
    return VariationLine(variation, variation_standing(variation, catalogue), ending)


def _by_entry(records: Iterable[Any]) -> defaultdict[int, list[Any]]:
    found = defaultdict(list)
    for record in records:
        found[record.entry_id].append(record)
    return found
