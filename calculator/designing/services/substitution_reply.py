"""The reply to a contractor who offers another product, as a PDF."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from django.db.models import F, Q
from django.template.loader import render_to_string
from django_tasks import task

from anchorsite.accounts.models import User
from calculator.designing.services.acceptance import Acceptance, Decision, judge
from calculator.designing.services.offered_product import OfferedProduct, describe_product
from calculator.errors import RefusedError
from calculator.models import Entry, Printout, Project, Revision, State
from calculator.printing import Document
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.local_time import date_in
from calculator.register.services.printouts import make_printout
from calculator.register.services.sheets import logo_url
from calculator.register.services.standing import Later
from calculator.register.services.summaries import summary_columns
from catalogue.sheet import Catalogue, Sheet
from catalogue.store import catalogue_for

MAX_MARKS_IN_A_REPLY = 1_000


@dataclass(frozen=True, slots=True)
class Mark:
    details: dict[str, object]
    """As the revision that was judged has them."""
    present_mark: str
    number: int
    is_issued: bool
    product_title: str
    anchor: str
    acceptance: Acceptance


@dataclass(frozen=True, slots=True)
class Reply:
    project: Project
    product: OfferedProduct
    only: Sheet | None
    marks: list[Mark]
    catalogue_version: str

    @property
    def unissued(self) -> int:
        return sum(not mark.is_issued for mark in self.marks)

    @property
    def is_draft(self) -> bool:
        return bool(self.unissued) or not self.product.is_checked

    @property
    def tally(self) -> list[tuple[Decision, int]]:
        counts = Counter(mark.acceptance.decision for mark in self.marks)
        return [(each, counts[each]) for each in Decision if counts[each] or each is not Decision.SPECIFIED]

    @property
    def file_name(self) -> str:
        name = f"{str(self.project)[:50]} reply on {self.product.sheet.name[:50]}"
        return f"{name} DRAFT" if self.is_draft else name


def reply_on(
    project: Project,
    sheet: Sheet,
    catalogue: Catalogue,
    *,
    only: Sheet | None = None,
    entry: Entry | None = None,
    count_mark: Callable[[], object] | None = None,
) -> Reply:
    """For every mark, those drawn with ``only``, or one entry. An issued revision is judged, as it is being built."""
    never_issued = Q(number=1, entry__revision_number=1)
    issued_and_current = Q(number=F("entry__revision_number"), state=State.ISSUED)
    issued_and_in_revision = Q(number=F("entry__revision_number") - 1) & ~Q(entry__state=State.ISSUED)
    revisions = Revision.objects.filter(
        never_issued | issued_and_current | issued_and_in_revision, entry__project=project, entry__deleted_at=None
    )
    if only:
        revisions = revisions.filter(result__product=only.slug)
    if entry:
        revisions = revisions.filter(entry=entry)
    count = revisions.count()
    if not count:
        raise RefusedError("There is no mark to reply on.")
    if count > MAX_MARKS_IN_A_REPLY:
        raise RefusedError(
            f"A reply holds at most {MAX_MARKS_IN_A_REPLY:,} marks, and this has {count:,}. "
            "Choose one product under “In place of”."
        )
    revisions = revisions.select_related("entry__project").annotate(present_case=F("entry__current__case"))
    marks = []
    for revision in revisions.defer("pdf").order_by("entry__mark_order", "entry_id").iterator(100):
        marks.append(_mark(revision, revision.present_case, sheet, catalogue))
        if count_mark:
            count_mark()
    product = describe_product(project.firm_id, sheet)
    return Reply(project=project, product=product, only=only, marks=marks, catalogue_version=catalogue.version)


@task()
def print_reply(printout_id: int, product: str, replaced: str) -> None:
    def compose(printout: Printout, count_mark: Callable[[], object]) -> tuple[str, Document]:
        catalogue = catalogue_for(printout.project.firm_id)
        sheet, only = products_of_reply(catalogue, product, replaced)
        reply = reply_on(printout.project, sheet, catalogue, only=only, count_mark=count_mark)
        return reply.file_name, reply_document(reply, printout.requested_by)

    make_printout(printout_id, compose)


def products_of_reply(catalogue: Catalogue, product: str, replaced: str) -> tuple[Sheet, Sheet | None]:
    if product not in catalogue.sheets or (replaced and replaced not in catalogue.sheets):
        raise RefusedError("A reply needs a product that is in the catalogue.")
    return catalogue.sheets[product], catalogue.sheets.get(replaced)


def reply_document(reply: Reply, prepared_by: User) -> Document:
    context = {
        "reply": reply,
        "project": reply.project,
        "product": reply.product,
        "firm": reply.project.firm,
        "logo": logo_url(reply.project.firm),
        "date": date_in(reply.project),
        "prepared_by": prepared_by,
        "is_draft": reply.is_draft,
        "program_version": PROGRAM_VERSION,
    }
    return Document(render_to_string("substitution/reply_pdf.html", context))


def _mark(revision: Revision, present_case: dict[str, object], sheet: Sheet, catalogue: Catalogue) -> Mark:
    entry = revision.entry
    later = [Later(entry.revision_number, present_case)] if entry.revision_number > revision.number else []
    drawn = summary_columns(revision.case, revision.report)
    return Mark(
        details=revision.details,
        present_mark=entry.mark,
        number=revision.number,
        is_issued=revision.state == State.ISSUED,
        product_title=drawn["product_title"],
        anchor=drawn["anchor"],
        acceptance=judge(revision, later, sheet, catalogue),
    )
