"""What the check of a row found."""

from dataclasses import dataclass, field
from typing import Any

from calculator.engine.core.case import Problem
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.mode import COMBINED, SHEAR, TENSION, Mode, by_name
from calculator.engine.core.result import FAIL, PASS, REFUSED
from calculator.engine.core.working import Working
from calculator.engine.families.common.case import RowCase
from catalogue.sheet import Sheet

ROW_MODES = by_name(
    Mode(name="bond", label="Bond", step=2, action=TENSION),
    Mode(name="cone", label="Concrete cone", step=2, action=TENSION),
    Mode(name="splitting", label="Splitting", step=2, action=TENSION),
    Mode(name="concrete_tension", label="Concrete tension", step=2, action=TENSION),
    Mode(name="steel_tension", label="Steel tension", step=3, action=TENSION),
    Mode(name="edge_shear", label="Concrete edge shear", step=4, action=SHEAR),
    Mode(name="pryout", label="Pryout", step=4, action=SHEAR),
    Mode(name="steel_shear", label="Steel shear", step=5, action=SHEAR),
    Mode(name="steel_combined", label="Steel, combined", step=6, action=COMBINED),
    Mode(name="combined", label="Combined loading", step=6, action=COMBINED),
)
"""The families work these out. A mode that is added with a check of its own is worked after them, for every family."""
STANDARD_ONLY = ("splitting", "steel_combined")
"""The modes that no data sheet has. A result by the data sheet does not mention them."""


@dataclass(slots=True, kw_only=True)
class Capacities:
    """kN per anchor, with None for a mode that does not apply."""

    bond: float | None
    cone: float | None
    splitting: float | None = None
    concrete_tension: float
    steel_tension: float
    tension: float
    edge_shear: float | None = None
    pryout: float | None = None
    steel_shear: float | None = None
    shear: float | None = None

    @property
    def tension_mode(self) -> str:
        return self._weakest(self.tension, ("steel_tension", "bond", "cone", "splitting", "concrete_tension"))

    @property
    def shear_mode(self) -> str | None:
        return None if self.shear is None else self._weakest(self.shear, ("steel_shear", "edge_shear", "pryout"))

    def _weakest(self, capacity: float, modes: tuple[str, ...]) -> str:
        return next(mode for mode in modes if getattr(self, mode) == capacity)


@dataclass(slots=True, kw_only=True)
class Utilisation:
    tension: float
    shear: float
    combined: float
    combined_limit: float
    steel_combined: float | None = None
    """Only where the standard is used."""
    others: dict[str, float] = field(default_factory=dict)
    """Of each mode that has a check of its own, and applies."""

    @property
    def largest_alone(self) -> float:
        """Of any mode but the combinations."""
        return max(self.tension, self.shear, *self.others.values())

    @property
    def peak(self) -> float:
        """The largest share of a limit that is used. The loads may grow by no more than its inverse."""
        return max(self.largest_alone, self.combined / self.combined_limit, self.steel_combined or 0.0)

    @property
    def worse_combination(self) -> str:
        return "steel_combined" if (self.steel_combined or 0.0) > self.combined / self.combined_limit else "combined"

    @property
    def passes(self) -> bool:
        return self.largest_alone <= 1 and self.combined <= self.combined_limit and (self.steel_combined or 0.0) <= 1


@dataclass(slots=True)
class RowResult:
    case: RowCase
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
    def utilisations(self) -> dict[str, float | None]:
        used = self.utilisation
        if used is None:
            return {}
        steel = {} if used.steel_combined is None else {"steel_combined": used.steel_combined}
        return {"tension": used.tension, "shear": used.shear, "combined": used.combined, **steel, **used.others}

    @property
    def governing_load(self) -> str | None:
        return None

    @property
    def governing_mode(self) -> str | None:
        """A key of ``ROW_MODES``. A mode that fails alone is named before the combination."""
        used = self.utilisation
        if used is None:
            return None
        alone = used.largest_alone
        if alone <= 1 and used.peak > alone:
            return used.worse_combination
        return next((name for name, value in used.others.items() if value == alone), self._more_used_mode)

    @property
    def governing_label(self) -> str:
        """Where the sum governs, the mode that uses more of it is named too: that is the one to improve."""
        mode = self.governing_mode
        if mode == "combined" and (larger := self._more_used_mode):
            return f"{ROW_MODES[mode].label} (mostly {ROW_MODES[larger].label.lower()})"
        return ROW_MODES[mode].label if mode else ""

    @property
    def peak_label(self) -> str:
        used = self.utilisation
        if used and used.largest_alone > 1 and used.peak > used.largest_alone:
            return f"{ROW_MODES[used.worse_combination].label} (mostly {self.governing_label.lower()})"
        return self.governing_label

    @property
    def is_developed(self) -> bool:
        return bool(self.extras.get("developed"))

    @property
    def _more_used_mode(self) -> str | None:
        """The weakest mode of tension or of shear, whichever has the higher utilisation."""
        used = self.utilisation
        capacities = self.capacities
        if used is None or capacities is None:
            return None
        return capacities.shear_mode if used.shear > used.tension else capacities.tension_mode
