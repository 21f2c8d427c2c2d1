"""The capacities and chart of a firm's product, saved or not."""

from dataclasses import dataclass
from math import ceil
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.safestring import mark_safe

from calculator.engine import STEELS, check_row
from calculator.products.capacities import check_each_depth, lone_anchor
from calculator.sheet.charts.capacity import capacity_chart
from catalogue.assessed import assessed_sheet
from catalogue.assessed_format import ProductData
from catalogue.assessed_format.terms import BONDS, CATEGORIES, diameter_of
from catalogue.sheet import Catalogue

_STRENGTHS = (20, 25, 32, 40, 50)


class PreviewForm(forms.Form):
    """Always valid: a choice that the product does not have, or no longer has, gives way to the usual one."""

    prefix = "show"

    state = forms.ChoiceField(label="Concrete")
    concrete_strength = forms.ChoiceField(label="Strength")
    steel = forms.ChoiceField()
    size = forms.ChoiceField(label="Size in the chart")

    def __init__(self, data: ProductData, query: QueryDict) -> None:
        super().__init__(use_required_attribute=False)
        states = {state for stresses in data["temperature_ranges"][0]["bond"].values() for state in stresses}
        choices = {
            "state": {state: label.removesuffix(" bond") for state, label in BONDS.items() if state in states},
            "concrete_strength": {str(strength): f"{strength} MPa" for strength in _STRENGTHS},
            "steel": {steel: STEELS[steel] for steel in data["steels"]},
            "size": {size["size"]: size["size"] for size in data["sizes"]},
        }
        for name, options in choices.items():
            self.fields[name].choices = options  # type: ignore[attr-defined]
            wanted = (query.get(self.add_prefix(name)), "cracked", "32", "8.8", "M16", "N16", *options)
            self.initial[name] = next(choice for choice in wanted if choice in options)


@dataclass(frozen=True, slots=True)
class SizeCapacity:
    size: str
    depth: float
    tension: float | None = None
    shear: float | None = None


def preview(data: ProductData, query: QueryDict) -> dict[str, Any]:
    sheet = assessed_sheet(data)
    catalogue = Catalogue("", {sheet.slug: sheet})
    form = PreviewForm(data, query)
    state = form.initial["state"]
    values = {
        "concrete_strength": form.initial["concrete_strength"],
        "steel": form.initial["steel"],
        "cracked": state != "non_cracked",
        "seismic_category": state if state in CATEGORIES else "none",
    }
    rows = []
    for size in data["sizes"]:
        usual = ceil(8 * diameter_of(size["size"]) / 10) * 10
        depth = min(max(usual, size["least_depth"]), size["greatest_depth"])
        found = check_row(lone_anchor(sheet, size=size["size"], depth=depth, **values), catalogue).capacities
        row = (
            SizeCapacity(size["size"], depth, found.tension, found.shear)
            if found
            else SizeCapacity(size["size"], depth)
        )
        rows.append(row)
    results = check_each_depth(catalogue, sheet, sheet.sizes[form.initial["size"]], **values)
    chart = capacity_chart(results)
    return {
        "form": form,
        "rows": rows,
        "hole": sheet.holes[0],
        "is_seismic": state in CATEGORIES,
        "chart": chart,
        "svg": chart and mark_safe(chart.plot.svg()),
        "problems": results[-1].problems if results and not chart else (),
    }
