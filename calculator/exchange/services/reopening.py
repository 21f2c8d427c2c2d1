"""What a PDF says of a design beside its case, and finding the project that it names."""

import json
from collections.abc import Iterable

from anchorsite.accounts.models import User
from calculator.engine.core.lines import Json
from calculator.models import Project, Revision
from calculator.register.services.access import projects_of


def details_json(project: Project | None, details: Iterable[Json]) -> str:
    """For a PDF's metadata, with the details in the order of its cases."""
    return json.dumps({"project": project and identity_of(project), "designs": list(details)})


def identity_of(project: Project) -> dict[str, str]:
    """The moment of its creation outlasts a change of name, and unlike an id means nothing on another site."""
    return {"name": str(project), "created": project.created_at.isoformat()}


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
