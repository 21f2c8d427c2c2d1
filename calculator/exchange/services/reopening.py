"""Finds the project and the revision that a PDF came from."""

from anchorsite.accounts.models import User
from calculator.models import Project, Revision
from calculator.register.services.access import projects_of
from calculator.register.services.pdf_metadata import identity_of


def find_project(user: User, *, name: str, created: str) -> Project | None:
    """The firm's project that was created then, or else its only one of that number and name."""
    projects = list(projects_of(user).only("number", "name", "country", "archived", "created_at"))
    found = [project for project in projects if identity_of(project)["created"] == created]
    found = found or [project for project in projects if str(project) == name]
    return found[0] if len(found) == 1 else None


def issued_as(user: User, pdf: bytes, mark: str) -> Revision | None:
    """The firm's revision that has this very PDF. A sheet of release 0.1.0 carries no details, but its record does."""
    revisions = Revision.objects.filter(entry__project__in=projects_of(user), details__mark=mark, pdf=pdf)
    return revisions.select_related("entry__project").defer("pdf", "result").first()
