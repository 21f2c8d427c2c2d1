"""The steps of a check, and the ways in which a fixing can fail."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calculator.engine.core.working import Working

TENSION = "tension"
SHEAR = "shear"
COMBINED = "combined"

STEEL = "steel"
CONCRETE = "concrete"


@dataclass(frozen=True, slots=True)
class Step:
    number: int
    """As on the data sheets, and in the wizard's URLs. A method may leave some numbers out."""
    title: str


SIX_STEPS = (
    Step(1, "Select the anchor"),
    Step(2, "Concrete tension"),
    Step(3, "Anchor tension"),
    Step(4, "Concrete shear"),
    Step(5, "Anchor shear"),
    Step(6, "Combined loading"),
)
LAST_STEP = 6


@dataclass(frozen=True, slots=True, kw_only=True)
class Mode:
    """Add one to its kind's ``modes``, and it is in the verdict, tables, bars, checkpoints, search and API."""

    name: str
    label: str
    step: int
    """The step whose checkpoint judges it. Modes are worked in the order of their steps."""
    action: str
    """The bar that shows it: ``tension``, ``shear``, ``combined``, or any other word for a bar of its own."""
    material: str = ""
    """A plate's ``concrete`` modes enter its combined check. They may depend on depth, but not on the steel's grade."""
    short_label: str = ""
    """Up to five characters, to head a narrow column."""
    check: Callable[[Any, Working], float | None] | None = None
    """Its utilisation, or None where it does not apply. It is given a row's result, or one load case's on a plate.

    The modes that a row's family works out have no check of their own.
    """


def by_name(*modes: Mode) -> dict[str, Mode]:
    return {mode.name: mode for mode in modes}
