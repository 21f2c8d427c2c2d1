"""The revisions that a project's documents are made from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, cast

from django.db.models import BigIntegerField, Case, F, OuterRef, QuerySet, Subquery, When
from django.db.models.functions import Coalesce

from calculator.documents.services.steelwork import Steelwork, steelwork_of
from calculator.engine import FAIL, NO_LOAD, REFUSED, Json, Notes, Report, read_report
from calculator.models import Pack, Project, Revision, State
from calculator.register.services.standing import STANDING_KEYS, Later, Standing, standing_of
from catalogue.sheet import Catalogue

NEVER_ISSUED = "No revision has been issued."
DRAFT_NOTE = "Draft: this is made from revisions that are not all issued."

LEFT_OUT_REASONS = {
    FAIL: "It fails.",
    REFUSED: "It is refused: the data does not cover it.",
    NO_LOAD: "No load: it has been checked against none.",
}
_REPORT_KEYS = (
    *STANDING_KEYS,
    *("product", "product_title", "maker", "countries", "fixing", "parts", "notes"),
    *("basis", "document", "earthquake", "not_checked"),
)
"""All that a schedule, a bill or a certificate reads of a report. The working is far larger, and is not kept."""


@dataclass(frozen=True, slots=True)
class ListedDesign:
    """A revision that passed when it was stored."""

    entry_id: int
    label: str
    number: int
    state: str
    details: Json
    case: Json
    report: Report
    """Only the keys that say what to install."""
    standing: Standing
    steelwork: Steelwork | None

    @property
    def fixing(self) -> Json:
        return cast(Json, self.report["fixing"])

    @property
    def parts(self) -> Json:
        return cast(Json, self.report["parts"])

    @property
    def notes(self) -> Notes:
        return cast(Notes, self.report["notes"])


@dataclass(frozen=True, slots=True)
class LeftOut:
    entry_id: int
    mark: str
    reason: str
    is_deleted: bool = False


@dataclass(slots=True)
class Designs:
    passing: list[ListedDesign] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    is_draft: bool = False
    """A revision in its scope is not issued, whether that is listed or left out."""

    @property
    def unsafe(self) -> list[ListedDesign]:
        return [design for design in self.passing if design.standing.fault]

    @property
    def remarked_on(self) -> list[ListedDesign]:
        return [design for design in self.passing if design.standing.remark]


def one_revision_each(project: Project, scope: str) -> QuerySet[Revision]:
    """Each live entry's current revision or, in the issued scope, its latest issued one if it has any.

    A deleted entry is there too if it was ever issued, as its sheet may be on site.
    It is one statement, which both databases answer from one moment, whatever is being saved meanwhile.
    """
    issues = Revision.objects.filter(entry=OuterRef("entry"), state=State.ISSUED).order_by("-number")
    latest_issue = Subquery(issues.values("pk")[:1])
    current = F("entry__current_id")
    if_live = Coalesce(latest_issue, current, output_field=BigIntegerField()) if scope == Pack.Scope.ISSUED else current
    wanted = Case(When(entry__deleted_at=None, then=if_live), default=latest_issue, output_field=BigIntegerField())
    revisions = Revision.objects.filter(entry__project=project, pk=wanted)
    return revisions.order_by("entry__mark_order", "entry_id")


def is_in_scope(state: str, scope: str) -> bool:
    return scope != Pack.Scope.ISSUED or state == State.ISSUED


def label_of(mark: str, present_mark: str) -> str:
    """Another entry may have taken the mark that a renamed one was issued under."""
    return mark if mark == present_mark else f"{mark} (now {present_mark})"


def designs_of(
    project: Project, scope: str, catalogue: Catalogue, count_mark: Callable[[], object] | None = None
) -> Designs:
    """Every entry, either as a design to build or as left out, with the reason."""
    return _designs(one_revision_each(project, scope), scope, catalogue, count_mark)


def file_name(project: Project, designs: Designs, document: str) -> str:
    name = f"{str(project)[:80]} {document}"
    return f"{name} DRAFT" if designs.is_draft else name


def unsafe_issues(project: Project, catalogue: Catalogue) -> list[ListedDesign]:
    """The latest issues that are known to be wrong."""
    issues = one_revision_each(project, Pack.Scope.ISSUED).filter(state=State.ISSUED)
    return _designs(issues, Pack.Scope.ISSUED, catalogue).unsafe


def _designs(
    revisions: QuerySet[Revision], scope: str, catalogue: Catalogue, count_mark: Callable[[], object] | None = None
) -> Designs:
    designs = Designs()
    rows = revisions.values(
        *("entry_id", "number", "state", "details", "case", "result"),
        present_mark=F("entry__mark"),
        deleted_at=F("entry__deleted_at"),
        present_number=F("entry__revision_number"),
        present_case=F("entry__current__case"),
    )
    for row in rows.iterator(100):
        if count_mark:
            count_mark()
        entry_id = row["entry_id"]
        number = row["number"]
        state = row["state"]
        mark = row["details"]["mark"]
        if row["deleted_at"]:
            reason = f"Its entry was deleted after revision {number} was issued."
            designs.left_out.append(LeftOut(entry_id, f"{mark} (deleted)", reason, is_deleted=True))
            continue
        if not is_in_scope(state, scope):
            designs.left_out.append(LeftOut(entry_id, mark, NEVER_ISSUED))
            continue
        report = _report_in(row)
        if state != State.ISSUED:
            designs.is_draft = True
            if reason := LEFT_OUT_REASONS.get(report["shown_verdict"], ""):
                designs.left_out.append(LeftOut(entry_id, mark, reason))
                continue
        later = [Later(row["present_number"], row["present_case"])] if row["present_number"] > number else []
        design = ListedDesign(
            entry_id=entry_id,
            label=label_of(mark, row["present_mark"]),
            number=number,
            state=state,
            details=row["details"],
            case=row["case"],
            report=report,
            standing=standing_of(number=number, case=row["case"], report=report, later=later, catalogue=catalogue),
            steelwork=steelwork_of(row["case"], (report["fixing"] or {})["size"], row["details"]["quantity"]),
        )
        designs.passing.append(design)
    return designs


def _report_in(row: dict[str, Any]) -> Report:
    whole = dict(read_report(row["result"]))
    return cast(Report, {key: whole.get(key) for key in _REPORT_KEYS})
