"""Options and fixes as a page shows them, and as the wizard takes them."""

import json
from collections.abc import Callable, Mapping, Sequence

from calculator.engine.anchor.specification import steel_element
from calculator.engine.core.checking import AnyCase, AnyResult
from calculator.engine.core.display import exact, kilonewtons, ratio
from calculator.engine.core.fields import STEELS
from calculator.engine.core.lines import Json
from calculator.engine.families.common.result import MODES, Result
from calculator.engine.plate import design as plate
from calculator.engine.plate.inputs.flat import to_flat
from calculator.engine.search.option import Option, is_unloaded


def as_apply(typed: Mapping[str, object]) -> str:
    """The value of a button that sets these inputs of the wizard."""
    return json.dumps(typed, separators=(",", ":"))


def typed_changes(old: AnyCase, new: AnyCase) -> dict[str, str]:
    before, after = to_flat(old.as_json()), to_flat(new.as_json())
    return {name: after.get(name, "") for name in before | after if before.get(name) != after.get(name)}


def outcome(result: AnyResult) -> str:
    """What a passing result shows, for a fix or a remedy."""
    if is_unloaded(result):
        return "No load: it is within the data sheet's limits, and nothing more is checked."
    if isinstance(result, Result) and result.capacities and _only_develops(result):
        return f"Develops the bar, for a design capacity of {kilonewtons(result.capacities.tension)} kN."
    passes = f"Passes at {ratio(result.peak_utilisation or 0)}. Governing: {result.governing_label.lower()}."
    if isinstance(result, Result) and "developed" in result.extras:
        return f"{passes} The bar is {'developed' if result.extras['developed'] else 'not developed'}."
    return passes


def _only_develops(result: AnyResult) -> bool:
    """A developed bar with no load has no utilisation to show."""
    return isinstance(result, Result) and bool(result.extras.get("developed")) and not result.peak_utilisation


def option_key(option: Option) -> str:
    return f"{option.fixing.sheet.slug}_{option.fixing.size.name}_{option.fixing.steel}"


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
    by_mode = [_by_mode(option) for option in options]
    modes = [(label, [each[label] for each in by_mode]) for label in (by_mode[0] if options else ())]
    return [*facts[:2], *(row for row in modes if set(row[1]) != {"–"}), *facts[2:]]


def _by_mode(option: Option) -> dict[str, str]:
    if not isinstance(option.result, Result):
        return {plate.MODES[mode]: "–" if used is None else ratio(used) for mode, used in option.utilisation.items()}
    held = {label: getattr(option.result.capacities, mode, None) for mode, label in MODES.items()}
    return {label: "–" if value is None else f"{kilonewtons(value)} kN" for label, value in held.items()}
