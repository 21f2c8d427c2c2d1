"""Every query reaches a record through the user's firm. Another firm's record does not exist."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.errors import RefusedError
from calculator.models import Entry, Project, Revision


def projects_of(user: User) -> QuerySet[Project]:
    return Project.objects.filter(firm_id=user.firm_id, deleted_at=None)


def get_project(user: User, project_id: int) -> Project:
    return get_object_or_404(projects_of(user), pk=project_id)


def entries_of(project: Project) -> QuerySet[Entry]:
    """The project's live entries, in the order of their marks."""
    return project.entries.filter(deleted_at=None).order_by("mark_order", "id")


def get_entry(user: User, entry_id: int) -> Entry:
    entries = Entry.objects.filter(project__in=projects_of(user), deleted_at=None)
    return get_object_or_404(entries.select_related("project", "current").defer("current__pdf"), pk=entry_id)


def get_revision(user: User, entry_id: int, number: int) -> Revision:
    return get_object_or_404(get_entry(user, entry_id).revisions, number=number)


def lock_project(user: User, project_id: int, *, even_if_archived: bool = False) -> Project:
    """Makes the writers of a project's settings and entries take turns. Call it in a transaction."""
    require_editor(user)
    project = get_object_or_404(projects_of(user).select_for_update(), pk=project_id)
    if project.archived and not even_if_archived:
        raise RefusedError("This project is archived. Unarchive it to make changes.")
    return project
