"""A project's details and the defaults for its new entries. The service judges what is typed."""

from typing import Any

from django import forms

from calculator.engine.core.fields import Field
from calculator.engine.core.parsing import TEXT_LIMIT
from calculator.models import Project
from calculator.register.forms.merging import MergingForm
from calculator.register.services.projects import DEFAULT_FIELDS, DETAIL_FIELDS, settings_as_text
from catalogue.sheet import COUNTRIES
from catalogue.store import load_catalogue


class ProjectForm(MergingForm):
    name = forms.CharField(label="Project name", max_length=TEXT_LIMIT)
    number = forms.CharField(label="Project number", max_length=TEXT_LIMIT, required=False)
    client = forms.CharField(max_length=TEXT_LIMIT, required=False)
    site = forms.CharField(label="Site address", max_length=TEXT_LIMIT, required=False)
    country = forms.ChoiceField(choices=COUNTRIES, help_text="Limits the products on offer to those sold there.")

    def __init__(self, data: Any = None, *, project: Project | None = None) -> None:
        saved = settings_as_text(project) if project else {}
        super().__init__(data, initial={**saved, "opened": saved})
        for declared in DEFAULT_FIELDS.values():
            self.fields[declared.name] = _default_field(declared)

    def detail_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in DETAIL_FIELDS]

    def default_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in DEFAULT_FIELDS]

    def arguments(self) -> dict[str, Any]:
        """For ``create_project`` and its kin."""
        given = self.cleaned_data
        return {name: given[name] for name in DETAIL_FIELDS} | {
            "defaults": {name: given[name] for name in DEFAULT_FIELDS}
        }


def _default_field(declared: Field) -> forms.Field:
    label = f"{declared.label} ({declared.unit})" if declared.unit else declared.label
    choices = {"yes": "Yes", "no": "No"} if declared.kind == "flag" else dict(declared.choices)
    if declared.name == "product":
        choices = {slug: sheet.title for slug, sheet in load_catalogue().sheets.items()}
    if choices:
        return forms.ChoiceField(
            label=label, help_text=declared.help, required=False, choices={"": "No default"} | choices
        )
    return forms.CharField(label=label, help_text=declared.help, required=False, max_length=TEXT_LIMIT)
