"""A project's details and the defaults for its new entries. The service judges what is typed."""

from typing import Any

from django import forms

from calculator.engine import MAX_TEXT_LENGTH, Field
from calculator.models import Project
from calculator.register.forms.merging import MergingForm
from calculator.register.services.projects import DEFAULT_FIELDS, PROJECT_DETAILS, settings_as_text
from catalogue.sheet import COUNTRIES, Catalogue

_HELP = {
    "seismic_category": "C2 is often required in New Zealand. With None, a seismic product still starts at C1.",
    "method": "For rows, wherever the product allows it. Other products keep their own.",
}


class ProjectForm(MergingForm):
    name = forms.CharField(label="Project name", max_length=MAX_TEXT_LENGTH)
    number = forms.CharField(label="Project number", max_length=MAX_TEXT_LENGTH, required=False)
    client = forms.CharField(max_length=MAX_TEXT_LENGTH, required=False)
    site = forms.CharField(label="Site address", max_length=MAX_TEXT_LENGTH, required=False)
    country = forms.ChoiceField(choices=COUNTRIES, help_text="Limits the products on offer to those sold there.")

    def __init__(self, data: Any = None, *, catalogue: Catalogue, project: Project | None = None) -> None:
        saved = settings_as_text(project) if project else {}
        super().__init__(data, initial={**saved, "opened": saved})
        for declared in DEFAULT_FIELDS.values():
            self.fields[declared.name] = _default_field(declared, catalogue)

    def detail_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in PROJECT_DETAILS]

    def default_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in DEFAULT_FIELDS]

    def arguments(self) -> dict[str, Any]:
        """For ``create_project`` and its kin."""
        given = self.cleaned_data
        return {name: given[name] for name in PROJECT_DETAILS} | {
            "defaults": {name: given[name] for name in DEFAULT_FIELDS}
        }


def _default_field(declared: Field, catalogue: Catalogue) -> forms.Field:
    label = f"{declared.label} ({declared.unit})" if declared.unit else declared.label
    choices = {"yes": "Yes", "no": "No"} if declared.kind == "flag" else dict(declared.choices)
    if declared.name == "product":
        choices = {slug: sheet.title for slug, sheet in catalogue.sheets.items()}
    help_text = _HELP.get(declared.name, declared.help)
    if choices:
        return forms.ChoiceField(label=label, help_text=help_text, required=False, choices={"": "No default"} | choices)
    return forms.CharField(label=label, help_text=declared.help, required=False, max_length=MAX_TEXT_LENGTH)
