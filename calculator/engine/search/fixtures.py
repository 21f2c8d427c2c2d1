"""Varies what the anchors fasten, for a kind that checks it: a plate's thickness and its weld."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

from calculator.engine.anchor.parts import drilled_volume
from calculator.engine.core.case import Case
from calculator.engine.core.checking import check, passes
from calculator.engine.core.lines import Json
from calculator.engine.core.moves import Sized
from calculator.engine.core.result import Result
from calculator.engine.families import family_of
from calculator.engine.search.depth import search_size
from calculator.engine.search.losses import Qualities, losses
from calculator.engine.search.option import Option
from calculator.engine.search.worst_loads import WorstLoads
from catalogue.sheet import Catalogue, Sheet, Size

MAX_FIXTURES = 3
"""So many are searched that are themselves strong enough. Past those, more steel seldom saves an anchor."""


@dataclass(frozen=True, slots=True)
class Refit:
    """A stronger fixture, and the smallest anchor that passes with it."""

    text: str
    option: Option
    changes: Json
    """The keys of the case that differ, besides the anchor's own."""

    def as_json(self) -> Json:
        return {"text": self.text, "changes": self.changes, "option": self.option.as_json()}


def least_sizes(result: Result, catalogue: Catalogue) -> list[Sized]:
    fixture = result.case.kind.moves.fixture
    if fixture is None or not result.peak_utilisation:
        return []
    return fixture.least_sizes(result.case, result, partial(check, catalogue=catalogue))


def refits(
    case: Case, sizes: Sequence[tuple[Sheet, Size]], options: Sequence[Option], worst: WorstLoads
) -> list[Refit]:
    """Each has a smaller hole than any of these options, and than the refit before it. None gives anything up."""
    fixture = case.kind.moves.fixture
    if fixture is None:
        return []
    catalogue = worst.catalogue
    found = []
    least = min((option.drilled_volume for option in options if not option.lacks), default=inf)
    searched = 0
    for trial in fixture.stronger(case):
        smaller = [(sheet, size) for sheet, size in sizes if _least_volume(case, sheet, size) < least]
        searches = [search_size(trial, catalogue, sheet, size, worst) for sheet, size in smaller]
        passing = [Option.of(result) for search in searches for result in search.passing]
        for option in sorted(passing, key=lambda option: option.drilled_volume):
            if option.drilled_volume >= least:
                break
            if losses(Qualities.of(case, catalogue), Qualities.of(option.result.case, catalogue)):
                continue
            if change := fixture.completed(case, option.result.case, partial(passes, catalogue=catalogue)):
                least = option.drilled_volume
                changes = _changes(case, change.case, option)
                found.append(Refit(change.text, Option.of(check(change.case, catalogue)), changes))
        failing = [result for search in searches for result in search.failing]
        if passing or not failing or not all(worst.fixture_fails(fixture, result) for result in failing):
            searched += 1
        if searched == MAX_FIXTURES:
            break
    return found


def _least_volume(case: Case, sheet: Sheet, size: Size) -> float:
    return drilled_volume(size, case.depth or family_of(sheet).depths(sheet, size)[0])


def _changes(old: Case, new: Case, option: Option) -> Json:
    before = old.as_json()
    return {key: value for key, value in new.as_json().items() if key not in option.chosen and before.get(key) != value}
