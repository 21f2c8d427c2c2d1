"""What a method family gives the rest of the program."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, floor
from typing import Any

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import SIX_STEPS, Step
from calculator.engine.core.moves import DEPTH_STEP
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.growth import Growth
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.families.common.result import RowResult
from calculator.engine.families.common.scope import Scope
from catalogue.sheet import Sheet, Size


@dataclass(frozen=True, slots=True, kw_only=True)
class Answer:
    step: int
    """The step whose checkpoint it is."""
    text: str
    achieved: str
    """A clause such as “The bar is developed”, if the design is of use without any load. Otherwise empty."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Family:
    name: str
    title: str
    check: Callable[[Scope], RowResult]
    safeguards: tuple[Safeguard, ...]
    steels: Callable[[Sheet, Size], tuple[str, ...]]
    """The steels that a size comes in."""
    depths: Callable[[Sheet, Size], Sequence[float]]
    """Every depth that a search should try for a size, in rising order: multiples of 5 mm, or capsule depths."""
    input_notes: Callable[[Fixing], dict[str, str]]
    """For each input that does not bear on the capacities as typed, the reason."""
    cautions: Callable[[RowResult], list[str]] = lambda result: []
    unused_inputs: Callable[[RowCase], dict[str, str]] = lambda case: {}
    """For each value that was given and that this family passes over, the reason."""
    least_spacing: Callable[[Sheet, Size], float] = lambda sheet, size: sheet.tables["minima"].value("a_m", size.name)
    unusable_fields: Callable[[Sheet], tuple[str, ...]] = lambda sheet: ()
    """Inputs that the wizard need not ask for: the product ignores them or accepts only their default."""
    unlisted_defaults: tuple[str, ...] = ()
    """Inputs that its sheet lists only if they are given, as their defaults mean nothing to it."""
    not_checked: tuple[str, ...] = ()
    """What this family leaves unchecked, beyond what all do."""
    extras: Mapping[str, Any] = field(default_factory=dict)
    """The family's further JSON keys, as they stand in a refusal."""
    steps: tuple[Step, ...] = SIX_STEPS
    drawing: str = "row"
    answer: Callable[[Json], Answer] | None = None
    """From the report of an accepted case, for a family that answers a question besides “does it carry the load?”."""
    develops_bars: bool = False
    """A case with no depth asks for one that develops its bar. Such a product is searched only when it is named."""
    one_anchor: OneAnchor | None = None
    """Read it through ``one_anchor_of``, as it may not serve every product of the family."""
    has_standard_values: Callable[[Sheet], bool] = lambda sheet: True
    """Whether ``one_anchor`` serves this product."""
    why_no_plate: str = ""
    """For a product that ``one_anchor`` does not serve."""
    categories: Callable[[Sheet, Size, str, str, float | None], tuple[str, ...]] = lambda *anchor: ()
    """The seismic categories with data for a size, steel, finish and highest service temperature."""
    values_used: Callable[[Fixing], list[tuple[str, str]]] = lambda fixing: []
    """Labels and texts, for a product whose values a reader cannot look up in the shipped catalogue."""
    conditions: Callable[[Fixing], list[str]] = lambda fixing: []
    """What the product's data assumes, for the list of conditions."""
    growth: Callable[[Sheet, Size, Sequence[float]], Growth] | None = None
    """Bounds that let a search skip depths. Without them it tries every one."""
    site_notes: Callable[[Fixing], list[str]] = lambda fixing: []
    """Further sentences for the drawings, on what this family's capacities assume."""
    sentence: Callable[[Fixing], str] | None = None
    """The specification's opening, where the family has a form of its own."""
    basis: Callable[[Sheet], Json] = lambda sheet: {}
    """The report's ``document`` and ``limits``, where the product's own do not describe this family's check."""


def depths_between(least: float, most: float) -> range:
    return range(ceil(least / DEPTH_STEP) * DEPTH_STEP, floor(most) + 1, DEPTH_STEP)
