"""What a PDF says of its designs beside their cases, so that they can be reopened from it."""

import json
from collections.abc import Iterable

from calculator.engine import Json
from calculator.models import Project


def details_json(project: Project | None, details: Iterable[Json]) -> str:
    """With the details in the order of the PDF's cases."""
    return json.dumps({"project": project and identity_of(project), "designs": list(details)})


def identity_of(project: Project) -> dict[str, str]:
    """The moment of its creation outlasts a change of name, and unlike an id means nothing on another site."""
    return {"name": str(project), "created": project.created_at.isoformat()}
