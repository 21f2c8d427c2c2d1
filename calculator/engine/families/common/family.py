"""What a method family gives the rest of the program."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, floor
from typing import Any

from calculator.engine.core.case import Case
from calculator.engine.core.fixing import Fixing
from calculator.engine.families.common.result import Result
from calculator.engine.families.common.scope import Scope
from catalogue.sheet import Sheet, Size

DEPTH_STEP = 5


@dataclass(frozen=True, slots=True)
class Safeguard:
    """A factor or a check of ours, where a data sheet is silent and would give more than its standard."""

    name: str
    title: str
    why: str
    basis: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Family:
    name: str
    title: str
    check: Callable[[Scope], Result]
    safeguards: tuple[Safeguard, ...]
    steels: Callable[[Sheet, Size], tuple[str, ...]]
    """The steels that a size comes in."""
    depths: Callable[[Sheet, Size], Sequence[float]]
    """Every depth that a search should try for a size, in rising order: multiples of 5 mm, or capsule depths."""
    input_notes: Callable[[Fixing], dict[str, str]]
    """For each input that does not bear on the capacities as typed, the reason."""
    cautions: Callable[[Result], list[str]] = lambda result: []
    unused_inputs: Callable[[Case], dict[str, str]] = lambda case: {}
    """For each value that was given and that this family passes over, the reason."""
    least_spacing: Callable[[Sheet, Size], float] = lambda sheet, size: sheet.tables["minima"].value("a_m", size.name)
    unusable_fields: Callable[[Sheet], tuple[str, ...]] = lambda sheet: ()
    """Inputs that the wizard need not ask for: the product ignores them or accepts only their default."""
    not_checked: tuple[str, ...] = ()
    """What this family leaves unchecked, beyond what all do."""
    extras: Mapping[str, Any] = field(default_factory=dict)
    """The family's further JSON keys, as they stand in a refusal."""
    steps: tuple[int, ...] = (1, 2, 3, 4, 5, 6)
    site_notes: Callable[[Fixing], list[str]] = lambda fixing: []
    """Further sentences for the drawings, on what this family's capacities assume."""
    sentence: Callable[[Fixing], str] | None = None
    """The specification's opening, where the family has a form of its own."""


def depths_between(least: float, most: float) -> range:
    return range(ceil(least / DEPTH_STEP) * DEPTH_STEP, floor(most) + 1, DEPTH_STEP)
