"""A plate's load cases and anchor forces."""

from django import template

from calculator.engine import Json, figures, kilonewtons
from calculator.sheet import load_cases

register = template.Library()
register.simple_tag(load_cases.choosing_table)
register.simple_tag(load_cases.sheet_table)
register.simple_tag(load_cases.printed_table)


@register.filter
def signed(value: float) -> str:
    return figures(value, 6).replace("-", "−")


@register.filter
def force(value: float) -> str:
    sign = "−" if value <= -0.005 else ""
    return sign + kilonewtons(abs(value))


@register.filter
def anchors_with_forces(picture: Json, report: Json) -> list[Json]:
    pairs = zip(picture["positions"], picture["anchor_forces"], strict=True)
    anchors = [{"x": x, "y": y, **forces} for (x, y), forces in pairs]
    load = next(load for load in report["loads"] if load["name"] == picture["load"]["name"])
    for anchor, tension in zip(anchors, load.get("rigid_tensions", ()), strict=False):
        anchor["rigid_tension"] = tension
    return anchors


@register.filter
def equal_shear(picture: Json) -> Json | None:
    """One anchor's forces, if all have the same shear. The working then gives only its resultant."""
    first, *others = picture["anchor_forces"]
    is_equal = all(other[key] == first[key] for other in others for key in ("shear_x", "shear_y"))
    return first if is_equal and first["shear"] else None


@register.filter
def load_names(report: Json) -> list[str]:
    return [load["name"] for load in report["loads"]]


@register.filter
def failing_count(report: Json) -> int:
    return sum(load_cases.peak(load) > 1 for load in report["loads"])


@register.filter
def is_worst_first(report: Json) -> bool:
    return len(report["loads"]) > load_cases.MAX_LOADS_IN_ORDER
