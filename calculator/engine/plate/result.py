"""What the check of a plate found. A refusal is a result, not an exception."""

from dataclasses import dataclass, field
from functools import cached_property

from calculator.engine.core.case import Problem
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.working import Working
from calculator.engine.families.common.result import FAIL, PASS, REFUSED
from calculator.engine.plate.design import COMBINED_MODES, MODES, Design, LoadResult
from calculator.engine.plate.inputs.case import PlateCase
from catalogue.sheet import Sheet

TIE = 0.9999
"""Of the values within this share of the largest, the first governs."""


@dataclass
class PlateResult:
    case: PlateCase
    sheet: Sheet | None
    limits: Working
    """The part of step 1 that all load cases share."""
    problems: list[Problem] = field(default_factory=list)
    design: Design | None = None
    loads: list[LoadResult] = field(default_factory=list)

    @property
    def fixing(self) -> Fixing | None:
        """One of the anchors, fastening the plate and its stand-off."""
        return self.design.fixing if self.design else None

    @cached_property
    def peak_utilisation(self) -> float | None:
        """The largest value of any mode under any load."""
        return max((checked.peak for checked in self.loads), default=None)

    @property
    def verdict(self) -> str:
        if self.peak_utilisation is None:
            return REFUSED
        return PASS if self.peak_utilisation <= 1 else FAIL

    @cached_property
    def governing(self) -> tuple[LoadResult, str] | None:
        """The load case and a key of ``MODES``. A mode that fails alone is named before a combination."""
        values = [
            (used, checked, mode)
            for checked in self.loads
            for mode, used in checked.utilisation.items()
            if used is not None
        ]
        alone = [value for value in values if value[2] not in COMBINED_MODES]
        if any(used > 1 for used, _, _ in alone):
            values = alone
        largest = max((used for used, _, _ in values), default=0)
        return next(((checked, mode) for used, checked, mode in values if used >= TIE * largest), None)

    @property
    def governing_mode(self) -> str | None:
        return self.governing[1] if self.governing else None

    @property
    def governing_label(self) -> str:
        return MODES.get(self.governing_mode or "", "")

    @property
    def governing_load(self) -> str | None:
        return self.governing[0].load.name if self.governing else None

    @cached_property
    def safeguards(self) -> list[str]:
        """The names of our own rules that bore on some mode's result, under any load."""
        found = (finding for checked in self.loads for finding in (*checked.findings.values(), checked.edge) if finding)
        return list(dict.fromkeys(name for finding in found for name in finding.safeguards))

    @cached_property
    def working(self) -> Working:
        """That of the governing load case. It is worked when first asked for."""
        return self.working_of(self.governing[0]) if self.governing else self.limits

    def working_of(self, checked: LoadResult) -> Working:
        working = Working()
        working.entries += self.limits.entries
        if self.design:
            self.design.check(checked.load, working)
        return working
