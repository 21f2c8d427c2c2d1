"""The two small calculators on a product's page."""

from typing import Any

from django import forms
from django.http import QueryDict

from calculator.engine import FIELDS, STEELS
from catalogue.sheet import Sheet

MAX_HOLES = 1_000_000


class _ProductForm(forms.Form):
    """Always bound: what the URL leaves out takes its first or usual value, so there is an answer at once."""

    size = forms.ChoiceField()
    steel = forms.ChoiceField()

    def __init__(self, sheet: Sheet, query: QueryDict) -> None:
        super().__init__({})
        for name, choices in self.choices(sheet).items():
            self.fields[name].choices = choices  # type: ignore[attr-defined]
            self.fields[name].initial = self.fields[name].initial or next(iter(choices))
        self.fields["size"].initial = next(name for name in ("M16", "N16", *sheet.sizes) if name in sheet.sizes)
        given: dict[str, Any] = {
            key: query.get(key, field.initial) for name, field in self.fields.items() if (key := self.add_prefix(name))
        }
        self.data = given

    def choices(self, sheet: Sheet) -> dict[str, dict[str, str]]:
        return {"size": {name: name for name in sheet.sizes}, "steel": {name: STEELS[name] for name in sheet.steels}}


class ChartForm(_ProductForm):
    prefix = "chart"

    cracked = forms.ChoiceField(label="Concrete")
    concrete_strength = forms.ChoiceField(label="Strength", initial="32")

    def choices(self, sheet: Sheet) -> dict[str, dict[str, str]]:
        return super().choices(sheet) | {
            "cracked": {state: state.capitalize() for state in sheet.concrete_states},
            "concrete_strength": {str(strength): f"{strength} MPa" for strength in (20, 25, 32, 40, 50)},
        }


class OrderForm(_ProductForm):
    """Lengths stay as typed, for the engine to read as it reads a case's."""

    prefix = "order"

    finish = forms.ChoiceField()
    depth = forms.CharField(label="Depth (mm)", required=False, max_length=50)
    fixture_thickness = forms.CharField(label="Fixture (mm)", required=False, max_length=50, initial="0")
    holes = forms.IntegerField(min_value=1, max_value=MAX_HOLES, initial=100)

    def __init__(self, sheet: Sheet, query: QueryDict) -> None:
        super().__init__(sheet, query)
        self.fields["depth"].widget.attrs["placeholder"] = "Standard"
        if sheet.kind == "bar":
            del self.fields["finish"], self.fields["fixture_thickness"]

    def choices(self, sheet: Sheet) -> dict[str, dict[str, str]]:
        return super().choices(sheet) | {"finish": dict(FIELDS["finish"].choices)}
