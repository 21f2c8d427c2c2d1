"""What a check found. A refusal is a result, not an exception."""

from dataclasses import dataclass, field
from typing import Any

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.working import Working
from catalogue.sheet import Sheet

PASS, FAIL, REFUSED = "pass", "fail", "refused"

MODES = {
    "bond": "Bond",
    "cone": "Concrete cone",
    "concrete_tension": "Concrete tension",
    "steel_tension": "Steel tension",
    "edge_shear": "Concrete edge shear",
    "pryout": "Pryout",
    "steel_shear": "Steel shear",
    "combined": "Combined loading",
}


@dataclass(slots=True)
class Capacities:
    """kN per anchor, with None for a mode that does not apply."""

    bond: float | None
    cone: float | None
    concrete_tension: float
    steel_tension: float
    tension: float
    edge_shear: float | None = None
    pryout: float | None = None
    steel_shear: float | None = None
    shear: float | None = None

    @property
    def tension_mode(self) -> str:
        return self._weakest(self.tension, ("steel_tension", "bond", "cone", "concrete_tension"))

    @property
    def shear_mode(self) -> str | None:
        return None if self.shear is None else self._weakest(self.shear, ("steel_shear", "edge_shear", "pryout"))

    def _weakest(self, capacity: float, modes: tuple[str, ...]) -> str:
        return next(mode for mode in modes if getattr(self, mode) == capacity)


@dataclass(slots=True)
class Utilisation:
    tension: float
    shear: float
    combined: float
    combined_limit: float

    @property
    def peak(self) -> float:
        """The largest share of a limit that is used. Its inverse is the factor by which the loads may grow."""
        return max(self.tension, self.shear, self.combined / self.combined_limit)

    @property
    def passes(self) -> bool:
        return self.tension <= 1 and self.shear <= 1 and self.combined <= self.combined_limit


@dataclass(slots=True)
class Result:
    case: Case
    sheet: Sheet | None
    working: Working
    problems: list[Problem] = field(default_factory=list)
    fixing: Fixing | None = None
    capacities: Capacities | None = None
    utilisation: Utilisation | None = None
    named_safeguards: list[str] | None = None
    """Set by a family whose safeguards are not simply the logged factors below 1."""
    extras: dict[str, Any] = field(default_factory=dict)
    """Further JSON keys of the family, such as ``development_length``."""

    @property
    def verdict(self) -> str:
        if self.utilisation is None:
            return REFUSED
        return PASS if self.utilisation.passes else FAIL

    @property
    def safeguards(self) -> list[str]:
        if self.utilisation is None:
            return []
        return self.working.safeguards() if self.named_safeguards is None else self.named_safeguards

    @property
    def peak_utilisation(self) -> float | None:
        return None if self.utilisation is None else self.utilisation.peak

    @property
    def governing_mode(self) -> str | None:
        """A key of ``MODES``. A mode that fails alone is named before the combination."""
        used = self.utilisation
        if used is None:
            return None
        alone = max(used.tension, used.shear)
        if alone <= 1 and used.peak > alone:
            return "combined"
        return self._more_used_mode

    @property
    def governing_label(self) -> str:
        """Where the sum governs, the mode that uses more of it is named too: that is the one to improve."""
        mode = self.governing_mode
        if mode == "combined" and (larger := self._more_used_mode):
            return f"{MODES[mode]} (mostly {MODES[larger].lower()})"
        return MODES.get(mode or "", "")

    @property
    def _more_used_mode(self) -> str | None:
        """The weakest mode of tension or of shear, whichever has the higher utilisation."""
        used, capacities = self.utilisation, self.capacities
        if used is None or capacities is None:
            return None
        return capacities.shear_mode if used.shear > used.tension else capacities.tension_mode
