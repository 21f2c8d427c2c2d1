"""Creates, changes, archives and deletes projects."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import BY_DEVELOPMENT, FIELDS, exact, read_fields
from calculator.errors import RefusedError
from calculator.models import Project
from calculator.register.services.access import lock_project
from calculator.register.services.changes import describe_changes
from calculator.register.services.history import project_conflict
from calculator.register.services.typed_values import read_text
from catalogue.sheet import COUNTRIES, Catalogue
from catalogue.store import catalogue_for

PROJECT_DETAILS = ("name", "number", "client", "site", "country")

# What a site or a specification settles. Loads and layout belong to each fixing.
DEFAULT_FIELDS = {
    name: FIELDS[name]
    for name in (
        *("product", "steel", "finish"),
        *("concrete_strength", "cracked", "member_thickness", "hole", "max_temperature", "sustained"),
        *("seismic_category", "filled_holes"),
    )
}
# Whether a bar is reinforcement turns on what it laps with, so that is never a default.
DEFAULT_FIELDS["method"] = FIELDS["method"].without_choice(BY_DEVELOPMENT)


def create_project(
    *,
    user: User,
    name: str,
    number: str = "",
    client: str = "",
    site: str = "",
    country: str = "AU",
    defaults: Mapping[str, object] | None = None,
) -> Project:
    require_editor(user)
    values = {"name": name, "number": number, "client": client, "site": site, "country": country}
    catalogue = catalogue_for(user.firm_id)
    return Project.objects.create(firm_id=user.firm_id, **_read(values | {"defaults": defaults or {}}, catalogue))


def update_project(*, user: User, project: Project, opened: Mapping[str, Any] | None = None, **changes: Any) -> Project:
    """``changes`` are any of the arguments of ``create_project``.

    ``opened`` is the ``settings_as_text`` that the user began from. If they have changed since, nothing is saved.
    """
    catalogue = catalogue_for(user.firm_id)
    values = _read(changes, catalogue)
    with transaction.atomic():
        project = lock_project(user, project.pk)
        before = _settings(project)
        is_stale = opened is not None and opened != settings_as_text(project)
        for name, value in values.items():
            setattr(project, name, value)
        if changed := describe_changes(before, _settings(project), catalogue):
            if is_stale:
                raise project_conflict(project)
            project.save(update_fields=list(values))
            project.events.create(user=user, changes=changed)
    return project


def settings_as_text(project: Project) -> dict[str, str]:
    """Each detail and default, as it would be typed."""
    texts = dict.fromkeys((*PROJECT_DETAILS, *DEFAULT_FIELDS), "")
    for name, value in _settings(project).items():
        if isinstance(value, bool):
            texts[name] = "yes" if value else "no"
        else:
            texts[name] = value if isinstance(value, str) else exact(value)
    return texts


@transaction.atomic
def set_archived(*, user: User, project: Project, archived: bool) -> None:
    project = lock_project(user, project.pk, even_if_archived=True)
    project.archived = archived
    project.save(update_fields=["archived"])


@transaction.atomic
def delete_project(*, user: User, project: Project) -> None:
    """Hides it. Nothing is erased, so this can be undone at any time."""
    project = lock_project(user, project.pk)
    project.deleted_at = timezone.now()
    project.save(update_fields=["deleted_at"])


def deleted_projects(user: User) -> QuerySet[Project]:
    return Project.objects.filter(firm_id=user.firm_id).exclude(deleted_at=None)


def restore_project(*, user: User, project_id: int) -> Project:
    require_editor(user)
    project = get_object_or_404(Project, firm_id=user.firm_id, pk=project_id)
    project.deleted_at = None
    project.save(update_fields=["deleted_at"])
    return project


def _settings(project: Project) -> dict[str, Any]:
    return {name: getattr(project, name) for name in PROJECT_DETAILS} | project.defaults


def _read(given: Mapping[str, Any], catalogue: Catalogue) -> dict[str, Any]:
    values = {
        name: _read_defaults(raw, catalogue) if name == "defaults" else read_text(raw, field=name)
        for name, raw in given.items()
    }
    if unknown := values.keys() - {*PROJECT_DETAILS, "defaults"}:
        raise TypeError(f"A project has no {min(unknown)}.")
    if values.get("name") == "":
        raise RefusedError("Name is required.", field="name")
    if values.get("country", "AU") not in dict(COUNTRIES):
        raise RefusedError(f"Country must be {' or '.join(dict(COUNTRIES))}.", field="country")
    return values


def _read_defaults(given: Mapping[str, object], catalogue: Catalogue) -> dict[str, Any]:
    for name in given.keys() - DEFAULT_FIELDS.keys():
        message = f"A project's defaults can hold only {', '.join(DEFAULT_FIELDS)}."
        raise RefusedError(message, field=name or "defaults")
    defaults, problems = read_fields(given, DEFAULT_FIELDS)
    if problems:
        raise RefusedError(problems[0].message, field=problems[0].field)
    if "product" in defaults and defaults["product"] not in catalogue.sheets:
        raise RefusedError("Product is not in the catalogue.", field="product")
    return defaults
