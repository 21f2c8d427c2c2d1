"""A project's design basis: what the engineer states for the certifier. No check reads it."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from anchorsite.accounts.models import User
from calculator.engine import Field, choice_field, read_fields, read_text, read_whole_number
from calculator.errors import RefusedError
from calculator.models import Project
from calculator.register.services.access import lock_project
from calculator.register.services.changes import FieldChange
from calculator.register.services.history import project_conflict

MAX_DESIGN_LIFE = 500


def _text(name: str, label: str, help: str) -> Field:
    return Field(name, label, help, kind="text", parser=read_text)


BASIS_FIELDS = {
    field.name: field
    for field in (
        _text("standards", "Standards and editions", "One on a line, each with its year."),
        choice_field(
            "importance_level",
            "Importance level",
            "Of the structure.",
            {level: level for level in "12345"},
            {level: (f"il{level}",) for level in "12345"},
        ),
        Field(
            "design_life",
            "Design life",
            "Compare it with the working life in each product's assessment.",
            kind="whole",
            unit="years",
            bounds=(1, MAX_DESIGN_LIFE),
            parser=read_whole_number,
        ),
        _text("exposure", "Exposure", "The classification or corrosivity, and where it applies."),
        _text("drawings", "Reference drawings", "One on a line, each with its revision."),
        _text("assumptions", "Assumptions", "One on a line."),
    )
}


def basis_as_text(project: Project) -> dict[str, str]:
    """Each part as it would be typed."""
    return {name: str(project.basis.get(name, "")) for name in BASIS_FIELDS}


def basis_in_words(project: Project) -> dict[str, str]:
    """Each part with its unit, or an empty text if it is not stated."""
    return {name: field.show(project.basis.get(name)) for name, field in BASIS_FIELDS.items()}


def labelled_basis(project: Project) -> list[tuple[str, str]]:
    return [(BASIS_FIELDS[name].label, text) for name, text in basis_in_words(project).items()]


def update_basis(
    *, user: User, project: Project, given: Mapping[str, Any], opened: Mapping[str, Any] | None = None
) -> None:
    """Replaces the whole basis. If it has changed from the ``basis_as_text`` that was ``opened``, nothing is saved."""
    basis = _read(given)
    with transaction.atomic():
        project = lock_project(user, project.pk)
        if basis == project.basis:
            return
        if opened is not None and opened != basis_as_text(project):
            raise project_conflict(project)
        old = basis_in_words(project)
        project.basis = basis
        new = basis_in_words(project)
        project.save(update_fields=["basis"])
        changes = [
            FieldChange(label=field.label, old=old[name], new=new[name])
            for name, field in BASIS_FIELDS.items()
            if old[name] != new[name]
        ]
        project.events.create(user=user, changes=changes)


def _read(given: Mapping[str, Any]) -> dict[str, Any]:
    for name in given.keys() - BASIS_FIELDS.keys():
        raise RefusedError(f"A design basis can hold only {', '.join(BASIS_FIELDS)}.", field=name or "basis")
    basis, problems = read_fields(given, BASIS_FIELDS)
    if problems:
        raise RefusedError(problems[0].message, field=problems[0].field)
    if not 1 <= basis.get("design_life", 1) <= MAX_DESIGN_LIFE:
        raise RefusedError(f"Design life must be from 1 to {MAX_DESIGN_LIFE} years.", field="design_life")
    return basis
