"""The select page's inputs: a design's loads, concrete and layout, and what narrows the list."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from calculator.designing.forms.design import StepForm
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.kinds import PLATE, Group
from calculator.designing.wizard.plate_patterns import PATTERN_FIELDS, show_pattern
from calculator.engine.core.fields import STEELS, Field
from calculator.engine.core.lines import Json
from calculator.engine.search.filters import FILTERS
from calculator.engine.search.option import Option
from catalogue.store import load_catalogue

FILTER_INPUTS = {"country": "country", "element": "kind", "seismic": "seismic"}
"""The filter that each input sets. In a form, ``kind`` already says whether it is a row or a plate."""

ORDERS: Mapping[str, tuple[str, Callable[[Option], Any]]] = {
    "volume": ("Smallest hole", lambda option: option.drilled_volume),
    "depth": ("Shallowest", lambda option: option.fixing.depth),
    "size": ("Smallest size", lambda option: option.fixing.size.diameter),
    "resin": ("Least resin", lambda option: (option.adhesive is None, option.adhesive)),
    "utilisation": ("Most reserve", lambda option: option.result.peak_utilisation),
    "product": ("Product", lambda option: option.fixing.sheet.title),
}

_OWN_FIELDS = {
    **{name: replace(FILTERS[key], name=name) for name, key in FILTER_INPUTS.items()},
    "abroad": Field("abroad", "Products sold elsewhere", "Those not listed for the project's country.", kind="flag"),
    "sort": Field(
        "sort", "Sort by", "The order of the list.", choices={key: text for key, (text, _) in ORDERS.items()}
    ),
}
_CONCRETE = ("concrete_strength", "cracked", "member_thickness")
_SERVICE = ("hole", "max_temperature", "sustained", "finish")
_NARROWING = ("product", "country", "abroad", "element", "seismic", "size", "steel", "depth", "sort")
_ROW_GROUPS = {
    "Loads": ("tension", "shear"),
    "Concrete": _CONCRETE,
    "Layout": ("edge", "side_edge", "anchors", "spacing", "shear_angle", "fixture_thickness"),
    "Installation and service": _SERVICE,
    "Narrow the list": _NARROWING,
}
_PLATE_GROUPS = {
    "Loads": ("loads",),
    "Concrete": (*_CONCRETE, "dense_reinforcement"),
    "Plate": ("plate_width", "plate_length", "plate_thickness", "standoff_type", "standoff_height"),
    "Layout": ("pattern", "positions", "pattern_x", "pattern_y"),
    "Edges, from the plate's centre": ("edge_left", "edge_right", "edge_bottom", "edge_top"),
    "Installation and service": _SERVICE,
    "Narrow the list": _NARROWING,
}
_PLACEHOLDERS = {
    **dict.fromkeys(("tension", "shear", "shear_angle", "fixture_thickness"), "0"),
    "anchors": "1",
    "depth": "Least",
    "edge": "None",
    "side_edge": "None",
    "max_temperature": "Lowest range",
}


class SelectForm(StepForm):
    """The wizard's own inputs, in other groups. ``typed`` has the text of each."""

    def __init__(self, typed: Mapping[str, str], *, has_project: bool) -> None:
        design = Design(typed)
        not_asked = "country" if has_project else "abroad"
        groups = tuple(
            Group(1, title, tuple(name for name in names if name != not_asked))
            for title, names in (_PLATE_GROUPS if design.kind is PLATE else _ROW_GROUPS).items()
        )
        design.kind = replace(design.kind, fields={**design.kind.fields, **_OWN_FIELDS}, groups=groups)
        self.states = {name: _state(design.kind.fields[name], typed.get(name, "")) for name in design.asked}
        super().__init__(design, self.states)


def typed_filters(typed: Mapping[str, str]) -> dict[str, str | None]:
    filters = {key: typed.get(name) for name, key in FILTER_INPUTS.items()}
    if typed.get("abroad") == "true":
        filters["country"] = None
    return filters


def pattern_faults(typed: Mapping[str, str]) -> list[str]:
    """Why a plate's pattern gives no anchors. The case itself can only say that it has none."""
    states: dict[str, Json] = {name: {"error": "", "hidden": False} for name in PATTERN_FIELDS}
    states["positions"] = {"error": "Anchor pattern: its spacings are required."}
    show_pattern(typed, states)
    return [states[name]["error"] for name in PATTERN_FIELDS if states[name]["error"]]


def _state(field: Field, text: str) -> Json:
    choices = _choices(field)
    if choices is not None and text and text not in choices:
        choices[text] = text[:60]
    return {
        "value": text,
        "choices": None if choices is None else list(choices.items()),
        "placeholder": _PLACEHOLDERS.get(field.name, field.if_empty),
        "error": "",
        "hidden": False,
    }


def _choices(field: Field) -> dict[str, str] | None:
    sheets = load_catalogue().sheets.values()
    match field.name:
        case "product":
            return {"": "Any product"} | {sheet.slug: sheet.title for sheet in sheets}
        case "size":
            diameters = sorted({int(size.diameter) for sheet in sheets for size in sheet.sizes.values()})
            return {"": "Any"} | {str(diameter): f"{diameter} mm" for diameter in diameters}
        case "steel":
            return {"": "Any", **STEELS}
        case "country" | "element":
            return {"": "Either", **field.choices}
        case "abroad":
            return {"false": "Leave out", "true": "Include"}
        case "cracked":
            return {"true": "Cracked", "false": "Non-cracked"}
        case "standoff_type":
            return {"": "None", **field.choices}
    if field.kind == "flag":
        return {"false": "No", "true": "Yes"}
    return dict(field.choices) or None
