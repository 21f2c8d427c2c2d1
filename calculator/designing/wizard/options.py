"""Options and fixes as a page shows them, and as the wizard takes them."""

import json
from collections.abc import Callable, Mapping, Sequence

from calculator.engine import (
    NO_LOAD,
    STEELS,
    Case,
    Json,
    Option,
    Result,
    exact,
    family_for,
    kilonewtons,
    ratio,
    shown_verdict,
    steel_element,
    summary,
    to_flat,
)


def as_apply(typed: Mapping[str, object]) -> str:
    """The value of a button that sets these inputs of the wizard."""
    return json.dumps(typed, separators=(",", ":"))


def typed_changes(old: Case, new: Case) -> dict[str, str]:
    before = to_flat(old.as_json())
    after = to_flat(new.as_json())
    return {name: after.get(name, "") for name in before | after if before.get(name) != after.get(name)}


def outcome(result: Result) -> str:
    """What a passing result shows, for a fix or a remedy."""
    if shown_verdict(result) == NO_LOAD:
        return "No load: it is within the data sheet's limits, and nothing more is checked."
    if _only_develops(result):
        capacity = summary(result)["capacities"]["tension"]
        return f"Develops the bar, for a design capacity of {kilonewtons(capacity)} kN."
    passes = f"Passes at {ratio(result.peak_utilisation or 0)}. Governing: {result.governing_label.lower()}."
    if result.sheet and family_for(result.case, result.sheet).develops_bars:
        return f"{passes} The bar is {'developed' if result.is_developed else 'not developed'}."
    return passes


def _only_develops(result: Result) -> bool:
    """A developed bar with no load has no utilisation to show."""
    return result.is_developed and not result.peak_utilisation


def anchor_key(product: str, size: str, steel: str) -> str:
    return f"{product}_{size}_{steel}"


def option_key(option: Option) -> str:
    return anchor_key(option.fixing.sheet.slug, option.fixing.size.name, option.fixing.steel)


def per_hole(option: Option) -> str:
    return " + ".join(part.number for part in option.capsules) or f"{option.adhesive:.0f} ml"


def option_row(option: Option) -> Json:
    fixing = option.fixing
    return {
        "key": option_key(option),
        "title": fixing.sheet.title,
        "name": option.name,
        "size": fixing.size.name,
        "steel": STEELS[fixing.steel].removeprefix("Grade ").removesuffix(" stainless").removesuffix(" bar"),
        "depth": exact(fixing.depth),
        "used": option.result.peak_utilisation,
        "governing": option.governing,
        "only_develops": _only_develops(option.result),
        "per_hole": per_hole(option),
        "steel_part": option.steel_part,
        "apply": as_apply(to_flat(option.chosen)),
    }


_FACTS: Mapping[str, Callable[[Option], str]] = {
    "Utilisation": lambda option: ratio(option.result.peak_utilisation or 0),
    "Governing mode": lambda option: option.governing,
    "Hole": lambda option: f"Ø{exact(option.fixing.size.hole)} × {exact(option.fixing.depth)} mm",
    "Resin per hole": per_hole,
    "Stud or bar": lambda option: steel_element(option.fixing),
    "Sold in": lambda option: option.fixing.sheet.sold_in,
    "Seismic rating": lambda option: option.fixing.sheet.seismic or "None",
    "Data for": lambda option: f"{' and '.join(option.fixing.sheet.concrete_states).capitalize()} concrete",
    "Checked up to": lambda option: f"{exact(option.fixing.max_temperature)} °C",
}


def comparison(options: Sequence[Option]) -> list[tuple[str, list[str]]]:
    """A label, and its value for each option."""
    facts = [(label, [fact(option) for option in options]) for label, fact in _FACTS.items()]
    by_mode = [option.result.case.kind.figures(option.result) for option in options]
    modes = [(label, [each[label] for each in by_mode]) for label in (by_mode[0] if options else ())]
    return [*facts[:2], *(row for row in modes if set(row[1]) != {"–"}), *facts[2:]]
