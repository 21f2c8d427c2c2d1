"""Site records are reached through the user's firm, and written under the project's lock, as all others are."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from anchorsite.accounts.models import User
from calculator.errors import RefusedError
from calculator.models import Entry, Project, ProofTest, Revision, State, Variation
from calculator.register.services.access import lock_project, projects_of

LARGE_COLUMNS = ("photo", "pdf", "sheet_pdf")


def lock_for_site_work(user: User, project_id: int) -> Project:
    """Call it in a transaction. From then on the project shows its site work."""
    project = lock_project(user, project_id)
    if not project.has_site_work:
        project.has_site_work = True
        project.save(update_fields=["has_site_work"])
    return project


def latest_issue(entry: Entry) -> Revision | None:
    return entry.revisions.filter(state=State.ISSUED).defer("pdf").order_by("-number").first()


def required_issue(entry: Entry) -> Revision:
    issue = latest_issue(entry)
    if issue is None:
        raise RefusedError("No revision of this entry has been issued, so nothing should have been built to it yet.")
    return issue


def variations_of(entry: Entry) -> QuerySet[Variation]:
    return entry.variations.defer("result", *LARGE_COLUMNS).select_related("designer", "checker").order_by("number")


def get_variation(user: User, variation_id: int) -> Variation:
    variations = Variation.objects.filter(entry__project__in=projects_of(user), entry__deleted_at=None)
    related = variations.select_related("entry__project__firm", "revision", "designer", "checker")
    return get_object_or_404(related.defer(*LARGE_COLUMNS, "revision__pdf"), pk=variation_id)


def get_test(user: User, test_id: int) -> ProofTest:
    tests = ProofTest.objects.filter(entry__project__in=projects_of(user), entry__deleted_at=None)
    return get_object_or_404(tests.select_related("entry__project", "recorded_by"), pk=test_id)
