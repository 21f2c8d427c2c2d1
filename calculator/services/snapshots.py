"""The revisions that a project's documents are made from."""

from dataclasses import dataclass

from django.db.models import BigIntegerField, F, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from calculator.engine.lines import Json
from calculator.engine.result import FAIL, PASS
from calculator.models import Pack, Project, Revision, State

NEVER_ISSUED = "No revision has been issued."

_REPORT_KEYS = ("verdict", "product", "product_title", "countries", "fixing", "parts", "drawing_note")


@dataclass(frozen=True, slots=True)
class Design:
    """A revision that passes."""

    entry_id: int
    number: int
    state: str
    details: Json
    report: Json
    """Only the keys that say what to install."""


@dataclass(frozen=True, slots=True)
class LeftOut:
    entry_id: int
    mark: str
    reason: str


@dataclass(frozen=True, slots=True)
class Designs:
    passing: list[Design]
    left_out: list[LeftOut]

    @property
    def is_draft(self) -> bool:
        return any(design.state != State.ISSUED for design in self.passing)


def one_revision_each(project: Project, scope: str) -> QuerySet[Revision]:
    """Each live entry's current revision or, in the issued scope, its latest issued one if it has any.

    It is one statement, which both databases answer from one moment, whatever is being saved meanwhile.
    """
    revisions = Revision.objects.filter(entry__project=project, entry__deleted_at=None)
    if scope == Pack.Scope.ISSUED:
        issued = Revision.objects.filter(entry=OuterRef("entry"), state=State.ISSUED).order_by("-number")
        revisions = revisions.filter(
            pk=Coalesce(Subquery(issued.values("pk")[:1]), F("entry__current_id"), output_field=BigIntegerField())
        )
    else:
        revisions = revisions.filter(pk=F("entry__current"))
    return revisions.order_by("entry__mark_order", "entry_id")


def is_in_scope(state: str, scope: str) -> bool:
    return scope != Pack.Scope.ISSUED or state == State.ISSUED


def designs_of(project: Project, scope: str) -> Designs:
    """Every live entry, either as a design to build or as left out, with the reason."""
    designs = Designs([], [])
    columns = ("entry_id", "number", "state", "details", *(f"result__{key}" for key in _REPORT_KEYS))
    for entry_id, number, state, details, *values in one_revision_each(project, scope).values_list(*columns):
        report = dict(zip(_REPORT_KEYS, values, strict=True))
        if not is_in_scope(state, scope):
            designs.left_out.append(LeftOut(entry_id, details["mark"], NEVER_ISSUED))
        elif report["verdict"] != PASS:
            reason = "It fails." if report["verdict"] == FAIL else "It is refused: the data does not cover it."
            designs.left_out.append(LeftOut(entry_id, details["mark"], reason))
        else:
            designs.passing.append(Design(entry_id, number, state, details, report))
    return designs
