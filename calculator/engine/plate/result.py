"""What the check of a plate found."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from calculator.engine.core.case import Problem
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.mode import COMBINED
from calculator.engine.core.result import FAIL, PASS, REFUSED
from calculator.engine.core.working import Working
from calculator.engine.plate.design import LoadResult, PlateDesign
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.modes import PLATE_MODES
from catalogue.sheet import Sheet

TIE = 0.9999
"""Of the values within this share of the largest, the first governs."""


class Governing(NamedTuple):
    checked: LoadResult
    mode: str
    """A key of ``PLATE_MODES``."""


@dataclass
class PlateResult:
    case: PlateCase
    sheet: Sheet | None
    limits: Working
    """The part of step 1 that all load cases share."""
    problems: list[Problem] = field(default_factory=list)
    design: PlateDesign | None = None
    loads: list[LoadResult] = field(default_factory=list)

    @property
    def fixing(self) -> Fixing | None:
        """One of the anchors, fastening the plate and its stand-off."""
        return self.design.fixing if self.design else None

    @cached_property
    def peak_utilisation(self) -> float | None:
        """The largest value of any mode that may govern, under any load."""
        return max((checked.peak for checked in self.loads), default=None)

    @property
    def verdict(self) -> str:
        if self.peak_utilisation is None:
            return REFUSED
        return PASS if self.peak_utilisation <= 1 else FAIL

    @property
    def utilisations(self) -> dict[str, float | None]:
        largest: dict[str, float | None] = {}
        for mode in PLATE_MODES:
            values = (checked.utilisation[mode] for checked in self.loads)
            largest[mode] = max((value for value in values if value is not None), default=None)
        return largest

    @cached_property
    def governing(self) -> Governing | None:
        """A mode that fails alone is named before a combination."""
        values = [(used, checked, mode) for checked in self.loads for mode, used in checked.contenders.items()]
        alone = [(used, checked, mode) for used, checked, mode in values if PLATE_MODES[mode].action != COMBINED]
        if any(used > 1 for used, _, _ in alone):
            values = alone
        largest = max((used for used, _, _ in values), default=0)
        return next((Governing(checked, mode) for used, checked, mode in values if used >= TIE * largest), None)

    @property
    def governing_mode(self) -> str | None:
        return self.governing.mode if self.governing else None

    @property
    def governing_label(self) -> str:
        return PLATE_MODES[self.governing_mode].label if self.governing_mode else ""

    @property
    def peak_label(self) -> str:
        peak = self.peak_utilisation
        modes = [mode for checked in self.loads for mode, used in checked.contenders.items() if used == peak]
        return PLATE_MODES[modes[0]].label if modes and self.governing_mode not in modes else self.governing_label

    @property
    def is_developed(self) -> bool:
        return False

    @property
    def governing_load(self) -> str | None:
        return self.governing.checked.load.name if self.governing else None

    @cached_property
    def safeguards(self) -> list[str]:
        """The names of our own rules that bore on some mode's result, under any load."""
        found = (finding for checked in self.loads for finding in (*checked.findings.values(), checked.edge) if finding)
        return list(dict.fromkeys(name for finding in found for name in finding.safeguards))

    @cached_property
    def working(self) -> Working:
        """That of the governing load case. It is worked when first asked for."""
        return self.working_of(self.governing.checked) if self.governing else self.limits

    def working_of(self, checked: LoadResult) -> Working:
        working = Working()
        working.entries += self.limits.entries
        if self.design:
            self.design.check(checked.load, working)
        return working
