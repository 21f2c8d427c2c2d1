"""The values that a check takes for fields left empty, which an export spells out and an import knows again."""

from typing import Any

from calculator.engine import (
    CARBON_STEELS,
    Case,
    RowCase,
    category_in_force,
    check,
    family_that_checked,
    method_in_force,
)
from catalogue.sheet import Catalogue

_OF_THE_FIXING = ("steel", "finish", "depth", "cracked", "hole", "max_temperature", "sustained")
_IMPLIED = (*_OF_THE_FIXING, "seismic_category", "filled_holes", "method")


def implied_values(case: Case, catalogue: Catalogue) -> dict[str, Any]:
    """By empty field, the value that would give the same result if it were typed. A refused case has none."""
    empty = [name for name in _IMPLIED if name in case.kind.fields and getattr(case, name) is None]
    if not empty:
        return {}
    # No value depends on the loads, and there may be a thousand to check.
    fixing = check(case.kind.moves.first_load_only(case), catalogue).fixing
    if fixing is None:
        return {}
    in_force = {name: getattr(fixing, name) for name in _OF_THE_FIXING}
    in_force |= {"seismic_category": category_in_force(case, fixing.sheet), "filled_holes": False}
    if isinstance(case, RowCase):
        in_force["method"] = method_in_force(case, fixing.sheet)
    implied = {name: in_force[name] for name in empty if name in in_force}
    if fixing.steel not in CARBON_STEELS:
        implied.pop("finish", None)
    if not fixing.cracked:
        # Typed, it would silence the caution that asks the designer to confirm it.
        implied.pop("cracked", None)
    if family_that_checked(fixing).develops_bars:
        implied.pop("cracked", None)
        # An empty depth asks for the bar to be developed, so its depth is a result.
        implied.pop("depth", None)
    return implied


def without_restated(case: Case, before: Case, catalogue: Catalogue) -> Case:
    """The case, less any values that only spell out what was implied ``before`` and still would be."""
    if all(getattr(before, name, None) is not None or getattr(case, name, None) is None for name in _IMPLIED):
        return case
    implied = implied_values(before, catalogue)
    restated = {name: value for name, value in implied.items() if getattr(case, name, None) == value}
    if not restated:
        return case
    bare = case.changed(**dict.fromkeys(restated))
    return bare if bare == before or restated.items() <= implied_values(bare, catalogue).items() else case
