"""Tries an anchor under the few worst of many load cases, before it is checked under all of them."""

from calculator.engine.core.case import Case
from calculator.engine.core.checking import check
from calculator.engine.core.moves import Fixture
from calculator.engine.core.result import FAIL, PASS, Result
from catalogue.sheet import Catalogue

FEW_LOADS = 25
"""A case with no more than this is always checked in full."""


class WorstLoads:
    """For trials that share their load cases. The few can fail a trial, but never pass it."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._indices: list[int] = []

    def check(self, case: Case) -> Result:
        """A pass or a refusal is that of the whole case. A failure may hold only the worst load cases."""
        check_under = case.kind.moves.check_under
        if check_under and self._indices:
            under_few = check_under(case, self.catalogue, self._indices)
            if under_few.verdict != PASS:
                return under_few
        result = check(case, self.catalogue)
        self.learn(result)
        return result

    def learn(self, result: Result) -> None:
        """From a check under all load cases. The latest lessons are kept."""
        moves = result.case.kind.moves
        if moves.load_count(result.case) > FEW_LOADS:
            self._indices = list(dict.fromkeys([*moves.worst_loads(result), *self._indices]))[:FEW_LOADS]

    def in_full(self, failure: Result) -> Result:
        """A failure that ``check`` gave, with utilisations that can be quoted."""
        if not self._indices:
            return failure
        result = check(failure.case, self.catalogue)
        self.learn(result)
        return result if result.verdict == FAIL else failure

    def fixture_fails(self, fixture: Fixture, failure: Result) -> bool:
        """Under any of the load cases."""
        return fixture.fails(failure) or fixture.fails(self.in_full(failure))
