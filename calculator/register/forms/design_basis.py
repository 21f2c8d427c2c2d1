"""A project's design basis. The service judges what is typed."""

from typing import Any

from django import forms

from calculator.models import Project
from calculator.register.forms.merging import MergingForm
from calculator.register.services.design_basis import BASIS_FIELDS, basis_as_text

_LINES = {"standards": 4, "exposure": 2, "drawings": 4, "assumptions": 5}


class DesignBasisForm(MergingForm):
    def __init__(self, data: Any = None, *, project: Project) -> None:
        saved = basis_as_text(project)
        super().__init__(data, initial={**saved, "opened": saved})
        for name, declared in BASIS_FIELDS.items():
            label = f"{declared.label} ({declared.unit})" if declared.unit else declared.label
            common: dict[str, Any] = {"label": label, "help_text": declared.help, "required": False}
            if declared.choices:
                self.fields[name] = forms.ChoiceField(choices={"": "Not stated", **declared.choices}, **common)
            elif name in _LINES:
                self.fields[name] = forms.CharField(widget=forms.Textarea({"rows": _LINES[name]}), **common)
            else:
                self.fields[name] = forms.CharField(widget=forms.TextInput({"inputmode": "numeric"}), **common)

    def basis(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in BASIS_FIELDS}
