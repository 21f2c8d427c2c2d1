"""The close-out's PDF, and the blank form that a tester fills in."""

from collections.abc import Callable

from django.template.loader import render_to_string
from django.utils import timezone
from django_tasks import task

from calculator.errors import RefusedError
from calculator.models import Entry, Printout, Project
from calculator.printing import Document, print_document, print_long_document
from calculator.register.services.printouts import make_printout
from calculator.register.services.sheets import logo_url, revision_sheet
from calculator.register.services.standing import revision_standing
from calculator.site_work.services.access import required_issue
from calculator.site_work.services.close_out import CloseOut, close_out, is_long
from calculator.site_work.services.progress import progress_of
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

MAX_PRINTED_MARKS = 1_000
MAX_PRINTED_RESULTS = 2_000
"""A printer holds every page in memory at once. Past this many, plain passes are counted and not listed."""
_FORM_LINES = (18, 200)
"""At least enough to fill the page."""


def close_out_name(project: Project) -> str:
    return f"{str(project)[:80]} anchor close-out"


def close_out_document(project: Project, found: CloseOut) -> Document:
    if len(found.marks) > MAX_PRINTED_MARKS:
        raise RefusedError(
            f"A close-out's PDF holds at most {MAX_PRINTED_MARKS:,} marks, and this has {len(found.marks):,}."
        )
    context = {
        "project": project,
        "firm": project.firm,
        "logo": logo_url(project.firm),
        "close_out": found,
        "totals": found.totals,
        "lists_passes": sum(len(mark.progress.lines) for mark in found.marks) <= MAX_PRINTED_RESULTS,
        "made_at": timezone.now(),
    }
    return Document(render_to_string("site/close_out_pdf.html", context))


def close_out_pdf(project: Project, catalogue: Catalogue) -> bytes:
    document = close_out_document(project, close_out(project, catalogue))
    return print_long_document(document) if is_long(project) else print_document(document)


@task()
def print_close_out(printout_id: int) -> None:
    def compose(printout: Printout, count_mark: Callable[[], object]) -> tuple[str, Document]:
        project = printout.project
        found = close_out(project, catalogue_for(project.firm_id), count_mark)
        return close_out_name(project), close_out_document(project, found)

    make_printout(printout_id, compose)


def blank_form_pdf(entry: Entry, catalogue: Catalogue) -> bytes:
    issue = required_issue(entry)
    if fault := revision_standing(issue, catalogue).fault:
        raise RefusedError(f"Do not install. {fault} It has no test form.")
    progress = progress_of(entry, issue, catalogue)
    requirement = progress.requirement
    if requirement is None or not requirement.has_tests or requirement.load is None:
        raise RefusedError("This entry has no proof load, so it has no test form. Set its tests first.")
    least, most = _FORM_LINES
    context = revision_sheet(issue) | {
        "progress": progress,
        "requirement": requirement,
        "lines": range(min(max(progress.outstanding, least), most)),
    }
    return print_document(Document(render_to_string("site/test_form_pdf.html", context)))
